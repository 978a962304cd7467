// Which sizes of coset suit a job.
import { primeFactors } from "../../base/integers.js";
import { MAX_SCANNED_ORDER } from "../../base/limits.js";
import { blocksOf } from "../../group/blocks.js";
import { type Job, largestOrder } from "../engine/job.js";

export interface Symmetry {
  /** The entries of b in one coset: half the order of the subgroup. */
  size: number;
  /** The orders that have such a subgroup. */
  primes: number[];
  /** About how many near rows a search can clear, in bits. Plain exchanges are worth about 70. */
  promise: number;
}

const MOST_PRIMES = 400;
/** A walk of some seconds is worth about as much as trying 2^36 generators. */
const SEARCHABLE_BITS = 36;

/** The most promising first: one, or two where they are close. */
export function bestSymmetries(job: Job): Symmetry[] {
  const { planes } = blocksOf(job);
  const sizes = Array.from({ length: Math.max(0, planes - 1) }, (_, index) => index + 2);
  const ranked = sizes
    .filter((size) => primesFor(job, size, 1).length > 0)
    .map((size) => ({ size, promise: promiseOf(job, size) }))
    .sort((first, second) => second.promise - first.promise);
  return ranked
    .filter(({ promise }, place) => place < 2 && promise >= 0.8 * ranked[0].promise)
    .map((symmetry) => ({ ...symmetry, primes: primesFor(job, symmetry.size, MOST_PRIMES) }));
}

function primesFor(job: Job, size: number, most: number): number[] {
  const primes: number[] = [];
  const step = 2 * size;
  const last = Math.min(largestOrder(job), MAX_SCANNED_ORDER);
  for (let M = Math.ceil((job.M - 1) / step) * step + 1; M <= last && primes.length < most; M += step) {
    if (primeFactors(M)[0] === M) primes.push(M);
  }
  return primes;
}

/** log₂, joined by straight lines between the powers of two, so that every host agrees on it. */
function bits(value: number): number {
  const whole = 31 - Math.clz32(Math.max(1, value));
  return whole + Math.max(1, value) / (1 << whole) - 1;
}

/** Rows come in sets of `size` equal ones, so each bit of choice clears that many of them. */
function promiseOf(job: Job, size: number): number {
  const { planes } = blocksOf(job);
  const primeCount = (Math.min(largestOrder(job), MAX_SCANNED_ORDER) - job.M) / (0.7 * bits(job.M) * size);
  let choice = 1 + bits(primeCount);
  for (let coset = 2; coset * size <= planes; coset++) choice += Math.max(0, bits(job.M / (2 * size)) - bits(coset));
  // For a prime p that divides the size, p entries of each coset sum to zero. That hurts, and most for a small p.
  const oddPrime = primeFactors(size).find((prime) => prime > 2) ?? Infinity;
  const soundness = oddPrime < 7 ? 0.05 * oddPrime : 1 - 1 / oddPrime;
  const fullness = Math.max(0.05, 1 - (4 * (planes % size)) / planes);
  return size * Math.min(choice, SEARCHABLE_BITS) * soundness * fullness;
}
