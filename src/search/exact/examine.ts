// Finds the best code among some cases: the sieve rules out nearly all, and the solver takes the rest.
import { meetsRankin } from "../../code/bounds.js";
import { sieve } from "../../core/sieve.js";
import type { Job } from "../job.js";
import { Keeper } from "../keeper.js";
import type { TaskContext } from "../plan.js";
import type { Run } from "./section.js";

/** The sieve stops at this many survivors, since one of them has probably raised the cut-off. */
const MOST_SURVIVORS = 8;

export class Examiner extends Keeper {
  /** Whether the best code meets Rankin's bound, which makes further cases pointless. */
  settled = false;
  readonly #job: Job;

  constructor(job: Job, context: TaskContext) {
    super(context);
    this.#job = job;
  }

  solve(M: number, generators: number[][] | undefined): void {
    if (!generators || this.settled) return;
    const { n } = this.#job;
    this.offer({ n, M, generators });
    this.settled = meetsRankin(n, this.#job.M, this.best?.d ?? 0);
  }

  /** Without room for the sieve's `lasts`, every case goes to the solver. */
  examine(M: number, { section, choices, first, end }: Run, room?: Int32Array): void {
    for (let next = first; next < end && !this.settled; ) {
      const cutoff = this.cutoff();
      if (!room || cutoff === 0) {
        this.solve(M, section.generators([...choices, next++]));
        continue;
      }
      const lasts = room.subarray(0, end - next);
      section.writeLasts(next, lasts);
      const survivors = sieve(this.context.core, section.prefix(choices), lasts, cutoff, MOST_SURVIVORS);
      for (const place of survivors) this.solve(M, section.generators([...choices, next + place]));
      next = survivors.length < MOST_SURVIVORS ? end : next + survivors[MOST_SURVIVORS - 1] + 1;
    }
  }
}
