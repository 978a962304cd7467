// The library for Node. Every name here is a promise to its users, so add one only on purpose.
import type { Code } from "./code/code.js";
import { decodeWith, encodeWith } from "./code/coding.js";
import { type SolveOptions, solveWith } from "./code/solve.js";
import { type ExportOptions, exportWith } from "./formats/export.js";
import { localCore } from "./run/pool.js";

export { type BoundOptions, type Bounds, bound } from "./code/bounds.js";
export type { CertificateEntry, Code, SearchRecord, Shard, ShardReach, ShardRecord } from "./code/code.js";
export {
  type CanonicalOptions,
  canonicalGenerator,
  findIsometry,
  type Isometry,
  type IsometryOptions,
} from "./code/isometry.js";
export type { Family } from "./code/proof.js";
export type { SolveOptions } from "./code/solve.js";
export { type Spectrum, spectrum } from "./code/spectrum.js";
export { type Verdict, verify } from "./code/verify.js";
export type { Solver } from "./core/abi.js";
export { InputError } from "./core/errors.js";
export { readCode } from "./formats/code-file.js";
export type { ExportFormat, ExportOptions } from "./formats/export.js";
export type { ErrorRate, Simulation } from "./formats/simulation-file.js";
export { reproduce } from "./paper/reproduce.js";
export type { PaperCell, PaperFigure, PaperTable, ReproduceOptions, Reproduction } from "./paper/results.js";
export type { PlotOptions } from "./plot/options.js";
export { plot } from "./plot/plot.js";
export { type BatchOptions, solveBatch } from "./run/batch.js";
export { type Benchmark, type BenchOptions, bench, type SolverCost, type SolverResult } from "./run/bench.js";
export { type BestOptions, best } from "./run/best.js";
export type { BatchResult } from "./run/burst.js";
export { type MergeOptions, type MergeResult, merge } from "./run/merge.js";
export { type PoolSearchOptions as SearchOptions, search } from "./run/search.js";
export { type SimulateOptions, simulate } from "./run/simulate.js";
export { mergeSlurmShards, type SubmitOptions, type Submitted, slurmScript, submitToSlurm } from "./run/slurm.js";
export type { SlurmOptions } from "./run/slurm-run.js";
export { type CellResult, type SweepOptions, type SweepProgress, sweep } from "./run/sweep.js";
export type { Method } from "./search/job.js";
export type { Progress } from "./search/orchestrator.js";
export type { IncompleteRun } from "./search/shards.js";

/** Finds the best initial vector for one group, with its certificate. */
export function solve(options: SolveOptions): Code {
  return solveWith(localCore(), options);
}

/** The point of each message, from 0 to M − 1. */
export function encode(code: Code, messages: ArrayLike<number>): number[][] {
  return encodeWith(localCore(), code, messages);
}

/** The message whose point is nearest to each received point. */
export function decode(code: Code, points: readonly ArrayLike<number>[]): number[] {
  return decodeWith(localCore(), code, points);
}

/** A code in another tool's format, piece by piece, as `writeFile` and `pipeline` take it. */
export function exportCode(code: Code, options: ExportOptions): Iterable<string | Uint8Array> {
  return exportWith(localCore(), code, options);
}
