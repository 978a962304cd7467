// What the module keeps for its host between calls.
import { Group, MAX_DIMENSION, MAX_RANK } from "../group/group";
import { arenaTop, setArenaFloor } from "../memory/arena";

export const BUFFER_BYTES = 1 << 18;
/** Arguments and results pass through here. */
export const BUFFER = memory.data(BUFFER_BYTES, 16);

/** Its M is 0 while no group is set. */
export const currentGroup = new Group(MAX_RANK, MAX_DIMENSION);
setArenaFloor(arenaTop());

/** Whether `count` items of `size` bytes lie within the buffer, aligned. */
export function fits(pointer: usize, count: i32, size: i32, alignment: usize): bool {
  const end = <u64>pointer + <u64>count * <u64>size;
  return count >= 0 && pointer % alignment === 0 && pointer >= BUFFER && end <= <u64>BUFFER + BUFFER_BYTES;
}
