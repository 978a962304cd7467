// Replaces one entry of b at a time, scoring all replacements with one FFT.

import { fold } from "../../base/integers.js";
import { checkScannable, MAX_SCANNED_ORDER } from "../../base/limits.js";
import { meetsRankin } from "../../code/bounds.js";
import { familyOf } from "../../code/family.js";
import { blocksOf, flipAngles } from "../../group/blocks.js";
import { type WalkEnd, walkExchanges } from "../../wasm/walks.js";
import { firstFlippingOrder, type Job, largestOrder } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import type { Task } from "../engine/task.js";
import { drawGenerator } from "./uniform.js";
import { walkBudget, walkingPlan, walkSeconds } from "./walk-plan.js";

/** Up to this M, luck and arithmetic accidents count for more than the smooth energy does. */
export const FEW_POINTS = 2048;

export function planExchange(job: Job): Plan {
  checkScannable(job.M, "the method exchange", "try the method auto");
  return walkingPlan(job, (number, task) => exchangeTask(job, number, walkSeconds(job, number), task));
}

/** The method's task number `turn`, of the given length. Every second one starts from the job's known code, if any. */
export function exchangeTask(job: Job, turn: number, seconds: number, task: Task): void {
  const { n, from } = job;
  const known = turn % 2 === 0 && from && familyOf(from) === "cyclic" && from.M <= MAX_SCANNED_ORDER ? from : undefined;
  const M = known?.M ?? orderFor(job, turn);
  let best: WalkEnd | undefined;
  let start = known?.generators[0];
  // In a small space a walk soon circles among isometric copies of one code, and a new start does better.
  const { planes } = blocksOf(job);
  const longest = 1e-4 * planes * planes * planes * Math.max(1, M / FEW_POINTS);
  for (let left = seconds; left > 0 && !(best && meetsRankin(n, job.M, best.d)); start = undefined) {
    const b = start ?? drawGenerator(n, M, task.random);
    const end = exchangeWalk({ ...job, M }, b, planes, Math.min(left, longest), task);
    if (!best || end.d > best.d) best = end;
    left -= end.seconds;
  }
  const b = (best as WalkEnd).entries.sort((first, second) => first - second);
  task.offer({ n, M, generators: [b] }, "exchange");
}

/** One walk from b, in which only its first `free` entries change. */
export function exchangeWalk(job: Job, b: number[], free: number, seconds: number, task: Task): WalkEnd {
  const { M } = job;
  // A sign that never flips takes no weight, and is left out.
  const entries = [...b.map((entry) => fold(entry, M)), ...flipAngles(job)];
  // The best sharpness differs from size to size, and most where the points are few, so walks differ in it.
  const draw = task.random();
  const boost = M > FEW_POINTS ? 1 + 0.7 * draw : 0.6 + 4 * draw * draw;
  const end = walkExchanges(task.core, { M, entries, free, boost }, walkBudget(job, seconds, task));
  return { ...end, entries: end.entries.slice(0, b.length) };
}

/** With few points, one order can be much luckier than the next, so every second walk tries a larger one. */
function orderFor(job: Job, turn: number): number {
  const { M } = job;
  const spare = largestOrder(job) - M;
  if (M <= FEW_POINTS && turn % 2 === 1 && spare > 0) return M + 1 + ((turn >> 1) % spare);
  return firstFlippingOrder(job) ?? M;
}
