// The points round x, as far out as a fixed amount of work reaches.

import { InputError } from "../../base/errors.js";
import { root } from "../../base/root.js";
import type { Group } from "../../group/group.js";
import { Enumeration } from "./enumeration.js";
import { enumeratedLeast, MOST_STEPS, outOfSteps } from "./least.js";

export interface Neighbourhood {
  /** Every point nearer than this is listed, and no other. */
  radius: number;
  /** By squared distance. A count may be a fraction, whose other parts lie at the same distance. */
  points: [squaredDistance: number, count: number][];
}

/** The radius grows until it holds this many points, or would cost too much. */
const ENOUGH_POINTS = 2 ** 16;
const MOST_VISITS = 2 ** 20;
const WIDENING_STEPS = 2 ** 25;
/** Takes in all that are as near as the nearest, but for rounding. */
const FIRST_SHELL = 1 + 1e-6;

export function neighbourhood(group: Group, weights: number[]): Neighbourhood {
  const least = enumeratedLeast(group, weights, Infinity, MOST_STEPS);
  if (least === undefined) throw outOfSteps(MOST_STEPS);
  if (least === 0) throw new InputError("x has distance 0; expected a code of M different points");
  let stepsLeft = MOST_STEPS;
  const within = (limit: number, isOptional: boolean): Neighbourhood | undefined => {
    const enumeration = new Enumeration(group, weights, limit);
    if (isOptional && enumeration.expectedSteps() > stepsLeft) return undefined;
    const points: Neighbourhood["points"] = [];
    const isFinished = enumeration.run(stepsLeft, (squaredDistance, count) => {
      if (points.push([squaredDistance, count]) > MOST_VISITS) enumeration.stepsLeft = -1;
    });
    stepsLeft = enumeration.stepsLeft;
    return isFinished ? { radius: Math.sqrt(limit), points } : undefined;
  };

  let limit = least * FIRST_SHELL;
  let found = within(limit, false);
  if (!found) throw outOfSteps(MOST_STEPS);
  stepsLeft = WIDENING_STEPS;
  // Four times the volume. Where the points lie along a few directions only, it takes longer strides.
  for (let growth = root(16, weights.length); pointsIn(found) < ENOUGH_POINTS && limit <= 4; ) {
    limit *= growth;
    const wider = within(limit, true);
    if (!wider) break;
    if (pointsIn(wider) < 2 * pointsIn(found) && growth < 2) growth *= Math.sqrt(growth);
    found = wider;
  }
  found.points.sort(([first], [second]) => first - second);
  return found;
}

function pointsIn({ points }: Neighbourhood): number {
  return points.reduce((sum, [, count]) => sum + count, 0);
}
