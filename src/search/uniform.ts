// b at random.
import { factorGroup, groupOrder } from "../code/group.js";
import type { Job } from "./job.js";
import { drawingPlan, type Plan } from "./plan.js";
import { type Random, randomInteger } from "./random.js";

export function planUniform(job: Job): Plan {
  return drawingPlan(job, (random) => drawGenerator(job.n, job.M, random));
}

/** Uniform over the b with entries from 1 to M/2 that generate M points. */
export function drawGenerator(n: number, M: number, random: Random): number[] {
  for (;;) {
    const b: number[] = [];
    while (b.length < n >> 1) b.push(randomInteger(random, 1, M >> 1));
    if (groupOrder(factorGroup({ n, M, generators: [b] })) === M) return b;
  }
}
