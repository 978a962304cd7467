// The dual simplex over the rows in the pool.
import { Span } from "../memory";
import { Status } from "../status";
import { DEGENERATE_VALUE, LIFT, RATIO_ALLOWANCE, REFACTOR_INTERVAL, SETTLING_PIVOTS } from "../tuning";
import { dot, scale, total } from "../vector";
import {
  clearBasis,
  costOf,
  costs,
  direction,
  dropLifts,
  isLifted,
  liftValues,
  openBasis,
  pivot,
  prices,
  provenBound,
  refresh,
  updatesSinceRefresh,
  values,
  writeDirection,
} from "./basis";
import { columns, openPool, rowAt, rowCount, truncatePool, width } from "./pool";
import { firstMet, mostViolated, NONE } from "./pricing";

export let pivotCount = 0;

/** Reserves an empty program. Add rows with appendRow; none may be all zeros. */
export function openProgram(columnCount: i32, rowCapacity: i32): void {
  openPool(columnCount, rowCapacity);
  openBasis();
  pivotCount = 0;
}

export function clearProgram(): void {
  truncatePool(0);
  clearBasis();
}

/** Harris's two passes: the longest step that the allowance permits, then the largest pivot within it. */
function ratioTest(): i32 {
  let longest = Infinity;
  for (let position = 0; position < columns; position++) {
    const room = max(values[position], 0) + RATIO_ALLOWANCE;
    if (direction[position] > 0 && room < longest * direction[position]) longest = room / direction[position];
  }
  let best = -1;
  for (let position = 0; position < columns; position++) {
    if (direction[position] <= 0 || values[position] > longest * direction[position]) continue;
    if (best < 0 || direction[position] > direction[best]) best = position;
  }
  return best;
}

function enter(entering: i32, leaving: i32, cost: f64): void {
  pivot(leaving, entering, cost);
  pivotCount++;
  if (updatesSinceRefresh >= REFACTOR_INTERVAL) refresh();
}

/** Goes back to the true right-hand side. Values that are then negative leave, by pivots that keep u feasible. */
function settle(): void {
  dropLifts();
  refresh();
  for (let left = SETTLING_PIVOTS * columns; left > 0; left--) {
    let leaving = 0;
    for (let position = 1; position < columns; position++) if (values[position] < values[leaving]) leaving = position;
    if (values[leaving] >= -RATIO_ALLOWANCE) return;
    const entering = firstMet(leaving);
    if (entering === NONE) return;
    const cost = costOf(entering);
    writeDirection(entering, cost);
    enter(entering, leaving, cost);
  }
}

/**
 * Pivots until the pool's rows hold, or until d² is proven to be below `squaredCutoff`.
 * With `confirm`, optimality counts only on a fresh factorisation; a caller that only wants a bound can spare that.
 */
export function optimise(squaredCutoff: f64, confirm: bool): Status {
  for (let left = 2000 + 200 * columns; left > 0; left--) {
    const objective = dot(values, costs, width);
    if (objective * squaredCutoff > 1 && provenBound() < squaredCutoff) return Status.CutOff;

    const entering = mostViolated();
    if (entering === NONE) {
      if (!confirm || (updatesSinceRefresh === 0 && !isLifted)) return Status.Ok;
      if (isLifted) settle();
      else refresh();
      continue;
    }
    const cost = costOf(entering);
    writeDirection(entering, cost);
    let leaving = ratioTest();
    if (leaving >= 0 && values[leaving] < DEGENERATE_VALUE) {
      liftValues(LIFT);
      leaving = ratioTest();
    }
    // The dual is bounded, so only a decayed inverse offers an endless step.
    if (leaving < 0) refresh();
    else enter(entering, leaving, cost);
  }
  return Status.NoConvergence;
}

/** Writes the weights y of the current iterate, and returns the least squared distance in the pool under them. */
export function writeWeights(weights: Span<f64>): f64 {
  for (let j = 0; j < width; j++) weights[j] = max(prices[j], 0);
  scale(weights, 1 / total(weights, width), width);
  let least = Infinity;
  for (let index = 0; index < rowCount; index++) least = min(least, dot(rowAt(index), weights, width));
  return least;
}
