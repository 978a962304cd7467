// Which violated constraint enters the basis.
import { spanAt } from "../memory";
import { EDGE_CANDIDATES, POOL_TOLERANCE, WEIGHT_TOLERANCE } from "../tuning";
import { dot, total } from "../vector";
import { costOf, direction, prices, variables, writeDirection } from "./basis";
import { columns, rowAt, rowCount, width } from "./pool";

export const NONE = i32.MIN_VALUE;

// The most violated constraints, worst first.
const shortlist = spanAt<i32>(memory.data(EDGE_CANDIDATES * 4, 16));
const violations = spanAt<f64>(memory.data(EDGE_CANDIDATES * 8, 16));
let listed = 0;

function isBasic(variable: i32): bool {
  for (let position = 0; position < columns; position++) if (variables[position] === variable) return true;
  return false;
}

/** Returns the violation that a constraint must now pass to be listed. */
function list(variable: i32, violation: f64, bar: f64): f64 {
  // Rounding alone can make a basic row look violated, though only slightly.
  if (violation <= bar || (violation < 1e-6 && isBasic(variable))) return bar;
  let at = listed < EDGE_CANDIDATES ? listed++ : listed - 1;
  for (; at > 0 && violations[at - 1] < violation; at--) {
    shortlist[at] = shortlist[at - 1];
    violations[at] = violations[at - 1];
  }
  shortlist[at] = variable;
  violations[at] = violation;
  return listed < EDGE_CANDIDATES ? bar : violations[listed - 1];
}

function sumsOfLanes(first: v128, second: v128): v128 {
  return f64x2.add(f64x2.shuffle(first, second, 0, 2), f64x2.shuffle(first, second, 1, 3));
}

function listViolatedRows(): f64 {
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
    bar = inline.always(list(index, f64x2.extract_lane(low, 0), bar));
    if (index + 1 < count) bar = inline.always(list(index + 1, f64x2.extract_lane(low, 1), bar));
    if (index + 2 < count) bar = inline.always(list(index + 2, f64x2.extract_lane(high, 0), bar));
    if (index + 3 < count) bar = inline.always(list(index + 3, f64x2.extract_lane(high, 1), bar));
  }
  return bar;
}

function weightFloor(): f64 {
  return -WEIGHT_TOLERANCE * total(prices, width);
}

/** Among the most violated constraints, the one that gains most for the length of its step. */
export function steepestEdge(): i32 {
  listed = 0;
  let bar = listViolatedRows();
  const floor = weightFloor();
  for (let j = 0; j < columns; j++) if (prices[j] < floor) bar = list(~j, -prices[j], bar);
  if (listed <= 1) return listed === 0 ? NONE : shortlist[0];

  let best = shortlist[0];
  let bestSlope: f64 = 0;
  for (let at = 0; at < listed; at++) {
    const cost = costOf(shortlist[at]);
    writeDirection(shortlist[at], cost);
    const gain = shortlist[at] < 0 ? violations[at] : violations[at] * cost;
    const slope = (gain * gain) / (1 + dot(direction, direction, width));
    if (slope <= bestSlope) continue;
    best = shortlist[at];
    bestSlope = slope;
  }
  return best;
}

/** Bland's rule: the violated constraint with the lowest number. It cannot cycle. */
export function firstViolated(): i32 {
  const floor = weightFloor();
  for (let j = columns - 1; j >= 0; j--) if (prices[j] < floor) return ~j;
  for (let index = 0; index < rowCount; index++) {
    if (1 - dot(rowAt(index), prices, width) > POOL_TOLERANCE && !isBasic(index)) return index;
  }
  return NONE;
}
