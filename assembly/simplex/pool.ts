import { Element } from "../group/group";
import { reserve } from "../memory/arena";
import { roundUp, Span } from "../memory/span";

/** The rows that the simplex works on, and the group element that each came from. */
export class Pool {
  count: i32 = 0;
  readonly width: i32 = roundUp(this.blocks, 4);
  readonly elements: Span<Element> = reserve<Element>(this.capacity);
  private readonly rows: Span<f64> = reserve<f64>((this.capacity + 3) * this.width);

  constructor(
    readonly blocks: i32,
    readonly capacity: i32,
  ) {
    // Pricing reads four rows at a time, and may read past the last.
  }

  rowAt(index: i32): Span<f64> {
    return this.rows.from(index * this.width);
  }

  /** The caller fills the row that this returns, padding included. It may not be all zeros. */
  append(element: Element = 0): Span<f64> {
    this.elements[this.count] = element;
    return this.rowAt(this.count++);
  }

  move(from: i32, to: i32): void {
    this.rowAt(to).copy(this.rowAt(from), this.width);
    this.elements[to] = this.elements[from];
  }
}
