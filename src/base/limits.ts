// Checks on what a caller passes. Each returns its value, or throws an InputError.
import { InputError, shown } from "./errors.js";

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
