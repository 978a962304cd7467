// Puts the wasted planes of a cyclic code to use: those that repeat an entry, or that the best x leaves empty.
import { fold, multiplyMod } from "../../base/integers.js";
import { randomInteger } from "../../base/random.js";
import { meetsRankin } from "../../code/bounds.js";
import type { Code } from "../../code/code.js";
import { hasAllPoints } from "../../group/group.js";
import type { Task } from "../engine/task.js";

/** Up to twice this M every entry is priced. Beyond it, far more than half of all entries are worth their price. */
const MOST_CANDIDATES = 4096;
/** A degenerate program has many duals. An entry must beat each, and after this many the planes stay as they are. */
const MOST_DUALS = 8;
/** A smaller gain in d² is within the solver's error. */
const LEAST_GAIN = 1e-9;

/** Offers the generator, and then refills it for as long as that raises d. */
export function offerRefilled(task: Task, { n, M }: Pick<Code, "n" | "M">, b: number[], foundBy: string): void {
  const trial = task.trial();
  trial.offer({ n, M, generators: [b] }, foundBy);
  for (let refilled: Code | undefined; trial.best && trial.best.code !== refilled; ) {
    refilled = trial.best.code;
    refill(refilled, trial, foundBy);
  }
  task.keep(trial.best);
}

/** Returns once the trial has a better code, or none is in sight. */
function refill(code: Code, trial: Task, foundBy: string): void {
  const { n, M, d } = code;
  const wasted = wastedPlanes(code);
  if (wasted.length === 0 || meetsRankin(n, M, d)) return;
  const chords = chordTable(Math.min(M, 2 * MOST_CANDIDATES));
  const takesAll = M <= 2 * MOST_CANDIDATES;
  let candidates = Array.from({ length: Math.min(M >> 1, MOST_CANDIDATES) }, (_, index) => ({
    entry: takesAll ? index + 1 : randomInteger(trial.random, 1, M >> 1),
    worth: Infinity,
  }));
  for (let duals = 0, latest: Code | undefined = code; latest && duals < MOST_DUALS; duals++) {
    trial.checkStop();
    for (const candidate of candidates)
      candidate.worth = Math.min(candidate.worth, worthOf(candidate.entry, latest, chords));
    candidates = candidates.filter(({ worth }) => worth > d * d + LEAST_GAIN);
    candidates.sort((first, second) => second.worth - first.worth);
    const b = code.generators[0].map((entry, plane) => candidates[wasted.indexOf(plane)]?.entry ?? entry);
    const spec = { n, M, generators: [b] };
    if (candidates.length === 0 || !hasAllPoints(spec)) return;
    const attempt = trial.trial();
    attempt.offer(spec, foundBy);
    latest = attempt.best?.code;
    if (latest && latest.d * latest.d > d * d + LEAST_GAIN) {
      trial.keep(attempt.best);
      return;
    }
  }
}

function wastedPlanes({ M, generators: [b], x }: Code): number[] {
  const used = new Set<number>();
  return [...b.keys()].filter((plane) => {
    const entry = fold(b[plane], M);
    const isWasted = used.has(entry) || (x[2 * plane] === 0 && x[2 * plane + 1] === 0);
    if (!isWasted) used.add(entry);
    return isWasted;
  });
}

/** The entry's chords, weighted by the code's dual. Unless that exceeds d², the dual proves that the entry cannot help. */
function worthOf(entry: number, { M, certificate }: Code, chords: Float64Array): number {
  let worth = 0;
  for (const { element, multiplier } of certificate) {
    worth += multiplier * chords[Math.floor((multiplyMod(element[0], entry, M) * chords.length) / M)];
  }
  return worth;
}

/** 4 sin²(θ/2) at equal steps round the circle, by the cosine's series, since hosts differ in Math.sin. */
function chordTable(steps: number): Float64Array {
  return Float64Array.from({ length: steps }, (_, step) => {
    const angle = (2 * Math.PI * fold(step, steps)) / steps;
    let cosine = 1;
    for (let power = 28; power > 0; power -= 2) cosine = 1 - (cosine * angle * angle) / (power * (power - 1));
    return 2 - 2 * cosine;
  });
}
