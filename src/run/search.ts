import type { Code } from "../code/code.js";
import { inlineExecutor } from "../search/inline.js";
import {
  type Executor,
  orchestrate,
  positionCount,
  prepareSearch,
  type Search,
  type SearchOptions,
} from "../search/orchestrator.js";
import { recordedCode } from "../search/record.js";
import { localCore, Pool, THREAD_START_SECONDS } from "./pool.js";

export interface PoolSearchOptions extends SearchOptions {
  /** Default: the cores that the process may use. It never changes the result. */
  threads?: number;
}

/** Finds a code, on all cores. */
export async function search(options: PoolSearchOptions): Promise<Code> {
  const prepared = prepareSearch(options);
  const pool = new Pool(options.threads);
  try {
    return recordedCode(prepared, await orchestrate(prepared, executorFor(prepared, pool)));
  } finally {
    await pool.close();
  }
}

/** The pool, or for a small job the calling thread. */
export function executorFor(search: Search, pool: Pool): Executor {
  const seconds = Math.min(search.time, positionCount(search) * search.plan.taskSeconds);
  if (seconds <= THREAD_START_SECONDS) return inlineExecutor(localCore(), search.plan);
  // Aborting a piscina task would kill its thread, so tasks watch a shared flag.
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  return {
    lanes: pool.threads,
    run: (chunk) => pool.run("searchChunk", { chunk, stopFlag }),
    stop: () => Atomics.store(stopFlag, 0, 1),
  };
}
