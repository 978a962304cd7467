import { Element } from "../group/group";
import { reserve } from "../memory/arena";
import { roundUp, Span } from "../memory/span";

/** The rows that the simplex works on, and the group element that each came from. */
export class Pool {
  count: i32 = 0;
  readonly width: i32;
  readonly elements: Span<Element>;
  private readonly rows: Span<f64>;

  constructor(
    readonly blocks: i32,
    readonly capacity: i32,
  ) {
    const width = roundUp(blocks, 4);
    this.width = width;
    // Pricing reads four rows at a time, and may read past the last.
    this.rows = reserve<f64>((capacity + 3) * width);
    this.elements = reserve<Element>(capacity);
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
