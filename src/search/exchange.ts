// Replaces one entry of b at a time, scoring all replacements with one FFT.
import { meetsRankin } from "../code/bounds.js";
import { blockAngles } from "../code/group.js";
import { fold } from "../code/integers.js";
import { solveAbove } from "../code/solve.js";
import { type WalkEnd, walkExchanges } from "../core/walks.js";
import { type Job, largestOrder } from "./job.js";
import { type Candidate, candidate, type Plan, type TaskContext } from "./plan.js";
import { drawGenerator } from "./uniform.js";
import { walkBudget, walkingPlan, walkSeconds } from "./walk-plan.js";

/** Up to this M, luck and arithmetic accidents count for more than the smooth energy does. */
export const FEW_POINTS = 2048;

export function planExchange(job: Job): Plan {
  return walkingPlan(job, (task, context) => exchangeTask(job, task, walkSeconds(job, task), context));
}

/** The method's task number `turn`, of the given length. Every second one starts from the job's known code, if any. */
export function exchangeTask(job: Job, turn: number, seconds: number, context: TaskContext): Candidate | undefined {
  const { n, from } = job;
  const known = turn % 2 === 0 && from?.generators.length === 1 ? from : undefined;
  const M = known?.M ?? orderFor(job, turn);
  let best: WalkEnd | undefined;
  let start = known?.generators[0];
  // In a small space a walk soon circles among isometric copies of one code, and a new start does better.
  const planes = n >> 1;
  const longest = 1e-4 * planes * planes * planes * Math.max(1, M / FEW_POINTS);
  for (let left = seconds; left > 0 && !(best && meetsRankin(n, job.M, best.d)); start = undefined) {
    const b = start ?? drawGenerator(n, M, context.random);
    const end = exchangeWalk({ ...job, M }, b, planes, Math.min(left, longest), context);
    if (!best || end.d > best.d) best = end;
    left -= end.seconds;
  }
  const b = (best as WalkEnd).entries.sort((first, second) => first - second);
  return candidate("exchange", solveAbove(context.core, { n, M, generators: [b] }, context.cutoff));
}

/** One walk from b, in which only its first `free` entries change. */
export function exchangeWalk(job: Job, b: number[], free: number, seconds: number, context: TaskContext): WalkEnd {
  const { n, M } = job;
  const [angles] = blockAngles({ n, M, generators: [b.map((entry) => fold(entry, M))] });
  // For odd M the last coordinate of an odd n never moves, and so takes no weight.
  const entries = M % 2 === 1 ? angles.slice(0, b.length) : angles;
  // The best sharpness differs from size to size, and most where the points are few, so walks differ in it.
  const draw = context.random();
  const boost = M > FEW_POINTS ? 1 + 0.7 * draw : 0.6 + 4 * draw * draw;
  const end = walkExchanges(context.core, { M, entries, free, boost }, walkBudget(job, seconds, context));
  return { ...end, entries: end.entries.slice(0, b.length) };
}

/** With few points, one order can be much luckier than the next, so every second walk tries a larger one. */
function orderFor(job: Job, turn: number): number {
  const { n, M } = job;
  const spare = largestOrder(job) - M;
  if (M <= FEW_POINTS && turn % 2 === 1 && spare > 0) return M + 1 + ((turn >> 1) % spare);
  return n % 2 === 1 && spare > 0 ? M + (M % 2) : M;
}
