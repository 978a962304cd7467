// The basis of the simplex, with its inverse kept in full.
//
// With u = y/d², the IVP reads: minimise Σu subject to A·u ≥ 1 and u ≥ 0. Its dual, maximise Σλ subject to
// Aᵀλ + slack = 1, has one equation for each column, so the basis is that small however many rows there are.
// A basic variable is a row's multiplier λ, or a column's slack. Each row enters scaled to a largest entry of 1,
// which keeps every variable in [0, 1] even where the rows span fourteen orders of magnitude.
import { reserve, reserveZeroed, Span, spanAt } from "../memory";
import { SINGULAR_PIVOT } from "../tuning";
import { addMultiple, dot, largest, scale } from "../vector";
import { columns, moveRow, rowAt, rowCount, truncatePool, width } from "./pool";

/** The variable at each position: a row's index in the pool, or ~column for a slack. */
export let variables = spanAt<i32>(0);
export let values = spanAt<f64>(0);
/** The scale of the row at each position, which is also its cost; 0 for a slack. */
export let costs = spanAt<f64>(0);
/** u. */
export let prices = spanAt<f64>(0);
/** The entering variable's column, in terms of the basis. */
export let direction = spanAt<f64>(0);
export let updatesSinceRefresh = 0;
export let isLifted = false;

/** The right-hand side: ones, unless values have been lifted. */
let limits = spanAt<f64>(0);
let liftBits: u32 = 0;
let inverse = spanAt<f64>(0);
let residual = spanAt<f64>(0);
let previous = spanAt<i32>(0);
let vacant = spanAt<bool>(0);

export function openBasis(): void {
  variables = reserve<i32>(width);
  previous = reserve<i32>(width);
  vacant = reserve<bool>(width);
  values = reserveZeroed<f64>(6 * width);
  costs = values.from(width);
  prices = values.from(2 * width);
  direction = values.from(3 * width);
  residual = values.from(4 * width);
  limits = values.from(5 * width);
  inverse = reserve<f64>(columns * width);
  clearBasis();
}

/** Leaves no trace of earlier pivots. */
export function clearBasis(): void {
  liftBits = 0;
  dropLifts();
  resetBasis();
}

export function dropLifts(): void {
  for (let j = 0; j < columns; j++) limits[j] = 1;
  isLifted = false;
}

/** Raises each value under `size` to between that and twice that, by moving the right-hand side with it. */
export function liftValues(size: f64): void {
  for (let position = 0; position < columns; position++) {
    liftBits = liftBits * 1664525 + 1013904223;
    if (values[position] >= size) continue;
    const rise = size * (1 + <f64>liftBits / 4294967296.0) - values[position];
    const variable = variables[position];
    values[position] += rise;
    if (variable < 0) limits[~variable] += rise;
    else addMultiple(limits, rowAt(variable), rise * costs[position], width);
  }
  isLifted = true;
}

export function inverseRow(position: i32): Span<f64> {
  return inverse.from(position * width);
}

/** All slacks: u = 0, which is dual feasible for any rows. */
export function resetBasis(): void {
  const zeros = f64x2.splat(0);
  for (let at = 0; at < columns * width; at += 2) inverse.setVector(at, zeros);
  for (let position = 0; position < columns; position++) {
    variables[position] = ~position;
    inverseRow(position)[position] = 1;
    values[position] = limits[position];
    costs[position] = 0;
    prices[position] = 0;
  }
  updatesSinceRefresh = 0;
}

export function costOf(variable: i32): f64 {
  return variable < 0 ? 0 : 1 / largest(rowAt(variable), width);
}

export function writeDirection(variable: i32, cost: f64): void {
  const count = columns;
  const length = width;
  const target = direction;
  if (variable < 0) {
    for (let position = 0; position < count; position++) target[position] = inverseRow(position)[~variable];
    return;
  }
  const row = rowAt(variable);
  let source = inverse;
  for (let position = 0; position < count; position++, source = source.from(length)) {
    target[position] = cost * inline.always(dot(source, row, length));
  }
}

