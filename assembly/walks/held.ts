import { arenaTop, setArenaFloor } from "../memory/arena";

/** Keeps a walk, and all that it has reserved, beyond this call. The host holds it by its address. */
export function held<Walk>(walk: Walk): usize {
  setArenaFloor(arenaTop());
  return changetype<usize>(walk);
}
