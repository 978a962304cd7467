// The Gaussian channel: numbered trials in the core, and the noise that they meet.

import type { Code } from "../code/code.js";
import type { Core } from "../wasm/core.js";
import { Codec } from "./coding.js";

/** A run of trials. Each one's noise depends only on the key and its number. */
export interface Trials {
  code: Code;
  /** The distance that x really has. */
  d: number;
  ebn0: number;
  key: number;
  first: number;
  count: number;
  /** No more failures than this are of interest. */
  errors: number;
}

/** As many failures as this fit in the buffer, after x. */
const TRIALS_A_CALL = 2 ** 14;
const FAILURES_START = 2 ** 10;

export interface Outcome {
  /** The numbers of the trials that the decoder got wrong, ascending. */
  failures: number[];
  seconds: number;
}

export function timedTrials(core: Core, { code, d, ebn0, key, first, count, errors }: Trials): Outcome {
  const started = performance.now();
  const deviation = core.abi.noiseDeviation(code.M, ebn0);
  new Codec(core, code).load();
  const failures: number[] = [];
  for (let start = first; start < first + count && failures.length < errors; start += TRIALS_A_CALL) {
    const size = Math.min(TRIALS_A_CALL, first + count - start);
    const failed = core.abi.failedTrials(core.buffer, d, deviation, key, start, size, core.buffer + 4 * FAILURES_START);
    for (const trial of core.integers.subarray(FAILURES_START, FAILURES_START + failed)) failures.push(start + trial);
  }
  return { failures: failures.slice(0, errors), seconds: (performance.now() - started) / 1000 };
}

/** The chance that a standard normal number exceeds a value of at least 0. */
export function gaussianTail(value: number): number {
  const density = Math.exp((-value * value) / 2) / Math.sqrt(2 * Math.PI);
  let sum = 0;
  if (value < 3) {
    for (let term = value, odd = 3; sum + term > sum; term *= (value * value) / odd, odd += 2) sum += term;
    return 0.5 - density * sum;
  }
  // Laplace's continued fraction.
  for (let depth = 60; depth > 0; depth--) sum = depth / (value + sum);
  return density / (value + sum);
}
