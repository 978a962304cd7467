// Generators with a multiplicative symmetry: for a prime M, b is a union of cosets of a subgroup of the units.

import { fold, powerMod, primeFactors } from "../../base/integers.js";
import { randomInteger } from "../../base/random.js";
import { blocksOf } from "../../group/blocks.js";
import { walkCosets } from "../../wasm/walks.js";
import { type Job, largestOrder } from "../engine/job.js";
import type { Task } from "../engine/task.js";
import { exchangeWalk } from "./exchange.js";
import { bestSymmetries, type Symmetry } from "./symmetries.js";
import { walkBudget } from "./walk-plan.js";

export function whyNoSymmetry(job: Job): string {
  const { n, M } = job;
  if (n < 4) return `n is ${n}; the method coset needs n of at least 4`;
  const orSmooth = job.group === "cyclic" ? "" : ", or an M whose primes are all small";
  const need = `the method coset needs a prime M with M − 1 divisible by 2h, for an h from 2 to ${blocksOf(job).planes}${orSmooth}`;
  if (job.atLeast) return `${need}, and there is none from ${M} to ${largestOrder(job)}; try the method exchange`;
  const cause = primeFactors(M)[0] === M ? `${M} is a prime without one` : `${M} is not prime`;
  const hasNeighbour = bestSymmetries({ ...job, atLeast: true }).length > 0;
  return `${need}, and ${cause}; ${hasNeighbour ? "add --at-least to let it choose the prime" : "try the method exchange"}`;
}

function primitiveRootOf(prime: number): number {
  const factors = primeFactors(prime - 1);
  let root = 2;
  while (factors.some((factor) => powerMod(root, (prime - 1) / factor, prime) === 1)) root++;
  return root;
}

/** The method's task number `turn`. The symmetries take turns, and each goes through its primes. */
export function cosetTask(job: Job, symmetries: Symmetry[], turn: number, seconds: number, task: Task): void {
  const { core, random } = task;
  const { size, primes } = symmetries[turn % symmetries.length];
  const cosets = Math.floor(blocksOf(job).planes / size);
  let best = { M: 0, b: [] as number[], d: -1 };
  let left = seconds;
  // With one or two cosets a prime is exhausted at once, so a task takes each at most once.
  const most = cosets <= 2 ? primes.length : Infinity;
  // Fewer points give a slightly larger d, so the first primes come up more often.
  const first = Math.floor(primes.length * random() * random());
  for (let tried = 0; left > 0 && tried < most; tried++) {
    const M = primes[(first + tried) % primes.length];
    const primitiveRoot = primitiveRootOf(M);
    const rows = (M - 1) / (2 * size);
    const subgroup = Array.from({ length: size }, (_, at) => powerMod(primitiveRoot, at * rows, M));
    const shifts = Array.from({ length: cosets }, () => randomInteger(random, 0, rows - 1));
    const budget = walkBudget(job, Math.min(left, worthwhileSeconds(rows, cosets)), task);
    const end = walkCosets(core, { M, primitiveRoot, subgroup, shifts }, budget);
    left -= end.seconds;
    if (end.d <= best.d) continue;
    const b = end.entries.flatMap((shift) => subgroup.map((unit) => fold(unit * powerMod(primitiveRoot, shift, M), M)));
    best = { M, b, d: end.d };
  }
  const b = filledUp({ ...job, M: best.M }, best.b, seconds, task);
  task.offer({ n: job.n, M: best.M, generators: [b] }, "coset");
}

/** When a new prime is the better use of the time: by then the walk has scored a fair share of this one's unions. */
function worthwhileSeconds(rows: number, cosets: number): number {
  if (cosets <= 2) return cosets === 1 ? 0 : Infinity;
  let seconds = 4e-10 * (rows + 5000);
  for (let placed = 2; placed < cosets; placed++) seconds *= rows / (placed * (placed + 1));
  const tableSeconds = 6e-8 * rows + 1e-4;
  return Math.max(seconds, tableSeconds);
}

/** Where the cosets leave some blocks over, exchanges fill them. */
function filledUp(job: Job, b: number[], seconds: number, task: Task): number[] {
  const spare = Array.from({ length: blocksOf(job).planes - b.length }, () =>
    randomInteger(task.random, 1, job.M >> 1),
  );
  if (spare.length === 0) return b;
  const { entries } = exchangeWalk(job, [...spare, ...b], spare.length, seconds / 10, task);
  return [...entries.slice(spare.length), ...entries.slice(0, spare.length)];
}
