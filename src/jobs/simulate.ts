import { setImmediate } from "node:timers/promises";
import { InputError, shown } from "../base/errors.js";
import { checkInteger } from "../base/limits.js";
import { taskRandom } from "../base/random.js";
import { confidenceInterval, type Tally } from "../channel/interval.js";
import { gaussianTail, type Trials, timedTrials } from "../channel/trials.js";
import type { Code } from "../code/code.js";
import { usableGroup } from "../code/shape.js";
import { coarseSpectrum } from "../code/spectrum.js";
import { type ErrorRate, SIMULATION_FORMAT, type Simulation } from "../formats/simulation-file.js";
import { inOrder } from "../threads/in-order.js";
import { localCore } from "../threads/local-core.js";
import { Pool, THREAD_START_SECONDS } from "../threads/pool.js";

export interface SimulateOptions {
  code: Code;
  /** Eb/N0, in dB. */
  ebn0: number[];
  /** Each level ends at this many errors. Default: 100. */
  errors?: number;
  /** Or at this many trials. Default: a million, or fewer for a code so large that those would take minutes. */
  trials?: number;
  /** Default: "0". A number counts as its decimal text. */
  seed?: string | number;
  /** Default: the cores that the process may use. It never changes the result. */
  threads?: number;
  onProgress?: (progress: Pick<ErrorRate, "ebn0" | "trials" | "errors">) => void;
  /** Aborting returns what has been measured so far. */
  signal?: AbortSignal;
}

const MAX_DECIBELS = 300;
const RUN_SECONDS = 0.02;

/** A decoding costs about n·M. This allows each level some ten seconds of one core. */
function defaultTrials({ n, M }: Code): number {
  let trials = 1e6;
  while (trials > 100 && trials * Math.max(n, 16) * M > 2 ** 40) trials /= 10;
  return trials;
}

/** Measures the word error rate of maximum-likelihood decoding over a Gaussian channel. */
export async function simulate(options: SimulateOptions): Promise<Simulation> {
  const { code, ebn0: levels, seed = "0", onProgress, signal } = options;
  checkLevels(levels);
  if (typeof seed !== "string" && !Number.isFinite(seed)) {
    throw new InputError(`the seed is ${shown(seed)}; expected text or a number`);
  }
  const mostErrors = checkInteger("the number of errors", options.errors ?? 100, 1);
  usableGroup(code);
  const deviations = levels.map((ebn0) => localCore().abi.noiseDeviation(code.M, ebn0));
  const mostTrials = checkInteger("the number of trials", options.trials ?? defaultTrials(code), 1);
  const pool = new Pool(options.threads);
  const { least: d, bins } = coarseSpectrum(code);
  const key = Math.floor(taskRandom(String(seed), 0)() * 2 ** 52);
  const lean = { ...code, certificate: [], search: undefined };
  let spent = 0;

  async function measure(ebn0: number): Promise<Tally> {
    const tally = { trials: 0, errors: 0 };
    // Runs only deal out trial numbers, so their sizes may follow the clock.
    let size = 1;
    function* runs(): Generator<Trials> {
      for (let first = 0; first < mostTrials && !signal?.aborted; ) {
        const count = Math.min(size, mostTrials - first);
        yield { code: lean, d, ebn0, key, first, count, errors: mostErrors - tally.errors };
        first += count;
      }
    }
    const lanes = pool.threads === 1 ? 1 : 2 * pool.threads;
    const run = async (trials: Trials): Promise<{ end: number; failures: number[] }> => {
      const isHere = pool.threads === 1 || spent < THREAD_START_SECONDS;
      const { failures, seconds } = isHere ? timedTrials(localCore(), trials) : await pool.run("runTrials", trials);
      spent += seconds;
      size = Math.max(1, Math.min(4 * trials.count, Math.floor((RUN_SECONDS * trials.count) / seconds)));
      // Lets a signal in.
      await setImmediate();
      return { end: trials.first + trials.count, failures };
    };
    for await (const { end, failures } of inOrder(runs(), lanes, run)) {
      const last = failures[mostErrors - tally.errors - 1];
      if (last !== undefined) return { trials: last + 1, errors: mostErrors };
      tally.trials = end;
      tally.errors += failures.length;
      onProgress?.({ ebn0, ...tally });
    }
    return tally;
  }

  const results: ErrorRate[] = [];
  try {
    for (const [index, ebn0] of levels.entries()) {
      const { trials, errors } = await measure(ebn0);
      if (trials === 0) break;
      const unionBound = bins.reduce(
        (sum, { distance, count }) => sum + count * gaussianTail(distance / (2 * deviations[index])),
        0,
      );
      const interval = confidenceInterval({ errors, trials }, mostErrors);
      results.push({ ebn0, trials, errors, wordErrorRate: errors / trials, interval, unionBound });
    }
  } finally {
    await pool.close();
  }
  const { n, M, generators } = code;
  return { format: SIMULATION_FORMAT, n, M, generators, d: code.d, seed: String(seed), results };
}

function checkLevels(levels: unknown): void {
  if (!Array.isArray(levels) || levels.length === 0) {
    throw new InputError(`ebn0 is ${shown(levels)}; expected a list of levels in dB`);
  }
  for (const level of levels) {
    if (typeof level === "number" && Math.abs(level) <= MAX_DECIBELS) continue;
    throw new InputError(`Eb/N0 is ${shown(level)}; expected from -${MAX_DECIBELS} to ${MAX_DECIBELS} dB`);
  }
}
