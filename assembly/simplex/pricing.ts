// Which violated constraint enters the basis.
import { POOL_TOLERANCE, SINGULAR_PIVOT, WEIGHT_TOLERANCE } from "../tuning";
import { dot, total } from "../vector";
import { costOf, inverseRow, prices, variables } from "./basis";
import { columns, rowAt, rowCount, width } from "./pool";

export const NONE = i32.MIN_VALUE;

let worst = NONE;

function isBasic(variable: i32): bool {
  for (let position = 0; position < columns; position++) if (variables[position] === variable) return true;
  return false;
}

/** Returns the violation that a constraint must now pass to be the worst. */
function consider(variable: i32, violation: f64, bar: f64): f64 {
  // Rounding alone can make a basic row look violated, though only slightly.
  if (violation <= bar || (violation < 1e-6 && isBasic(variable))) return bar;
  worst = variable;
  return violation;
}

function sumsOfLanes(first: v128, second: v128): v128 {
  return f64x2.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
}

function considerRows(): f64 {
  const length = width;
  const count = rowCount;
  const weights = prices;
  const ones = f64x2.splat(1);
  let bar = POOL_TOLERANCE;
  let row = rowAt(0);
  for (let index = 0; index < count; index += 4, row = row.from(4 * length)) {
    let sum0 = f64x2.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    for (let j = 0; j < length; j += 2) {
      const pair = weights.vector(j);
      sum0 = f64x2.add(sum0, f64x2.mul(pair, row.vector(j)));
      sum1 = f64x2.add(sum1, f64x2.mul(pair, row.vector(j + length)));
      sum2 = f64x2.add(sum2, f64x2.mul(pair, row.vector(j + 2 * length)));
      sum3 = f64x2.add(sum3, f64x2.mul(pair, row.vector(j + 3 * length)));
    }
    const low = f64x2.sub(ones, inline.always(sumsOfLanes(sum0, sum1)));
    const high = f64x2.sub(ones, inline.always(sumsOfLanes(sum2, sum3)));
    const bars = f64x2.splat(bar);
    if (!v128.any_true(v128.or(f64x2.gt(low, bars), f64x2.gt(high, bars)))) continue;
    bar = inline.always(consider(index, f64x2.extract_lane(low, 0), bar));
    if (index + 1 < count) bar = inline.always(consider(index + 1, f64x2.extract_lane(low, 1), bar));
    if (index + 2 < count) bar = inline.always(consider(index + 2, f64x2.extract_lane(high, 0), bar));
    if (index + 3 < count) bar = inline.always(consider(index + 3, f64x2.extract_lane(high, 1), bar));
  }
  return bar;
}

function weightFloor(): f64 {
  return -WEIGHT_TOLERANCE * total(prices, width);
}

/** Dantzig's rule. The steepest edge saves a third of the pivots, but costs more than they do. */
export function mostViolated(): i32 {
  worst = NONE;
  let bar = considerRows();
  const floor = weightFloor();
  for (let j = 0; j < columns; j++) if (prices[j] < floor) bar = consider(~j, -prices[j], bar);
  return worst;
}

function slopeOf(variable: i32, leaving: i32): f64 {
  return variable < 0 ? -inverseRow(leaving)[~variable] : -dot(rowAt(variable), inverseRow(leaving), width);
}

function roomOf(variable: i32): f64 {
  return max(0, variable < 0 ? prices[~variable] : dot(rowAt(variable), prices, width) - 1);
}

/** The constraint that u meets first as it leaves the one at this position, by Harris's two passes. */
export function firstMet(leaving: i32): i32 {
  let longest = Infinity;
  for (let variable = -columns; variable < rowCount; variable++) {
    const slope = slopeOf(variable, leaving);
    const allowance = (variable < 0 ? -weightFloor() : POOL_TOLERANCE) / 2;
    if (slope > 0 && !isBasic(variable)) longest = min(longest, (roomOf(variable) + allowance) / slope);
  }
  let best = NONE;
  let bestPivot = SINGULAR_PIVOT;
  for (let variable = -columns; variable < rowCount; variable++) {
    const slope = slopeOf(variable, leaving);
    if (slope <= 0 || roomOf(variable) > longest * slope || isBasic(variable)) continue;
    const size = variable < 0 ? slope : slope * costOf(variable);
    if (size <= bestPivot) continue;
    best = variable;
    bestPivot = size;
  }
  return best;
}
