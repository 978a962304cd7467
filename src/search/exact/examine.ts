// Finds the best code among some cases: the sieve rules out nearly all, and the solver takes the rest.
import { meetsRankin } from "../../code/bounds.js";
import type { Code } from "../../code/code.js";
import { solveAbove } from "../../code/solve.js";
import { sieve } from "../../core/sieve.js";
import type { Job } from "../job.js";
import { cutoffBelow, type TaskContext } from "../plan.js";
import type { Run } from "./section.js";

/** The sieve stops at this many survivors, since one of them has probably raised the cut-off. */
const MOST_SURVIVORS = 8;

/** Keeps the first of the best codes that it is shown. */
export class Examiner {
  best: Code | undefined;
  /** Whether the best code meets Rankin's bound, which makes further cases pointless. */
  settled = false;
  readonly #job: Job;
  readonly #context: TaskContext;
  #cutoff: number;

  constructor(job: Job, context: TaskContext) {
    this.#job = job;
    this.#context = context;
    this.#cutoff = context.cutoff;
  }

  solve(M: number, generators: number[][] | undefined): void {
    if (!generators || this.settled) return;
    this.#context.checkStop();
    const { n } = this.#job;
    const code = solveAbove(this.#context.core, { n, M, generators }, this.#cutoff);
    if (!code || code.d <= (this.best?.d ?? 0)) return;
    this.best = code;
    this.#cutoff = Math.max(this.#cutoff, cutoffBelow(code.d));
    this.settled = meetsRankin(n, this.#job.M, code.d);
  }

  /** Without room for the sieve's `lasts`, every case goes to the solver. */
  examine(M: number, { section, choices, first, end }: Run, room?: Int32Array): void {
    for (let next = first; next < end && !this.settled; ) {
      if (!room || this.#cutoff === 0) {
        this.solve(M, section.generators([...choices, next++]));
        continue;
      }
      this.#context.checkStop();
      const lasts = room.subarray(0, end - next);
      section.writeLasts(next, lasts);
      const survivors = sieve(this.#context.core, section.prefix(choices), lasts, this.#cutoff, MOST_SURVIVORS);
      for (const place of survivors) this.solve(M, section.generators([...choices, next + place]));
      next = survivors.length < MOST_SURVIVORS ? end : next + survivors[MOST_SURVIVORS - 1] + 1;
    }
  }
}
