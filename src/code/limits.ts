// Checks on what a caller passes. Each returns its value, or throws an InputError.
import { InputError, shown } from "../core/errors.js";

export const MAX_DIMENSION = 256;
export const MAX_ORDER = 2 ** 26;

export function checkInteger(name: string, value: unknown, least: number, most = Number.MAX_SAFE_INTEGER): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const upTo = most === MAX_ORDER ? `2^26 = ${most}` : most;
  const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}, below 2^53` : `from ${least} to ${upTo}`;
  throw new InputError(`${name} is ${shown(value)}; expected an integer ${range}`);
}

export function checkPositive(name: string, value: unknown): number {
  if (typeof value === "number" && Number.isFinite(value) && value > 0) return value;
  throw new InputError(`${name} is ${shown(value)}; expected a number above 0`);
}

export function checkChoice<Choice extends string>(name: string, value: unknown, choices: readonly Choice[]): Choice {
  if (choices.includes(value as Choice)) return value as Choice;
  throw new InputError(`${name} is ${shown(value)}; expected one of ${choices.join(", ")}`);
}

export function checkDimension(n: unknown): number {
  return checkInteger("n", n, 2, MAX_DIMENSION);
}

export function checkOrder(M: unknown): number {
  return checkInteger("M", M, 2, MAX_ORDER);
}

/** More than any group needs: M ≤ 2^26 takes at most 26. */
const MAX_GENERATORS = 256;

/** Checks rows of integers against n, and returns n. Without n, it is twice the length of a row. */
export function checkGenerators(generators: unknown, n?: number): number {
  if (!Array.isArray(generators) || generators.length === 0 || generators.length > MAX_GENERATORS) {
    throw new InputError(`generators is ${shown(generators)}; expected from 1 to ${MAX_GENERATORS} rows of integers`);
  }
  let dimension = n;
  for (const b of generators) {
    if (!Array.isArray(b) || b.length === 0) throw new InputError(`b is ${shown(b)}; expected a list of integers`);
    if (dimension === undefined && 2 * b.length > MAX_DIMENSION) {
      throw new InputError(
        `b has ${b.length} entries; expected at most ${MAX_DIMENSION / 2}, for n = ${MAX_DIMENSION}`,
      );
    }
    dimension ??= 2 * b.length;
    if (b.length !== checkDimension(dimension) >> 1) {
      const entries = b.length === 1 ? "1 entry" : `${b.length} entries`;
      throw new InputError(`b has ${entries}; expected ${dimension >> 1}, for n = ${dimension}`);
    }
    for (const entry of b) {
      if (!Number.isSafeInteger(entry)) {
        throw new InputError(`b has the entry ${shown(entry)}; expected an integer, below 2^53 in size`);
      }
    }
  }
  return dimension as number;
}
