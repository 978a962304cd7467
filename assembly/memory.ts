// Scratch memory is a stack that every call from the host starts afresh, so nothing leaks and nothing is freed.

/** A typed pointer: an array with no header and no bounds checks. */
@unmanaged
export class Span<T> {
  [key: number]: T;

  @inline
  address(index: i32 = 0): usize {
    return changetype<usize>(this) + ((<usize>index) << alignof<T>());
  }

  @inline
  @operator("[]")
  read(index: i32): T {
    return load<T>(this.address(index));
  }

  @inline
  @operator("[]=")
  write(index: i32, value: T): void {
    store<T>(this.address(index), value);
  }

  @inline
  from(index: i32): Span<T> {
    return changetype<Span<T>>(this.address(index));
  }

  @inline
  vector(index: i32): v128 {
    return v128.load(this.address(index));
  }

  @inline
  setVector(index: i32, value: v128): void {
    v128.store(this.address(index), value);
  }

  @inline
  swap(first: i32, second: i32): void {
    const held = this.read(first);
    this.write(first, this.read(second));
    this.write(second, held);
  }

  @inline
  clear(count: i32): void {
    memory.fill(this.address(), 0, (<usize>count) << alignof<T>());
  }

  @inline
  copy(source: Span<T>, count: i32): void {
    memory.copy(this.address(), source.address(), (<usize>count) << alignof<T>());
  }
}

const CACHE_LINE: usize = 64;
const PAGE_BITS: usize = 16;

let top: usize = 0;

export function spanAt<T>(address: usize): Span<T> {
  return changetype<Span<T>>(address);
}

export function roundUp(count: i32, multiple: i32): i32 {
  return ((count + multiple - 1) / multiple) * multiple;
}

export function scratchMark(): usize {
  return top;
}

/** Gives back all that was reserved since the mark; by default, everything. */
export function releaseScratch(mark: usize = 0): void {
  top = mark;
}

function scratchStart(): usize {
  return (__heap_base + CACHE_LINE) & ~(CACHE_LINE - 1);
}

/** Grows the memory until that many more bytes fit; false if the host refuses. */
export function makeRoom(bytes: usize): bool {
  const missingPages = <i32>((scratchStart() + top + bytes) >> PAGE_BITS) + 1 - memory.size();
  return missingPages <= 0 || memory.grow(missingPages) >= 0;
}

/** The contents are left over from earlier calls: write before reading. */
export function reserve<T>(count: i32): Span<T> {
  const bytes = (((<usize>count) << alignof<T>()) + CACHE_LINE - 1) & ~(CACHE_LINE - 1);
  if (!makeRoom(bytes)) unreachable();
  const span = spanAt<T>(scratchStart() + top);
  top += bytes;
  return span;
}

export function reserveZeroed<T>(count: i32): Span<T> {
  const span = reserve<T>(count);
  span.clear(count);
  return span;
}
