// The rows of a generator made of cosets, for a prime M.
//
// Let g be a primitive root, and H the subgroup of order 2h. The coset g^c·H, up to sign, fills h columns, and with
// equal weights they add period[t + c] to the squared distance of every element in g^t·H. So there is one row for
// each t below `length` = (M − 1)/2h, one column for each coset, and each column is a shift of one table.
import { columns, order, width, writeRow } from "../../group";
import { releaseScratch, reserve, reserveZeroed, Span, scratchMark, spanAt } from "../../memory";
import { limit, listedElements, offer, openShortlist, startShortlist, trimShortlist } from "../../rows/shortlist";
import { appendRow, capacity, width as programWidth, rowCount } from "../../simplex/pool";
import { openProgram, optimise, writeWeights } from "../../simplex/simplex";
import { Status } from "../../status";
import { total } from "../../vector";

/** Vector loops run past the end of a table by less than this. */
export const OVERRUN = 128;

export let length = 0;
export let cosetCount = 0;
/** Held twice over, so that a shift needs no wrapping. */
export let periods = spanAt<f32>(0);

/** The current group must be H itself, one column for each pair ±. */
export function openPeriods(primitiveRoot: i32, cosets: i32): void {
  length = (order - 1) / (2 * columns);
  cosetCount = cosets;
  periods = reserve<f32>(2 * length + OVERRUN);
  const row = reserve<f64>(width);
  for (let shift = 0, element: i64 = 1; shift < length; shift++, element = (element * primitiveRoot) % order) {
    writeRow(<i32>element, row);
    periods[shift] = <f32>(total(row, width) / columns);
  }
  for (let shift = length; shift < 2 * length + OVERRUN; shift++) periods[shift] = periods[shift - length];
}

/** The squared distances of the sixteen rows from `row` on. Returns which are below the bar, as bits. */
export function sumRows(shifts: Span<i32>, weights: Span<f32>, row: i32, bar: f32, sums: Span<f32>): i32 {
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  const table = periods.from(row);
  for (let coset = 0, count = cosetCount; coset < count; coset++) {
    const weight = v128.load32_splat(weights.address(coset));
    const values = table.from(shifts[coset]);
    first = f32x4.add(first, f32x4.mul(weight, values.vector(0)));
    second = f32x4.add(second, f32x4.mul(weight, values.vector(4)));
    third = f32x4.add(third, f32x4.mul(weight, values.vector(8)));
    fourth = f32x4.add(fourth, f32x4.mul(weight, values.vector(12)));
  }
  sums.setVector(0, first);
  sums.setVector(4, second);
  sums.setVector(8, third);
  sums.setVector(12, fourth);
  const bars = f32x4.splat(bar);
  const low = i16x8.narrow_i32x4_s(f32x4.lt(first, bars), f32x4.lt(second, bars));
  const high = i16x8.narrow_i32x4_s(f32x4.lt(third, bars), f32x4.lt(fourth, bars));
  const bits = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
  return length - row < 16 ? bits & ((1 << (length - row)) - 1) : bits;
}

function listRows(shifts: Span<i32>, weights: Span<f32>, sums: Span<f32>): i32 {
  for (let row = 0; row < length; row += 16) {
    for (let bits = inline.always(sumRows(shifts, weights, row, <f32>limit, sums)); bits !== 0; bits &= bits - 1) {
      offer(row + ctz(bits), sums[ctz(bits)]);
    }
  }
  return trimShortlist();
}

/** The IVP with one weight for each coset, to f32 accuracy. Returns d², or 0 if it is below the cut-off. */
export function solveCosets(shifts: Span<i32>, squaredCutoff: f64): f64 {
  const mark = scratchMark();
  const batch = 3 * cosetCount + 4;
  openProgram(cosetCount, 8 * batch);
  openShortlist(batch);
  const weights = reserveZeroed<f64>(programWidth);
  const roughWeights = reserve<f32>(cosetCount);
  const sums = reserve<f32>(16);
  for (let coset = 0; coset < cosetCount; coset++) weights[coset] = 1.0 / cosetCount;
  let squaredDistance = Infinity;
  while (rowCount + batch <= capacity) {
    for (let coset = 0; coset < cosetCount; coset++) roughWeights[coset] = <f32>weights[coset];
    startShortlist(weights, squaredDistance * (1 - 1e-5));
    const count = listRows(shifts, roughWeights, sums);
    if (count === 0) break;
    for (let at = 0; at < count; at++) {
      const row = appendRow(0);
      for (let j = 0; j < programWidth; j++) row[j] = j < cosetCount ? periods[listedElements[at] + shifts[j]] : 0;
    }
    squaredDistance = optimise(squaredCutoff, false) === Status.Ok ? writeWeights(weights) : 0;
    if (squaredDistance === 0) break;
  }
  releaseScratch(mark);
  return squaredDistance;
}
