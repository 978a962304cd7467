// What the methods that walk have in common: how long each walk is.
import { MAX_ENUMERATED_DIMENSION, MAX_SCANNED_ORDER } from "../../base/limits.js";
import { meetsRankin } from "../../code/bounds.js";
import { blocksOf } from "../../group/blocks.js";
import { MODULE_SHA256, VERSION } from "../../wasm/built.js";
import type { WalkBudget } from "../../wasm/walks.js";
import type { Job } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import type { Task } from "../engine/task.js";

export const MOST_DEFAULT_SECONDS = 8;
const FIRST_WALK_SECONDS = 0.004;

type Size = Pick<Job, "n" | "M">;

export function isScannable({ M }: Size): boolean {
  return M <= MAX_SCANNED_ORDER;
}

/** The nominal time of one solve by enumeration. It doubles with each plane, and hangs far less on M. */
export function enumerationSeconds(planes: number): number {
  return 3e-4 + 5e-8 * (1 << planes);
}

/** The nominal time of one solve, by scan or by enumeration. */
export function solveSeconds({ n, M }: Size): number {
  const scanSeconds = 2e-11 * n * M;
  if (n > MAX_ENUMERATED_DIMENSION) return scanSeconds;
  return Math.min(scanSeconds, enumerationSeconds(blocksOf({ n }).planes));
}

/** A long walk beats several short ones, but it is lost if the time runs out. Each is half as long again as the last. */
export function walkSeconds(job: Job, task: number): number {
  // A walk of exchanges needs about a thousand steps to pay, and each step scans all rows. Past the scan, a walk ends in
  // a solve, which should be the smaller part of it.
  const [first, paying] = isScannable(job)
    ? [FIRST_WALK_SECONDS, 6e-8 * job.n * job.M]
    : [Math.max(FIRST_WALK_SECONDS, solveSeconds(job)), 4 * solveSeconds(job)];
  const longest = Math.max(defaultSeconds(job) / 12, paying);
  let seconds = first;
  for (let earlier = 0; earlier < task && seconds < longest; earlier++) seconds *= 1.5;
  return Math.min(seconds, longest);
}

/** What a search with no budget spends, in nominal seconds on one thread. Small problems level off sooner. */
export function defaultSeconds({ n, M }: Job): number {
  return Math.min(MOST_DEFAULT_SECONDS, Math.max(0.25, Math.sqrt(n * M) / 60));
}

/** How many walks fit in so many nominal seconds; at least one. */
export function walksWithin(job: Job, seconds: number): number {
  let tasks = 1;
  for (let spent = walkSeconds(job, 0); spent + walkSeconds(job, tasks) <= seconds; tasks++)
    spent += walkSeconds(job, tasks);
  return tasks;
}

/** A shorter walk spends most of its time on its first and last solves, and says little about its method. */
export function leastWalkSeconds({ n, M }: Size): number {
  return 0.001 + 3e-10 * n * M + 2e-9 * n * n * n;
}

/** Even the shortest walk solves a few programs. */
export function earlyWalkSeconds(job: Job): number {
  return 0.02 + (isScannable(job) ? 2e-10 * job.n * job.M : 2 * solveSeconds(job));
}

export function walkingPlan(job: Job, run: Plan["run"]): Plan {
  return {
    taskCount: Infinity,
    defaultTasks: () => walksWithin(job, defaultSeconds(job)),
    taskSeconds: earlyWalkSeconds(job),
    outline: () => outlineOfWalks(job),
    run,
  };
}

/** Where a walk goes hangs on every bit that the core and its callers compute, so walks belong to one build. */
export function outlineOfWalks(job: Job): unknown {
  return [VERSION, MODULE_SHA256, [0, 1, Infinity].map((task) => walkSeconds(job, task))];
}

/** It also ends a walk at Rankin's bound, and abandons it when the search is stopped. */
export function walkBudget({ n, M }: Job, seconds: number, task: Task): WalkBudget {
  return {
    seconds,
    isDone(d) {
      task.checkStop();
      return meetsRankin(n, M, d);
    },
  };
}
