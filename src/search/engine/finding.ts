import { orderLimit } from "../../base/limits.js";
import { meetsRankin } from "../../code/bounds.js";
import type { Code } from "../../code/code.js";
import type { JobOptions } from "./job.js";

/** The code that a task hands in. */
export interface Finding {
  code: Code;
  /** The method that the task ran. */
  foundBy: string;
  task: number;
}

/** What decides the winner. */
export type Goal = Pick<JobOptions, "n" | "M" | "distance" | "group">;

/** What the search makes as large as it can: d, or for a distance the number of points. 0 without a code. */
export function meritOf({ distance }: Pick<Goal, "distance">, code: Code | undefined): number {
  return (distance === undefined ? code?.d : code?.M) ?? 0;
}

/** A code that nothing can beat ends the search: it meets Rankin's bound for the M asked for, or has the largest M. */
export function isUnbeatable({ n, M, distance, group }: Goal, finding: Pick<Finding, "code"> | undefined): boolean {
  if (!finding) return false;
  if (distance !== undefined) return finding.code.M === orderLimit(n, group === "signed");
  return M !== undefined && meetsRankin(n, M, finding.code.d);
}

/**
 * The larger merit, then the larger d, then the lower task. Unbeatable codes tie, so it does not matter which
 * was met first.
 */
export function betterOf(goal: Goal, first?: Finding, second?: Finding): Finding | undefined {
  if (!first || !second) return first ?? second;
  const [firstIsTop, secondIsTop] = [isUnbeatable(goal, first), isUnbeatable(goal, second)];
  const lead =
    firstIsTop || secondIsTop
      ? Number(firstIsTop) - Number(secondIsTop)
      : meritOf(goal, first.code) - meritOf(goal, second.code) || first.code.d - second.code.d;
  return (lead || second.task - first.task) >= 0 ? first : second;
}
