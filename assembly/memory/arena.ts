// Spans and objects live on one stack. Each call from the host starts at its floor, so nothing leaks.
import { addRegion, CHECKED, dropRegionsFrom } from "./regions";
import { Span, spanAt } from "./span";

const CACHE_LINE: usize = 64;
const PAGE_BITS: usize = 16;
/** Calls through a base class read the object's class from this far before it. */
const HEADER_BYTES: usize = 8;

let top: usize = __heap_base + 1;
/** What lies below outlives the call that made it. */
let floor: usize = top;
/** The end of the memory, as last seen. */
let end: usize = 0;

export function arenaTop(): usize {
  return top;
}

export function arenaFloor(): usize {
  return floor;
}

/** Gives back all that was reserved since the top stood there. */
export function releaseTo(mark: usize): void {
  top = mark;
  if (CHECKED) dropRegionsFrom(mark);
}

export function startCall(): void {
  releaseTo(floor);
}

/** Raised to the top, the floor keeps all that exists; lowered again, it lets that go. */
export function setArenaFloor(mark: usize): void {
  floor = mark;
}

/** Grows the memory until that many more bytes fit; false if the host refuses. */
export function makeRoom(bytes: usize): bool {
  const missingPages = <i32>((top + bytes) >> PAGE_BITS) + 1 - memory.size();
  if (missingPages > 0 && memory.grow(missingPages) < 0) return false;
  end = (<usize>memory.size()) << PAGE_BITS;
  return true;
}

function take(bytes: usize, alignment: usize): usize {
  const start = (top + alignment - 1) & ~(alignment - 1);
  if (start + bytes >= end && !makeRoom(bytes + alignment)) unreachable();
  // In the checked build, a gap keeps one region's end from being the next one's start.
  top = start + bytes + <usize>CHECKED;
  return start;
}

/** What `new` calls; asconfig.json says so. */
export function allocateObject(bytes: usize, classId: u32): usize {
  const header = take(HEADER_BYTES + bytes, 8);
  store<u32>(header, classId);
  return header + HEADER_BYTES;
}

/** The contents are left over from earlier calls, and in the checked build are NaN: write before reading. */
export function reserve<T>(count: i32): Span<T> {
  const bytes = (<usize>count) << alignof<T>();
  const start = take(bytes, CACHE_LINE);
  if (CHECKED) {
    addRegion(start, start + bytes);
    memory.fill(start, 0xff, bytes);
  }
  return spanAt<T>(start);
}

export function reserveZeroed<T>(count: i32): Span<T> {
  const span = reserve<T>(count);
  span.clear(count);
  return span;
}

/** Zeroes only the last four places, where a row's padding lies. A short fill costs more than two stores. */
export function paddedRow(width: i32): Span<f64> {
  const row = reserve<f64>(width);
  row.setVector(width - 4, f64x2.splat(0));
  row.setVector(width - 2, f64x2.splat(0));
  return row;
}
