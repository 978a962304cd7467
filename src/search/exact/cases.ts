// The cases of one order, numbered through all its sections.
import type { Family } from "../job.js";
import { commutativeSections } from "./commutative.js";
import { cyclicSections } from "./cyclic.js";
import { caseAt, caseCount, choiceCount, lastWhere, nextPrefix, type Section } from "./section.js";

/** Cases that share a prefix, and whose last choices run from `first` up to `end`. */
export interface Run {
  section: Section;
  /** All choices but the last. */
  choices: number[];
  first: number;
  end: number;
}

export class Cases {
  readonly count: bigint;
  /** Each of the cases before this one has M points. */
  readonly sureCount: bigint;
  readonly #sections: Section[];
  readonly #starts = [0n];

  constructor(n: number, M: number, group: Family) {
    this.#sections = group === "cyclic" ? cyclicSections(n, M) : commutativeSections(n, M);
    for (const [at, section] of this.#sections.entries()) this.#starts.push(this.#starts[at] + caseCount(section));
    this.sureCount = this.#starts[1];
    this.count = this.#starts[this.#sections.length];
  }

  /** The cases from `start` up to `end`, in runs of at most `longest`. It takes two planes or more. */
  *runs(start: bigint, end: bigint, longest: number): Generator<Run> {
    const starts = this.#starts;
    for (let at = lastWhere(0, starts.length - 1, (place) => starts[place] <= start); starts[at] < end; at++) {
      const section = this.#sections[at];
      const from = start > starts[at] ? start : starts[at];
      const choices = caseAt(section, from - starts[at]);
      const last = choices.length - 1;
      for (let left = Number((end < starts[at + 1] ? end : starts[at + 1]) - from); left > 0; ) {
        const first = choices[last];
        const limit = choiceCount(section, choices, last);
        const length = Math.min(limit - first, left, longest);
        yield { section, choices: choices.slice(0, last), first, end: first + length };
        left -= length;
        choices[last] += length;
        if (choices[last] === limit) nextPrefix(section, choices);
      }
    }
  }
}
