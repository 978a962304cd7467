// The smooth stand-in for the least distance: a row at squared distance D has energy 2^(sharpness·(level − D)).
import { columns } from "../../group";
import { reserve, Span, spanAt } from "../../memory";
import { powersOfTwo, sumOfFour } from "../fast-math";
import { ENERGY_FLOOR, LARGEST_BETA, LEAST_BETA, LEAST_WEIGHT, tilt, WEIGHT_DAMPING, WEIGHT_STRIDE } from "../tuning";
import { capacity, column, count, distances, measureRows, weights } from "./near-rows";

export let sharpness: f64 = 0;
export let level: f64 = 0;
let pulls = spanAt<f64>(0);
let energies = spanAt<f32>(0);

export function openEnergy(): void {
  energies = reserve<f32>(capacity);
  pulls = reserve<f64>(columns);
}

/** Fits the energy to codes with about this d². `boost` scales its sharpness. */
export function aimEnergy(squaredDistance: f64, boost: f64): void {
  const beta = min(LARGEST_BETA, boost * tilt(squaredDistance) + LEAST_BETA);
  sharpness = (beta * columns) / (2 * Math.LN2);
  level = squaredDistance * (1 - 1.0 / columns);
}

export function energiesAt(squaredDistances: v128, slope: v128, levels: v128): v128 {
  return inline.always(powersOfTwo(f32x4.mul(slope, f32x4.sub(levels, squaredDistances))));
}

/** The squared distance beyond which a row's energy is under the floor. */
export function energyReach(): f64 {
  return level - Math.log2(ENERGY_FLOOR) / sharpness;
}

function weightedSum(values: Span<f32>): f64 {
  const factors = energies;
  let sum = f32x4.splat(0);
  for (let row = 0, length = count; row < length; row += 4) {
    sum = f32x4.add(sum, f32x4.mul(factors.vector(row), values.vector(row)));
  }
  return sumOfFour(sum);
}

function totalEnergy(): f64 {
  const slope = f32x4.splat(<f32>sharpness);
  const levels = f32x4.splat(<f32>level);
  let sum = f32x4.splat(0);
  for (let row = 0, length = count; row < length; row += 4) {
    const energy = inline.always(energiesAt(distances.vector(row), slope, levels));
    energies.setVector(row, energy);
    sum = f32x4.add(sum, energy);
  }
  return sumOfFour(sum);
}

/** Moves the weights one damped Newton step toward those of least energy. */
export function reweigh(): void {
  if (count === 0) return;
  // A column's pull is its mean entry over the rows, weighted by their energy.
  const total = totalEnergy();
  let meanPull: f64 = 0;
  for (let j = 0; j < columns; j++) {
    pulls[j] = weightedSum(column(j)) / total;
    meanPull += pulls[j] / columns;
  }
  // The variance of an entry under that weighting is close to this, and stands in for the Hessian.
  const variance = max(1e-9, (meanPull * meanPull * (4 - meanPull)) / (1 + 1.5 * meanPull));
  const longestStep = WEIGHT_STRIDE / columns;
  let sum: f64 = 0;
  for (let j = 0; j < columns; j++) {
    const step = (WEIGHT_DAMPING * (pulls[j] - meanPull)) / (sharpness * Math.LN2 * variance);
    weights[j] = max(LEAST_WEIGHT / columns, weights[j] + max(-longestStep, min(longestStep, step)));
    sum += weights[j];
  }
  for (let j = 0; j < columns; j++) weights[j] /= sum;
  measureRows();
}

/** The energy above the floor if column j added a typical near row's share to every row. Low means easily replaced. */
export function energyWithout(j: i32): f64 {
  const slope = f32x4.splat(<f32>sharpness);
  const levels = f32x4.splat(<f32>level);
  const weight = f32x4.splat(<f32>weights[j]);
  const floors = f32x4.splat(<f32>ENERGY_FLOOR);
  const values = column(j);
  const sums = distances;
  let sum = f32x4.splat(0);
  for (let row = 0, length = count; row < length; row += 4) {
    const rest = f32x4.sub(sums.vector(row), f32x4.mul(weight, values.vector(row)));
    sum = f32x4.add(sum, f32x4.sub(f32x4.pmax(inline.always(energiesAt(rest, slope, levels)), floors), floors));
  }
  return sumOfFour(sum) * Math.exp(-Math.LN2 * sharpness * weights[j] * level);
}
