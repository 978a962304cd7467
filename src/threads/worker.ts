// What the pool's threads can be asked to do.
import { workerData } from "piscina";
import { type Outcome, type Trials, timedTrials } from "../channel/trials.js";
import { type Chunk, type ChunkResult, runChunk } from "../search/engine/chunk.js";
import type { Plan } from "../search/engine/plan.js";
import { planSearch } from "../search/prepare.js";
import { localCore, recoverFrom, useCompiledModule } from "./local-core.js";

export { solveBurst, solveBurstToText } from "./burst.js";

useCompiledModule(workerData.module);

// A plan keeps its tables between chunks. A sweep interleaves a few jobs, so a few plans are kept.
const PLANS_KEPT = 4;
const plans = new Map<string, Plan>();

export function searchChunk({ chunk, stopFlag }: { chunk: Chunk; stopFlag: Int32Array }): ChunkResult {
  const key = JSON.stringify(chunk.job);
  const plan = plans.get(key) ?? planSearch(chunk.job);
  plans.delete(key);
  plans.set(key, plan);
  if (plans.size > PLANS_KEPT) plans.delete(plans.keys().next().value as string);
  try {
    return runChunk(localCore(), plan, chunk, () => Atomics.load(stopFlag, 0) !== 0);
  } catch (error) {
    recoverFrom(error);
    throw error;
  }
}

export function runTrials(trials: Trials): Outcome {
  return timedTrials(localCore(), trials);
}

/** piscina loads the default export when a thread starts. */
export default searchChunk;
