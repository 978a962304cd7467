// The library for Node. Every name here is a promise to its users, so add one only on purpose.
import type { Code } from "./code/code.js";
import { type SolveOptions, solveWith } from "./code/solve.js";
import { localCore } from "./run/pool.js";

export { type BoundOptions, type Bounds, bound } from "./code/bounds.js";
export type { CertificateEntry, Code, SearchRecord, Shard } from "./code/code.js";
export type { SolveOptions } from "./code/solve.js";
export { type Verdict, verify } from "./code/verify.js";
export type { Solver } from "./core/abi.js";
export { InputError } from "./core/errors.js";
export { type BatchOptions, solveBatch } from "./run/batch.js";
export type { BatchResult } from "./run/burst.js";
export { type PoolSearchOptions as SearchOptions, search } from "./run/search.js";
export type { Family, Method } from "./search/job.js";
export type { Progress } from "./search/orchestrator.js";

/** Finds the best initial vector for one group, with its certificate. */
export function solve(options: SolveOptions): Code {
  return solveWith(localCore(), options);
}
