import { meetsRankin } from "../../code/bounds.js";
import type { Code } from "../../code/code.js";
import type { Job } from "./job.js";

/** The code that a task hands in. */
export interface Finding {
  code: Code;
  /** The method that the task ran. */
  foundBy: string;
  task: number;
}

/** Nothing can beat a code that meets Rankin's bound for the M asked for, so it ends the search. */
export function isUnbeatable({ n, M }: Pick<Job, "n" | "M">, finding: Finding | undefined): boolean {
  return finding !== undefined && meetsRankin(n, M, finding.code.d);
}

/** The larger d, then the lower task. Codes at Rankin's bound tie, so it does not matter which was met first. */
export function betterOf(job: Pick<Job, "n" | "M">, first?: Finding, second?: Finding): Finding | undefined {
  if (!first || !second) return first ?? second;
  const [firstScore, secondScore] = [first, second].map((one) => (isUnbeatable(job, one) ? Infinity : one.code.d));
  if (firstScore !== secondScore) return firstScore > secondScore ? first : second;
  return first.task <= second.task ? first : second;
}
