import { InputError, shown } from "../../base/errors.js";
import { checkChoice, checkDimension, checkOrder, checkPositive } from "../../base/limits.js";
import type { Code } from "../../code/code.js";
import { type Family, familyOf, groupsOf, isInScope, scopeOf, traitsOf } from "../../code/family.js";
import { verify } from "../../code/verify.js";
import { muOf } from "../../group/blocks.js";

export const METHODS = ["auto", "shell", "uniform", "exchange", "coset", "lattice", "exact"] as const;
export type Method = (typeof METHODS)[number];

/** The options that decide what each numbered task does. */
export interface JobOptions {
  n: number;
  M: number;
  /** Default: auto. */
  method?: Method;
  /** Default: "0". A number counts as its decimal text. */
  seed?: string | number;
  /** Allows up to 5% more points than M, where that gives a larger d. */
  atLeast?: boolean;
  /** Default: cyclic. */
  group?: Family;
  /** Λ_k for the method shell, in place of the table's. */
  centerDensity?: number;
  /** A known code to start from. The result is never worse. */
  from?: Code;
}

/** Checked options with their defaults filled in. It is plain data, so it can cross threads and be stored. */
export interface Job extends JobOptions {
  method: Method;
  seed: string;
  atLeast: boolean;
  group: Family;
}

export function createJob(options: JobOptions): Job {
  const { seed = "0", atLeast = false, centerDensity, from } = options;
  if (typeof seed !== "string" && !Number.isFinite(seed)) {
    throw new InputError(`the seed is ${shown(seed)}; expected text or a number`);
  }
  const n = checkDimension(options.n);
  const job: Job = {
    n,
    M: checkOrder(options.M),
    method: checkChoice("the method", options.method ?? "auto", METHODS),
    seed: String(seed),
    atLeast,
    group: scopeOf({ ...options, n }).family,
  };
  if (centerDensity !== undefined) {
    if (job.method !== "shell") throw new InputError(`the center density is for the method shell, not ${job.method}`);
    job.centerDensity = checkPositive("the center density", centerDensity);
  }
  if (from !== undefined) job.from = checkedStart(from, job);
  return job;
}

/** The most points that the job's code may have. */
export function largestOrder(job: Job): number {
  return scopeOf(job).mostOrder;
}

function checkedStart(from: Code, job: Job): Code {
  const { problems } = verify(from);
  if (problems.length > 0) throw new InputError(`the code to start from does not hold: ${problems[0]}`);
  if (from.n !== job.n || from.M < job.M || from.M > largestOrder(job)) {
    const orders = job.atLeast ? `from ${job.M} to ${largestOrder(job)}` : `= ${job.M}`;
    throw new InputError(
      `the code to start from has n = ${from.n} and M = ${from.M}; expected n = ${job.n} and M ${orders}`,
    );
  }
  if (!isInScope(from, scopeOf(job))) {
    throw new InputError(
      `the code to start from has ${traitsOf(from).join(" and ")}; search ${groupsOf(familyOf(from))}`,
    );
  }
  const { search: _search, pending: _pending, ...code } = from;
  return { ...code, optimal: false };
}

/** The least order allowed at which a sign flips. The points then lie on two tori, which sets them further apart. */
export function firstFlippingOrder(job: Job): number | undefined {
  return [job.M, job.M + 1].find((M) => M <= largestOrder(job) && muOf({ n: job.n, M }) === -1);
}
