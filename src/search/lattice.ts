// Nearly orthogonal frames in a dense lattice: the lattice modulo the frame is the group.
import type { Code } from "../code/code.js";
import { factorGroup, groupOrder, invariantFactors } from "../code/group.js";
import { Core } from "../core/core.js";
import { InputError } from "../core/errors.js";
import { type FrameVisitor, walkFrames } from "../core/walks.js";
import { densestLattice, type Lattice, MOST_LATTICE_PLANES } from "./dense-lattices.js";
import { type Job, largestOrder } from "./job.js";
import { Keeper } from "./keeper.js";
import { type Candidate, candidate, type Plan, type TaskContext } from "./plan.js";
import type { Random } from "./random.js";
import { root } from "./root.js";
import { drawGenerator } from "./uniform.js";
import { walkingPlan, walkSeconds } from "./walk-plan.js";

export function suitsLattice({ n }: Job): boolean {
  return n >= 4 && n >> 1 <= MOST_LATTICE_PLANES;
}

export function planLattice(job: Job): Plan {
  if (!suitsLattice(job)) {
    const most = 2 * MOST_LATTICE_PLANES + 1;
    throw new InputError(`n is ${job.n}; the method lattice takes n from 4 to ${most}, so try the method exchange`);
  }
  const run = latticeRunner(job);
  return walkingPlan(job, (task, context) => run(walkSeconds(job, task), context));
}

/** Longer walks do no better than new starts. */
const STEPS_PER_START = 20_000;
const SINGULAR_START_STEPS = 100;

/** Walks have a core of their own, so that solving what they find does not end them. */
const walkingCores = new WeakMap<Core, Core>();

export function latticeRunner(job: Job): (seconds: number, context: TaskContext) => Candidate | undefined {
  const { n } = job;
  // Under a sign block that flips, the points lie on two tori, and the lattice is that of one of them.
  const layers = n % 2 === 1 && job.M >= 4 && (job.M % 2 === 0 || largestOrder(job) > job.M) ? 2 : 1;
  const orders: [number, number] = [Math.ceil(job.M / layers), Math.floor(largestOrder(job) / layers)];
  let lattice: Lattice | undefined;

  return (seconds, context) => {
    lattice ??= densestLattice(n >> 1);
    const torus = bestTorus(lattice, orders, job.group === "cyclic", seconds, context);
    const keeper = new Keeper(context);
    if (torus && layers === 1) keeper.offer({ ...torus, n });
    if (torus && layers === 2) {
      for (const b of liftsOf(torus.generators[0], n, torus.M)) keeper.offer({ n, M: 2 * torus.M, generators: [b] });
    }
    // A short walk may meet no frame of the right order.
    keeper.offer({ n, M: job.M, generators: [drawGenerator(n, job.M, context.random)] });
    return candidate("lattice", keeper.best);
  };
}

/** The best code in an even dimension that some walks over frames find. */
function bestTorus(
  lattice: Lattice,
  orders: [number, number],
  cyclic: boolean,
  seconds: number,
  context: TaskContext,
): Code | undefined {
  const planes = lattice.gram.length;
  const n = 2 * planes;
  const walker = walkingCores.get(context.core) ?? new Core();
  walkingCores.set(context.core, walker);
  const keeper = new Keeper(context);
  const visitor: FrameVisitor = {
    cutoff: () => keeper.cutoff(),
    visit(M, generators) {
      keeper.offer({ n, M, generators: invariantFactors({ n, M, generators }).map(({ angles }) => angles) });
    },
  };
  // The budget is in steps alone: what the visitor costs depends on the cut-off.
  const stepSeconds = 1e-9 * (300 + planes * (120 + 2.4 * lattice.minimalVectors.length));
  const norm = frameNorm(lattice, orders[0]);
  for (let left = Math.ceil(seconds / stepSeconds); left > 0; ) {
    const steps = Math.min(left, STEPS_PER_START);
    // A short frame can shed strain by shrinking, so it needs a firmer hold on its lengths.
    const lengthWeight = (0.05 + lattice.gram[0][0] / norm) * (0.6 + context.random());
    const start = { ...lattice, frame: drawFrame(lattice, norm, context.random), norm, lengthWeight, orders, cyclic };
    left -= walkFrames(walker, start, steps, visitor) ? steps : SINGULAR_START_STEPS;
  }
  return keeper.best;
}

/** The squared length of k orthogonal vectors that span `order` cells of the lattice. */
function frameNorm({ factor }: Lattice, order: number): number {
  const volume = factor.reduce((product, row, index) => product * row[index], order);
  return root(volume * volume, factor.length);
}

/** An orthogonal frame in a random position, rounded to the lattice by Babai's nearest plane. */
function drawFrame({ factor }: Lattice, norm: number, random: Random): number[][] {
  const dot = (first: number[], second: number[]): number =>
    first.reduce((sum, value, at) => sum + value * second[at], 0);
  const less = (from: number[], times: number, other: number[]): number[] =>
    from.map((value, at) => value - times * other[at]);
  const axes: number[][] = [];
  while (axes.length < factor.length) {
    const drawn = factor.map(() => random() - random());
    const axis = axes.reduce((rest, earlier) => less(rest, dot(rest, earlier) / norm, earlier), drawn);
    const stretch = Math.sqrt(norm / dot(axis, axis));
    axes.push(axis.map((value) => value * stretch));
  }
  return axes.map((axis) => {
    const coordinates = axis.map(() => 0);
    for (let level = axis.length - 1, rest = axis; level >= 0; level--) {
      coordinates[level] = Math.round(rest[level] / factor[level][level]);
      rest = less(rest, coordinates[level], factor[level]);
    }
    return coordinates;
  });
}

const MOST_LIFTS = 16;

/** Generators of twice the order whose even powers give the group of b. They differ in where the second torus sits. */
function liftsOf(b: number[], n: number, order: number): number[][] {
  const patterns = 1 << b.length;
  return Array.from({ length: Math.min(patterns, MOST_LIFTS) }, (_, index) => (index * 181) % patterns)
    .map((pattern) => b.map((entry, at) => entry + order * ((pattern >> at) & 1)))
    .filter((lift) => groupOrder(factorGroup({ n, M: 2 * order, generators: [lift] })) === 2 * order);
}
