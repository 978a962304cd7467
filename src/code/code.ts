export const FORMAT = "groupcode/1";

/** A group code with the proof of its distance: the content of a code file. */
export interface Code {
  format: typeof FORMAT;
  /** The dimension. */
  n: number;
  /** The number of points. */
  M: number;
  /** Rows of ⌊n/2⌋ integers mod M. A cyclic code has one, the paper's b. */
  generators: number[][];
  /** For odd n, what each generator multiplies the last coordinate by. */
  mu?: 1 | -1;
  /** The initial vector. */
  x: number[];
  /** The least distance between two points. */
  d: number;
  /** The LP's dual, which proves that no other x does better with this group. */
  certificate: CertificateEntry[];
  /** True only when no group of the family searched does better. */
  optimal: boolean;
  search?: SearchRecord;
}

export interface CertificateEntry {
  /** One exponent for each generator. */
  element: number[];
  multiplier: number;
}

/** What it takes to repeat a search, bit for bit. Options that were left at their defaults are absent. */
export interface SearchRecord {
  method: string;
  seed: string;
  /** The number of tasks that were finished. */
  candidates: number;
  version: string;
  /** The M asked for. */
  M: number;
  atLeast?: boolean;
  group?: "cyclic" | "commutative";
  centerDensity?: number;
  /** The code that the search started from. */
  from?: Pick<Code, "M" | "generators">;
  /** The method whose task won. */
  foundBy: string;
  /** That task's number; −1 for the code that the search started from. */
  task: number;
  /** The share of an exact search that was done, from 0 to 1. */
  covered?: number;
  /** Present when only one shard of the tasks was done. */
  shard?: Shard;
}

/** The tasks whose number leaves the remainder `index` when divided by `count`. */
export interface Shard {
  index: number;
  count: number;
}
