// b at random.

import { type Random, randomInteger } from "../../base/random.js";
import { blocksOf } from "../../group/blocks.js";
import { hasAllPoints } from "../../group/group.js";
import type { Job } from "../engine/job.js";
import { drawingPlan, type Plan } from "../engine/plan.js";

export function planUniform(job: Job): Plan {
  return drawingPlan(job, (random) => drawGenerator(job.n, job.M, random));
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
