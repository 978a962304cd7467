import type { Code, Shard } from "../code/code.js";
import { inlineExecutor } from "../search/engine/inline.js";
import {
  type Executor,
  finalCode,
  orchestrate,
  positionCount,
  type Search,
  type SearchOptions,
} from "../search/engine/orchestrator.js";
import { prepareSearch } from "../search/prepare.js";
import { localCore, recoverFrom } from "../threads/local-core.js";
import { Pool, THREAD_START_SECONDS } from "../threads/pool.js";
import { Checkpoint, type CheckpointOptions } from "./checkpoint/checkpoint.js";

export interface PoolSearchOptions extends SearchOptions, CheckpointOptions {
  /** Default: the cores that the process may use. It never changes the result. */
  threads?: number;
  /** Does only this share of the tasks. `merge` joins the shards' codes into that of the whole search. */
  shard?: Shard;
}

/** Finds a code, on all cores. */
export async function search(options: PoolSearchOptions): Promise<Code> {
  const prepared = prepareSearch(options, options.shard);
  const pool = new Pool(options.threads);
  const checkpoint = await Checkpoint.open(options, [prepared]);
  try {
    const executor = executorFor(prepared, pool);
    const state = await (checkpoint?.run(prepared, executor) ?? orchestrate(prepared, executor));
    const code = await finalCode(prepared, executor, state);
    return checkpoint?.bestFor(prepared, code) ?? code;
  } finally {
    await Promise.all([checkpoint?.close(), pool.close()]);
  }
}

/** The pool, or for a small job the calling thread. */
export function executorFor(search: Search, pool: Pool): Executor {
  return isSmall([search]) ? localExecutor(search) : poolExecutor(pool, pool.threads);
}

/** Whether the searches would be over before threads could start. */
export function isSmall(searches: Search[]): boolean {
  const seconds = searches.map((search) => Math.min(search.time, positionCount(search) * search.plan.taskSeconds));
  return seconds.reduce((sum, part) => sum + part, 0) <= THREAD_START_SECONDS;
}

export function localExecutor({ plan }: Search): Executor {
  const executor = inlineExecutor(localCore(), plan);
  const recover = (error: unknown): never => {
    recoverFrom(error);
    throw error;
  };
  return { ...executor, run: (chunk) => executor.run(chunk).catch(recover) };
}

export function poolExecutor(pool: Pool, lanes: number): Executor {
  // Aborting a piscina task would kill its thread, so tasks watch a shared flag.
  const stopFlag = new Int32Array(new SharedArrayBuffer(4));
  return {
    lanes,
    run: (chunk) => pool.run("searchChunk", { chunk, stopFlag }),
    stop: () => Atomics.store(stopFlag, 0, 1),
  };
}
