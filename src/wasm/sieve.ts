import type { Core } from "./core.js";

/**
 * A group of order M, all but the coefficients of its last block. Its elements are the angles θ, in turns, with
 * d_j·θ_j ≡ Σ_i h_ji·θ_i (mod 1) for every block j. Only the leading blocks i have coefficients.
 */
export interface Prefix {
  M: number;
  /** For each block but the last: d_j, then h_ji for each leading block. */
  rows: number[][];
  lastDiagonal: number;
  /** A last block is a number, whose digits in these radices are its coefficients. */
  radices: number[];
  /** A leading block that is no part of the code. The radices before it are 1. */
  hidden?: number;
}

/** The most last blocks that one call takes. */
export const SIEVE_CAPACITY = 2 ** 15;

/** The places in `lasts` of the first `most` blocks whose d is not proven to be under the cut-off, which is above 0. */
export function sieve(core: Core, prefix: Prefix, lasts: Int32Array, cutoff: number, most: number): number[] {
  const { M, rows, lastDiagonal, radices, hidden = -1 } = prefix;
  const { integers, buffer } = core;
  integers.set(lasts);
  let at = lasts.length;
  for (const row of [...rows, [lastDiagonal], radices]) for (const entry of row) integers[at++] = entry;
  const form = buffer + lasts.byteLength;
  const count = core.abi.sieve(M, form, rows.length, radices.length, hidden, buffer, lasts.length, cutoff, most);
  return count === 0 ? [] : Array.from(core.integers.subarray(0, count));
}
