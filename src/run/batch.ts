import { Readable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { checkChoice, checkDimension, checkOrder } from "../code/limits.js";
import type { SolveOptions } from "../code/solve.js";
import { SOLVERS } from "../core/abi.js";
import { type BatchResult, solveBurst } from "./burst.js";
import { localCore, Pool, THREAD_START_SECONDS } from "./pool.js";

export interface BatchOptions extends Pick<SolveOptions, "M" | "n" | "solver"> {
  /** One b for each code. */
  batch: Iterable<number[]> | AsyncIterable<number[]>;
  /** Default: the cores that the process may use. */
  threads?: number;
  /** Aborting ends the batch early. */
  signal?: AbortSignal;
}

const BURST_SECONDS = 0.02;

/** Solves many generators, and yields one result for each, in order. A bad generator does not stop the others. */
export async function* solveBatch({ batch, M, n, solver, threads, signal }: BatchOptions): AsyncGenerator<BatchResult> {
  checkOrder(M);
  if (n !== undefined) checkDimension(n);
  if (solver !== undefined) checkChoice("the solver", solver, SOLVERS);
  const pool = new Pool(threads);
  let spent = 0;
  let solvedHere = 0;
  const burstSize = (): number =>
    Math.max(1, Math.min(4 * solvedHere, Math.floor((BURST_SECONDS * solvedHere) / spent) || 1));

  async function solve(rows: number[][]): Promise<BatchResult[]> {
    const burst = { batch: rows, M, n, solver };
    if (pool.threads > 1 && spent > THREAD_START_SECONDS) return pool.run("solveMany", burst);
    const started = performance.now();
    const results = solveBurst(localCore(), burst);
    spent += (performance.now() - started) / 1000;
    solvedHere += rows.length;
    await setImmediate();
    return results;
  }

  try {
    const bursts = Readable.from(inBursts(batch, burstSize), { highWaterMark: 1 });
    for await (const results of bursts.map(solve, { concurrency: 2 * pool.threads })) {
      if (signal?.aborted) return;
      yield* results as BatchResult[];
    }
  } finally {
    await pool.close();
  }
}

/** Groups items, but never holds one back while the source is silent: a caller may be waiting for its answer. */
async function* inBursts<Item>(
  source: Iterable<Item> | AsyncIterable<Item>,
  size: () => number,
): AsyncGenerator<Item[]> {
  const items = (async function* () {
    yield* source;
  })();
  let next = items.next();
  for (let step: IteratorResult<Item> | undefined = await next; !step.done; step = await next) {
    const burst: Item[] = [];
    const silence = setImmediate(undefined);
    const wanted = size();
    while (step && !step.done) {
      burst.push(step.value);
      next = items.next();
      // A failure of the source surfaces when `next` is awaited above, after this burst has been handed on.
      const arrival: Promise<IteratorResult<Item> | undefined> = next.catch(() => undefined);
      step = burst.length < wanted ? await Promise.race([arrival, silence]) : undefined;
    }
    yield burst;
  }
}
