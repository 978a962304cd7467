// b at random.

import { type Random, randomInteger } from "../../base/random.js";
import { blocksOf } from "../../group/blocks.js";
import { hasAllPoints } from "../../group/group.js";
import type { Job } from "../engine/job.js";
import { drawingPlan, type Plan } from "../engine/plan.js";
import { isScannable, MOST_DEFAULT_SECONDS, solveSeconds } from "./walk-plan.js";

export function planUniform(job: Job): Plan {
  return sizedDrawingPlan(job, (random) => drawGenerator(job.n, job.M, random));
}

/** Past the scan a solve can take a second, so with no budget it draws only as many generators as a walk has time for. */
export function sizedDrawingPlan(job: Job, draw: (random: Random) => number[]): Plan {
  const plan = drawingPlan(job, draw);
  if (isScannable(job)) return plan;
  const taskSeconds = solveSeconds(job);
  const defaultTasks = Math.min(plan.defaultTasks(), Math.ceil(MOST_DEFAULT_SECONDS / taskSeconds));
  return { ...plan, taskSeconds, defaultTasks: () => defaultTasks };
}

/** Uniform over the b with entries from 1 to M/2 that generate M points. */
export function drawGenerator(n: number, M: number, random: Random): number[] {
  const { planes } = blocksOf({ n });
  for (;;) {
    const b: number[] = [];
    while (b.length < planes) b.push(randomInteger(random, 1, Math.floor(M / 2)));
    if (hasAllPoints({ n, M, generators: [b] })) return b;
  }
}
