// The least distance, by enumeration or by the scan, whichever costs less.

import { InputError } from "../../base/errors.js";
import { MAX_ENUMERATED_DIMENSION } from "../../base/limits.js";
import type { Group } from "../../group/group.js";
import { forEachSquaredDistance, LARGEST_SCAN, squaredDistanceAt } from "../distances.js";
import { angleLattice, type Basis } from "./basis.js";
import { Enumeration } from "./enumeration.js";

/** About a minute. */
export const MOST_STEPS = 2 ** 31;
/** A step of the enumeration takes as long as the scan does for so many angles. */
const ANGLES_A_STEP = 8;
/** Reducing a basis takes about this many steps, times the cube of its size. */
const REDUCTION_STEPS = 100;
const LEAST_REDUCTION_STEPS = 4000;

/** `known` is the squared distance to any other point. The nearer that one is, the less work is left. */
export function leastSquaredDistance(group: Group, weights: number[], known: number, mostSteps = MOST_STEPS): number {
  const { M, factors } = group;
  const blocks = weights.length;
  const scanSteps = M > LARGEST_SCAN ? Infinity : ((M / 2) * blocks) / ANGLES_A_STEP;
  const isWorthReducing = scanSteps > LEAST_REDUCTION_STEPS + REDUCTION_STEPS * blocks ** 3;
  if (isWorthReducing && 2 * blocks <= MAX_ENUMERATED_DIMENSION + 1) {
    const found = enumeratedLeast(group, weights, known, Math.min(scanSteps, mostSteps), scanSteps);
    if (found !== undefined) return found;
  }
  if (scanSteps === Infinity) throw outOfSteps(mostSteps);
  let least = Infinity;
  forEachSquaredDistance(M, factors, weights, (squaredDistance) => {
    if (squaredDistance < least) least = squaredDistance;
  });
  return least;
}

export function outOfSteps(steps: number): InputError {
  return new InputError(
    `the points nearest to x were not all listed within the limit of ${steps} steps of enumeration; ` +
      "expected a less lopsided group or x, such as `search` gives",
  );
}

/** Below this, a squared distance has lost its digits to underflow. No code comes near it. */
const VANISHING = 1e-280;

/** Nothing if the steps run out, or if it looks like taking more than `worthwhile` of them. */
export function enumeratedLeast(
  group: Group,
  weights: number[],
  known: number,
  steps: number,
  worthwhile = Infinity,
): number | undefined {
  const { M } = group;
  const basis = angleLattice(group);
  let least = Math.min(known, nearestRow(basis, M, weights));
  let enumeration: Enumeration;
  // The ellipsoids' shape depends on the limit, and a basis reduced for it may show a much lower one.
  do {
    if (!(least > VANISHING && least < 1 / VANISHING)) return least;
    enumeration = new Enumeration(basis, M, weights, least);
    least = Math.min(least, nearestRow(basis, M, weights));
  } while (least < 0.9 * enumeration.limit);
  enumeration.limit = least;
  if (enumeration.expectedSteps() > worthwhile) return undefined;
  const isFinished = enumeration.run(steps, (squaredDistance) => {
    enumeration.limit = squaredDistance;
  });
  return isFinished ? enumeration.limit : undefined;
}

function nearestRow(basis: Basis, M: number, weights: number[]): number {
  const elements = basis.map((row) => row.map((entry) => Math.abs(Number(entry % BigInt(M)))));
  const others = elements.filter((angles) => angles.some((angle) => angle > 0));
  return Math.min(...others.map((angles) => squaredDistanceAt(angles, M, weights)));
}
