import { CHECKED, checkAccess } from "./regions";

/** A typed pointer: an array with no header. Only the checked build knows its bounds. */
@unmanaged
export class Span<T> {
  [key: number]: T;

  /** The address of `count` items, for loads and stores with constant offsets. */
  @inline
  address(index: i32 = 0, count: i32 = 1): usize {
    const first = changetype<usize>(this) + ((<usize>index) << alignof<T>());
    if (CHECKED) checkAccess(changetype<usize>(this), first, (<usize>count) << alignof<T>());
    return first;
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
    return changetype<Span<T>>(this.address(index, 0));
  }

  @inline
  vector(index: i32): v128 {
    return v128.load(this.address(index, 16 >> alignof<T>()));
  }

  @inline
  setVector(index: i32, value: v128): void {
    v128.store(this.address(index, 16 >> alignof<T>()), value);
  }

  @inline
  swap(first: i32, second: i32): void {
    const held = this.read(first);
    this.write(first, this.read(second));
    this.write(second, held);
  }

  @inline
  clear(count: i32): void {
    memory.fill(this.address(0, count), 0, (<usize>count) << alignof<T>());
  }

  @inline
  copy(source: Span<T>, count: i32): void {
    memory.copy(this.address(0, count), source.address(0, count), (<usize>count) << alignof<T>());
  }
}

export function spanAt<T>(address: usize): Span<T> {
  return changetype<Span<T>>(address);
}

export function roundUp(count: i32, multiple: i32): i32 {
  return ((count + multiple - 1) / multiple) * multiple;
}
