// What `simulate` writes, and `plot errors` reads.

import { InputError, shown } from "../base/errors.js";
import { checkDimension, checkOrder, checkPositive } from "../base/limits.js";
import type { Code } from "../code/code.js";

export const SIMULATION_FORMAT = "groupcode-simulation/1";

export interface Simulation extends Pick<Code, "n" | "M" | "generators" | "d"> {
  format: typeof SIMULATION_FORMAT;
  seed: string;
  results: ErrorRate[];
}

export interface ErrorRate {
  /** In dB. */
  ebn0: number;
  trials: number;
  errors: number;
  wordErrorRate: number;
  /** Holds the true rate at least 95% of the time. With no error seen, only its upper end says anything. */
  interval: [low: number, high: number];
  /** It passes 1 where the noise is strong. */
  unionBound: number;
}

export function checkSimulation(value: unknown): Simulation {
  const { format, n, M, d, results } = Object(value) as Simulation;
  if (format !== SIMULATION_FORMAT) {
    throw new InputError(`format is ${shown(format)}; expected "${SIMULATION_FORMAT}", as simulate writes it`);
  }
  checkDimension(n);
  checkOrder(M);
  checkPositive("d", d);
  if (!Array.isArray(results)) throw new InputError(`results is ${shown(results)}; expected a list`);
  const isRate = (rate: unknown): boolean => typeof rate === "number" && rate >= 0 && rate <= 1;
  for (const result of results) {
    const { ebn0, wordErrorRate, interval, unionBound } = Object(result) as ErrorRate;
    const hasInterval = Array.isArray(interval) && interval.length === 2 && interval.every(isRate);
    if (Number.isFinite(ebn0) && Number.isFinite(unionBound) && isRate(wordErrorRate) && hasInterval) continue;
    throw new InputError(`a result is ${shown(result)}; expected ebn0, wordErrorRate, interval and unionBound`);
  }
  return value as Simulation;
}
