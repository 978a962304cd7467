// The rows that the simplex works on, and the group element that each came from.
import { reserve, roundUp, Span, spanAt } from "../memory";

export let columns = 0;
export let width = 0;
export let rowCount = 0;
export let capacity = 0;
export let elements = spanAt<i32>(0);
let rows = spanAt<f64>(0);

export function openPool(columnCount: i32, rowCapacity: i32): void {
  columns = columnCount;
  width = roundUp(columnCount, 4);
  capacity = rowCapacity;
  rowCount = 0;
  // Pricing reads four rows at a time, and may read past the last.
  rows = reserve<f64>((capacity + 3) * width);
  elements = reserve<i32>(capacity);
}

export function rowAt(index: i32): Span<f64> {
  return rows.from(index * width);
}

/** The caller fills the row that this returns, padding included. */
export function appendRow(element: i32): Span<f64> {
  elements[rowCount] = element;
  return rowAt(rowCount++);
}

export function moveRow(from: i32, to: i32): void {
  rowAt(to).copy(rowAt(from), width);
  elements[to] = elements[from];
}

export function truncatePool(count: i32): void {
  rowCount = count;
}
