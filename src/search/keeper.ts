import type { Code } from "../code/code.js";
import type { GroupSpec } from "../code/group.js";
import { solveAbove } from "../code/solve.js";
import { cutoffBelow, type TaskContext } from "./plan.js";

/** Keeps the best of the groups that one task solves; of equals, the first. */
export class Keeper {
  best: Code | undefined;
  protected readonly context: TaskContext;

  constructor(context: TaskContext) {
    this.context = context;
  }

  /** The d under which a group is of no use. Asking is also a chance for the task to be stopped. */
  cutoff(): number {
    this.context.checkStop();
    return Math.max(this.context.cutoff, cutoffBelow(this.best?.d ?? 0));
  }

  offer(spec: GroupSpec): void {
    const code = solveAbove(this.context.core, spec, this.cutoff());
    if (code && code.d > (this.best?.d ?? 0)) this.best = code;
  }
}
