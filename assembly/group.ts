// The current group, and the rows of its linear program.
//
// A column is a rotation block; the sign block of an odd n is one more column. The generators are independent, so
// an element is a number below M whose mixed-radix digits are their exponents, the first generator's lowest.
import { roundUp, Span, spanAt } from "./memory";
import { cosine, sine, squaredChord } from "./trig";

export const MAX_DIMENSION = 256;
export const MAX_ORDER = 1 << 26;
export const MAX_RANK = 26;
const MAX_COLUMNS = MAX_DIMENSION / 2;

/** n, or 0 while no group is set. */
export let dimension = 0;
/** M. */
export let order = 0;
export let columns = 0;
/** The length of a row in memory: the columns and their padding. */
export let width = 0;
export let rank = 0;
export const generatorOrders = spanAt<i32>(memory.data(MAX_RANK * 4, 16));
const generators = spanAt<f64>(memory.data(MAX_RANK * MAX_COLUMNS * 8, 16));

export function gcd(first: i32, second: i32): i32 {
  return second === 0 ? first : gcd(second, first % second);
}

export function generator(index: i32): Span<f64> {
  return generators.from(index * width);
}

/** Takes rows of ⌊n/2⌋ entries. False, and no group is set, unless their orders multiply to M. */
export function loadGroup(n: i32, M: i32, count: i32, entries: Span<i32>): bool {
  const planes = n >> 1;
  order = M;
  rank = count;
  columns = n - planes;
  width = roundUp(columns, 4);
  let product: f64 = 1;
  for (let index = 0; index < count; index++) {
    const row = generator(index);
    let divisor = M;
    for (let j = 0; j < width; j++) {
      let entry = 0;
      if (j < planes) entry = ((entries[index * planes + j] % M) + M) % M;
      else if (j < columns && M % 2 === 0) entry = M / 2;
      row[j] = entry;
      if (divisor > 1) divisor = gcd(divisor, entry);
    }
    generatorOrders[index] = M / divisor;
    product *= M / divisor;
  }
  dimension = product === M ? n : 0;
  return dimension > 0;
}

/** An element and its inverse give one row, so the elements from 1 to this one give all rows. */
export function lastRow(): i32 {
  const top = generatorOrders[rank - 1];
  return (order / top) * (top / 2 + 1) - 1;
}

/** The element first + times · second. */
export function combine(first: i32, second: i32, times: i64): i32 {
  let result = 0;
  let place = 1;
  for (let index = 0; index < rank; index++) {
    const radix = generatorOrders[index];
    const digit = <i32>((<i64>(first / place) + (times % radix) * (second / place)) % radix);
    result += (digit < 0 ? digit + radix : digit) * place;
    place *= radix;
  }
  return result;
}

/** The angle of an element in each column, in turns. Products stay below 2^53, so the reduction is exact. */
export function writeTurns(element: i32, turns: Span<f64>): void {
  const modulus = f64x2.splat(order);
  const reciprocal = f64x2.splat(1.0 / order);
  const length = width;
  let rest = element;
  for (let index = 0; index < rank; index++) {
    const last = index === rank - 1;
    const exponent = f64x2.splat(last ? rest : rest % generatorOrders[index]);
    if (!last) rest /= generatorOrders[index];
    const entries = generator(index);
    for (let j = 0; j < length; j += 2) {
      let steps = f64x2.mul(exponent, entries.vector(j));
      if (index > 0) steps = f64x2.add(steps, turns.vector(j));
      steps = f64x2.sub(steps, f64x2.mul(modulus, f64x2.nearest(f64x2.mul(steps, reciprocal))));
      turns.setVector(j, last ? f64x2.mul(steps, reciprocal) : steps);
    }
  }
}

/** The constraint row of an element: 4 sin²(π·i·b_j/M) in column j. */
export function writeRow(element: i32, row: Span<f64>): void {
  writeTurns(element, row);
  for (let j = 0, length = width; j < length; j += 2) row.setVector(j, inline.always(squaredChord(row.vector(j))));
}

/** The cosines of an element's angles, followed by their sines: 2 · width numbers. */
export function writePhasors(element: i32, phasors: Span<f64>): void {
  writeTurns(element, phasors);
  for (let j = 0; j < width; j += 2) {
    const turns = phasors.vector(j);
    phasors.setVector(j, cosine(turns));
    phasors.setVector(width + j, sine(turns));
  }
}

/** Multiplies phasors by others, column by column, as complex numbers. */
export function rotatePhasors(phasors: Span<f64>, by: Span<f64>): void {
  for (let j = 0, length = width; j < length; j += 2) {
    const real = phasors.vector(j);
    const imaginary = phasors.vector(length + j);
    const cos = by.vector(j);
    const sin = by.vector(length + j);
    phasors.setVector(j, f64x2.sub(f64x2.mul(real, cos), f64x2.mul(imaginary, sin)));
    phasors.setVector(length + j, f64x2.add(f64x2.mul(real, sin), f64x2.mul(imaginary, cos)));
  }
}
