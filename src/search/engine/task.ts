import type { Random } from "../../base/random.js";
import { solveAbove } from "../../code/solve.js";
import type { GroupSpec } from "../../group/blocks.js";
import { type Core, LopsidedError } from "../../wasm/core.js";
import type { Finding } from "./finding.js";

/** One numbered task while it runs. It keeps the best of the groups that it is offered; of equals, the first. */
export class Task {
  best: Finding | undefined;

  constructor(
    readonly number: number,
    readonly core: Core,
    /** The task's own stream. */
    readonly random: Random,
    /** The best merit of earlier tasks, or 0. It may only be used to drop what is provably below it. */
    readonly earlierBest: number,
    /** Long tasks call this often. It throws once the search is over, which abandons the task. */
    readonly checkStop: () => void,
  ) {}

  /** The d under which a group is of no use. The margin is well above the solver's error, so a tie is never dropped. */
  cutoff(): number {
    return Math.max(this.earlierBest, this.best?.code.d ?? 0) * (1 - 1e-8);
  }

  offer(spec: GroupSpec, foundBy: string): void {
    try {
      const code = solveAbove(this.core, spec, this.cutoff(), "auto", this.checkStop);
      this.keep(code && { code, foundBy, task: this.number });
    } catch (error) {
      // A group that cannot be solved is passed over, unless the search would be left without a code.
      if (!(error instanceof LopsidedError) || (this.number === 0 && !this.best)) throw error;
    }
  }

  keep(finding: Finding | undefined): void {
    if (finding && finding.code.d > (this.best?.code.d ?? 0)) this.best = finding;
  }

  /** For a step whose result steers the task. It knows nothing of earlier tasks, which differ from run to run. */
  trial(random: Random = this.random): Task {
    return new Task(this.number, this.core, random, 0, this.checkStop);
  }

  /** For a step that compares groups of its own, before the task is offered any. */
  branch(): Task {
    return new Task(this.number, this.core, this.random, this.earlierBest, this.checkStop);
  }
}
