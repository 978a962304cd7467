// Lists the elements of a group that are short in its prefix: all columns but the last.
//
// The prefix is in triangular form: d_j·θ_j ≡ Σ_i h_ji·θ_i (mod 1), where i runs over the earlier leading columns.
// Angles count steps of 2π/M. They are integers held in doubles, and every sum stays below 2^53.
import { reserve, Span, spanAt } from "../memory";

/** The list only serves to rule cases out, so one that is cut short costs time but never a result. */
const MOST_LISTED = 1 << 15;
const MOST_VISITS = 1 << 21;

export let listed = 0;
/** For each element, the sum of its squared angles. */
export let lengths = spanAt<f64>(0);

let angles = spanAt<f64>(0);
let current = spanAt<f64>(0);
let form = spanAt<i32>(0);
let modulus: f64 = 0;
let columns = 0;
let leading = 0;
let hidden = 0;
let room = 0;
let visitsLeft = 0;
let reach: f64 = 0;

export function anglesOf(element: i32): Span<f64> {
  return angles.from(element * columns);
}

/** The residue nearest to zero. */
export function wrap(angle: f64): f64 {
  return angle - modulus * nearest(angle / modulus);
}

function keep(length: f64): void {
  const target = anglesOf(listed);
  for (let j = 0; j < columns; j++) target[j] = current[j];
  lengths[listed++] = length;
  if (listed === room) visitsLeft = 0;
}

/** `atZero`: every earlier angle is zero. An element and its inverse give one row, so this one is not negative. */
function descend(column: i32, used: f64, atZero: bool): void {
  if (column === columns) {
    if (!atZero) keep(used);
    return;
  }
  const row = form.from(column * (leading + 1));
  let sum: f64 = 0;
  for (let i = 0, end = min(column, leading); i < end; i++) sum += row[i + 1] * current[i];
  const diagonal = row[0];
  const shortest = diagonal === 1 ? wrap(sum) : wrap(sum) / diagonal;
  const step = modulus / diagonal;
  const count = atZero ? diagonal / 2 + 1 : diagonal;
  let angle = shortest;
  let jump = shortest > 0 ? -step : step;
  // The angles come in order of size.
  for (let tried = 0; tried < count && visitsLeft-- > 0; tried++) {
    const length = column === hidden ? used : used + angle * angle;
    if (length >= reach) return;
    current[column] = angle;
    descend(column + 1, length, atZero && tried === 0);
    angle += jump;
    if (!atZero) jump = jump > 0 ? -jump - step : step - jump;
  }
}

/** A row of `rows` is d_j, then h_ji for each leading column. The angle of the hidden column counts for nothing. */
export function listPrefix(
  M: i32,
  rows: Span<i32>,
  columnCount: i32,
  leadingCount: i32,
  hiddenColumn: i32,
  squaredRadius: f64,
): void {
  modulus = M;
  form = rows;
  columns = columnCount;
  leading = leadingCount;
  hidden = hiddenColumn;
  reach = squaredRadius;
  room = min(M, MOST_LISTED);
  visitsLeft = MOST_VISITS;
  listed = 0;
  current = reserve<f64>(columns);
  lengths = reserve<f64>(room);
  angles = reserve<f64>(room * columns);
  descend(0, 0, true);
}
