// Nearly orthogonal frames in a dense lattice: the lattice modulo the frame is the group.

import { InputError } from "../../base/errors.js";
import type { Random } from "../../base/random.js";
import { root } from "../../base/root.js";
import type { Code } from "../../code/code.js";
import { blocksOf } from "../../group/blocks.js";
import { hasAllPoints, invariantFactors } from "../../group/group.js";
import { type FrameVisitor, walkFrames } from "../../wasm/walks.js";
import { firstFlippingOrder, type Job, largestOrder } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import type { Task } from "../engine/task.js";
import { densestLattice, type Lattice, MOST_LATTICE_PLANES } from "./dense-lattices.js";
import { drawGenerator } from "./uniform.js";
import { walkingPlan, walkSeconds } from "./walk-plan.js";

export function suitsLattice(job: Job): boolean {
  const { planes } = blocksOf(job);
  return planes >= 2 && planes <= MOST_LATTICE_PLANES;
}

export function planLattice(job: Job): Plan {
  if (!suitsLattice(job)) {
    const most = 2 * MOST_LATTICE_PLANES + 1;
    throw new InputError(`n is ${job.n}; the method lattice takes n from 4 to ${most}, so try the method exchange`);
  }
  const run = latticeRunner(job);
  return walkingPlan(job, (number, task) => run(walkSeconds(job, number), task));
}

/** Longer walks do no better than new starts. */
const STEPS_PER_START = 20_000;
const SINGULAR_START_STEPS = 100;

export function latticeRunner(job: Job): (seconds: number, task: Task) => void {
  const { n } = job;
  // Under a sign block that flips, the points lie on two tori, and the lattice is that of one of them.
  const layers = job.M >= 4 && firstFlippingOrder(job) ? 2 : 1;
  const orders: [number, number] = [Math.ceil(job.M / layers), Math.floor(largestOrder(job) / layers)];
  let lattice: Lattice | undefined;

  return (seconds, task) => {
    lattice ??= densestLattice(blocksOf(job).planes);
    const torus = bestTorus(lattice, orders, job.group === "cyclic", seconds, task.branch());
    if (torus && layers === 1) task.offer({ ...torus, n }, "lattice");
    if (torus && layers === 2) {
      for (const b of liftsOf(torus.generators[0], n, torus.M))
        task.offer({ n, M: 2 * torus.M, generators: [b] }, "lattice");
    }
    // A short walk may meet no frame of the right order.
    task.offer({ n, M: job.M, generators: [drawGenerator(n, job.M, task.random)] }, "lattice");
  };
}

/** The best code in an even dimension that some walks over frames find. */
function bestTorus(
  lattice: Lattice,
  orders: [number, number],
  cyclic: boolean,
  seconds: number,
  task: Task,
): Code | undefined {
  const planes = lattice.gram.length;
  const n = 2 * planes;
  const visitor: FrameVisitor = {
    cutoff() {
      task.checkStop();
      return task.cutoff();
    },
    visit(M, generators) {
      task.offer({ n, M, generators: invariantFactors({ n, M, generators }).map(({ angles }) => angles) }, "lattice");
    },
  };
  // The budget is in steps alone: what the visitor costs depends on the cut-off.
  const stepSeconds = 1e-9 * (300 + planes * (120 + 2.4 * lattice.minimalVectors.length));
  const norm = frameNorm(lattice, orders[0]);
  for (let left = Math.ceil(seconds / stepSeconds); left > 0; ) {
    const steps = Math.min(left, STEPS_PER_START);
    // A short frame can shed strain by shrinking, so it needs a firmer hold on its lengths.
    const lengthWeight = (0.05 + lattice.gram[0][0] / norm) * (0.6 + task.random());
    const start = { ...lattice, frame: drawFrame(lattice, norm, task.random), norm, lengthWeight, orders, cyclic };
    left -= walkFrames(task.core, start, steps, visitor) ? steps : SINGULAR_START_STEPS;
  }
  return task.best?.code;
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
    .filter((lift) => hasAllPoints({ n, M: 2 * order, generators: [lift] }));
}