function replace(leaving: i32, variable: i32, cost: f64): void {
  const length = width;
  const pivotRow = inverseRow(leaving);
  scale(pivotRow, 1 / direction[leaving], length);
  let target = inverse;
  for (let position = 0, count = columns; position < count; position++, target = target.from(length)) {
    const factor = direction[position];
    if (position !== leaving && factor !== 0) inline.always(addMultiple(target, pivotRow, -factor, length));
  }
  variables[leaving] = variable;
  costs[leaving] = cost;
}

/** Brings in the variable whose direction was last written. Returns the rise of the objective. */
export function pivot(leaving: i32, variable: i32, cost: f64): f64 {
  const gain = variable < 0 ? -prices[~variable] : cost * (1 - dot(rowAt(variable), prices, width));
  const step = max(values[leaving] / direction[leaving], 0);
  addMultiple(values, direction, -step, width);
  values[leaving] = step;
  replace(leaving, variable, cost);
  addMultiple(prices, inverseRow(leaving), gain, width);
  if (variable < 0) prices[~variable] = 0;
  updatesSinceRefresh++;
  return gain * step;
}

/** Gauss–Jordan elimination with partial pivoting: the basic rows enter a slack basis again, one by one. */
function refactor(): bool {
  previous.copy(variables, columns);
  resetBasis();
  for (let position = 0; position < columns; position++) vacant[position] = true;
  for (let at = 0; at < columns; at++) if (previous[at] < 0) vacant[~previous[at]] = false;
  for (let at = 0; at < columns; at++) {
    const variable = previous[at];
    if (variable < 0) continue;
    const cost = costOf(variable);
    writeDirection(variable, cost);
    let best = -1;
    let bestSize = SINGULAR_PIVOT;
    for (let position = 0; position < columns; position++) {
      if (!vacant[position] || abs(direction[position]) <= bestSize) continue;
      best = position;
      bestSize = abs(direction[position]);
    }
    if (best < 0) return false;
    vacant[best] = false;
    replace(best, variable, cost);
  }
  return true;
}

function refineValues(): void {
  for (let j = 0; j < columns; j++) residual[j] = limits[j];
  for (let position = 0; position < columns; position++) {
    const variable = variables[position];
    if (variable < 0) residual[~variable] -= values[position];
    else addMultiple(residual, rowAt(variable), -values[position] * costs[position], width);
  }
  for (let position = 0; position < columns; position++) values[position] += dot(inverseRow(position), residual, width);
}

function refinePrices(): void {
  for (let position = 0; position < columns; position++) {
    const variable = variables[position];
    residual[position] = variable < 0 ? 0 : costs[position] * (1 - dot(rowAt(variable), prices, width));
  }
  for (let position = 0; position < columns; position++) {
    addMultiple(prices, inverseRow(position), residual[position], width);
  }
  for (let position = 0; position < columns; position++) if (variables[position] < 0) prices[~variables[position]] = 0;
}

/** Recomputes everything from the rows themselves. A singular basis is given up for the slack basis. */
export function refresh(): void {
  if (!refactor()) {
    resetBasis();
    return;
  }
  // The first pass solves; the others make small prices accurate beside large ones.
  for (let pass = 0; pass < 3; pass++) {
    refineValues();
    refinePrices();
  }
}

/** A row's multiplier, not yet normalised; 0 for a slack. */
export function multiplierAt(position: i32): f64 {
  return max(values[position], 0) * costs[position];
}

/** What the multipliers prove about d². It holds by weak duality, whatever rounding has done to them. */
export function provenBound(): f64 {
  let sum: f64 = 0;
  for (let j = 0; j < columns; j++) residual[j] = 0;
  for (let position = 0; position < columns; position++) {
    if (variables[position] < 0) continue;
    addMultiple(residual, rowAt(variables[position]), multiplierAt(position), width);
    sum += multiplierAt(position);
  }
  return sum > 0 ? largest(residual, width) / sum : Infinity;
}

/** Makes room in the pool by forgetting the rows that u satisfies by more than the factor. */
export function forgetSlackRows(factor: f64): void {
  let kept = 0;
  for (let index = 0; index < rowCount; index++) {
    let position = columns - 1;
    while (position >= 0 && variables[position] !== index) position--;
    if (position >= 0) variables[position] = kept;
    else if (dot(rowAt(index), prices, width) > factor) continue;
    moveRow(index, kept++);
  }
  truncatePool(kept);
}
