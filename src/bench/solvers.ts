// Compares the solver variants on the same random generators.
import { setImmediate } from "node:timers/promises";
import { InputError, shown } from "../base/errors.js";
import { checkChoice, checkDimension, checkPositive, checkSize } from "../base/limits.js";
import { taskRandom } from "../base/random.js";
import { solveWith } from "../code/solve.js";
import { verify } from "../code/verify.js";
import { groupOf } from "../group/group.js";
import { drawGenerator } from "../search/methods/uniform.js";
import type { Solver } from "../wasm/abi.js";
import { SOLVERS } from "../wasm/built.js";
import { Core, type Effort } from "../wasm/core.js";
import { describeMachine } from "./machine.js";

export interface BenchOptions {
  n: number;
  M: number;
  /** Default: all of them. */
  solvers?: Solver[];
  /** Seconds of timing for each variant; a slow one takes as long as one pass over the generators. Default: 0.3. */
  time?: number;
  /** Aborting ends the comparison with the variants that are finished. */
  signal?: AbortSignal;
  /** Called as the work on each variant starts. */
  onProgress?: (progress: { solver: Solver }) => void;
}

/** What one solve costs. */
export interface SolverCost {
  /** The median over the passes, each a mean over the generators. */
  milliseconds: number;
  /** The mean. */
  pivots: number;
  /** The mean number of searches for violated rows, by scan or by enumeration. */
  scans: number;
  /** The most working memory that a solve took. */
  bytes: number;
}

/** A variant's cost, or why it refuses this size. */
export type SolverResult = { solver: Solver } & ((SolverCost & { refused?: undefined }) | { refused: string });

export interface Benchmark {
  n: number;
  M: number;
  machine: string;
  /** How many generators each variant solved. */
  generators: number;
  results: SolverResult[];
}

/** Times each variant on the calling thread, once `verify` has passed its answers. */
export async function bench(options: BenchOptions): Promise<Benchmark> {
  const { n, M, solvers = SOLVERS, time = 0.3, signal, onProgress } = options;
  const batch = sampleGenerators(checkDimension(n), checkSize(n, M));
  if (!Array.isArray(solvers) || solvers.length === 0) {
    throw new InputError(`solvers is ${shown(solvers)}; expected a list of at least one`);
  }
  for (const solver of solvers) checkChoice("the solver", solver, SOLVERS);
  checkPositive("the time", time);

  const results: SolverResult[] = [];
  for (const solver of new Set<Solver>(solvers)) {
    if (signal?.aborted) break;
    onProgress?.({ solver });
    try {
      const cost = await measure({ n, M, batch, solver }, time, signal);
      if (cost) results.push({ solver, ...cost });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      results.push({ solver, refused: error.message });
    }
  }
  return { n, M, machine: describeMachine(), generators: batch.length, results };
}

/** Seeded, and by default fewer as the matrix grows, so that checking them all stays a matter of seconds. */
export function sampleGenerators(n: number, M: number, count = Math.min(32, Math.ceil(2 ** 27 / (n * M)))): number[][] {
  return Array.from({ length: count }, (_, task) => drawGenerator(n, M, taskRandom("bench", task)));
}

export interface Workload {
  n: number;
  M: number;
  batch: number[][];
  solver: Solver;
}

/** A function that solves the whole batch, with nothing around the core's own work. */
export function solvingPass(core: Core, { n, M, batch, solver }: Workload): () => void {
  const groups = batch.map((b) => groupOf({ n, M, generators: [b] }));
  return () => {
    for (const group of groups) core.solve(group, solver, 0);
  };
}

async function measure(workload: Workload, seconds: number, signal?: AbortSignal): Promise<SolverCost | undefined> {
  const { n, M, batch, solver } = workload;
  // A core of its own, as memory never shrinks, and the dense matrix should not outlive its turn.
  const core = new Core();
  const efforts: Effort[] = [];
  let solving = 0;
  for (const b of batch) {
    const started = performance.now();
    const code = solveWith(core, { n, M, b, solver });
    solving += (performance.now() - started) / 1000;
    efforts.push(core.effort());
    const { problems } = verify(code);
    if (problems.length > 0) throw new Error(`the solver ${solver} is wrong for b = ${b}: ${problems[0]}`);
    // Lets a signal in.
    await setImmediate();
    if (signal?.aborted) return undefined;
  }
  const mean = (name: keyof Effort): number => efforts.reduce((sum, effort) => sum + effort[name], 0) / batch.length;
  return {
    milliseconds: (await medianMilliseconds(solvingPass(core, workload), seconds, solving < seconds)) / batch.length,
    pivots: mean("pivots"),
    scans: mean("scans"),
    bytes: Math.max(...efforts.map(({ scratchBytes }) => scratchBytes)),
  };
}

export async function medianMilliseconds(work: () => void, seconds: number, warmup = true): Promise<number> {
  const { Bench } = await import("tinybench");
  const time = 1000 * seconds;
  const timer = new Bench({ time, iterations: 1, warmup, warmupTime: time / 3, warmupIterations: 1, throws: true });
  const [{ result }] = timer.add("work", work, { async: false }).runSync();
  if (result.state !== "completed") throw new Error(`the timing ended as ${result.state}`);
  return result.latency.p50;
}
