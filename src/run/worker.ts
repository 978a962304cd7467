// What the pool's threads can be asked to do.
import { workerData } from "piscina";
import { type Outcome, type Trials, timedTrials } from "../code/channel.js";
import { Core } from "../core/core.js";
import { type Chunk, type ChunkResult, runChunk } from "../search/chunk.js";
import { planJob } from "../search/methods.js";
import type { Plan } from "../search/plan.js";
import { type BatchResult, type Burst, type BurstText, solveBurst, solveBurstToText } from "./burst.js";

const core = new Core(workerData.module);

// A plan keeps its tables between chunks. A sweep interleaves a few jobs, so a few plans are kept.
const PLANS_KEPT = 4;
const plans = new Map<string, Plan>();

export function searchChunk({ chunk, stopFlag }: { chunk: Chunk; stopFlag: Int32Array }): ChunkResult {
  const key = JSON.stringify(chunk.job);
  const plan = plans.get(key) ?? planJob(chunk.job);
  plans.delete(key);
  plans.set(key, plan);
  if (plans.size > PLANS_KEPT) plans.delete(plans.keys().next().value as string);
  return runChunk(core, plan, chunk, () => Atomics.load(stopFlag, 0) !== 0);
}

export function solveMany(burst: Burst): BatchResult[] {
  return solveBurst(core, burst);
}

export function solveManyToText(burst: Burst): BurstText {
  return solveBurstToText(core, burst);
}

export function runTrials(trials: Trials): Outcome {
  return timedTrials(core, trials);
}

/** piscina loads the default export when a thread starts. */
export default searchChunk;
