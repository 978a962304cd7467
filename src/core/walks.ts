// The walks of the heuristic searches. A walk lives in the core's scratch memory, so any solve ends it.
import type { Core } from "./core.js";
import type { Kernels } from "./kernels.js";

export interface WalkBudget {
  /** Nominal seconds, counted from the sizes of the loops, so that a walk ends at the same step on any machine. */
  seconds: number;
  /** Called between slices of the walk with its best d. Returning true ends it. */
  isDone(d: number): boolean;
}

export interface WalkEnd {
  entries: number[];
  d: number;
  /** Nominal seconds spent, fewer than the budget if the walk ran out of places to go. */
  seconds: number;
}

const SLICE_NANOSECONDS = 2e6;
const SLICE_STEPS = 2000;

function finish(core: Core, advance: Kernels["advanceExchange"], length: number, budget: WalkBudget): WalkEnd {
  const limit = 1e9 * budget.seconds;
  for (let work = 0; ; ) {
    const alive = advance(Math.min(limit, work + SLICE_NANOSECONDS), core.buffer);
    const d = Math.sqrt(core.doubles[0]);
    work = core.doubles[1];
    if (budget.isDone(d) || !alive || work >= limit) {
      return { entries: Array.from(core.integers.subarray(4, 4 + length)), d, seconds: work / 1e9 };
    }
  }
}

export interface ExchangeStart {
  M: number;
  /** An angle for each block. */
  entries: number[];
  /** Only so many entries, from the first, may change. */
  free: number;
  /** Scales the sharpness of the energy. */
  boost: number;
}

export function walkExchanges(core: Core, { M, entries, free, boost }: ExchangeStart, budget: WalkBudget): WalkEnd {
  // This leaves the entries at the start of the buffer.
  core.setGroup(M, [entries]);
  core.abi.startExchange(core.buffer, free, boost);
  return finish(core, core.abi.advanceExchange, entries.length, budget);
}

export interface CosetStart {
  M: number;
  primitiveRoot: number;
  /** One of each pair ± in the subgroup. */
  subgroup: number[];
  /** The logarithm of one entry from each coset. */
  shifts: number[];
}

/** The entries of the result are shifts. */
export function walkCosets(
  core: Core,
  { M, primitiveRoot, subgroup, shifts }: CosetStart,
  budget: WalkBudget,
): WalkEnd {
  core.setGroup(M, [subgroup]);
  core.integers.set(shifts);
  core.abi.startCosets(core.buffer, shifts.length, primitiveRoot);
  return finish(core, core.abi.advanceCosets, shifts.length, budget);
}

export interface FrameStart {
  gram: number[][];
  /** One of each pair ±, the basis first. */
  minimalVectors: number[][];
  frame: number[][];
  /** The squared length that a frame's vectors should have. */
  norm: number;
  /** What a squared error in that counts for, beside a squared inner product. */
  lengthWeight: number;
  /** The least and the greatest order allowed. */
  orders: [number, number];
  cyclic: boolean;
}

export interface FrameVisitor {
  /** Read before each slice of the walk. It only spares calls of `visit`, and never changes the path. */
  cutoff(): number;
  /** Gets each group that may beat the cut-off. It must not use the walk's core. */
  visit(M: number, generators: number[][]): void;
}

/** False if the frame does not span the space. */
export function walkFrames(core: Core, start: FrameStart, steps: number, visitor: FrameVisitor): boolean {
  const { gram, minimalVectors, frame, norm, lengthWeight, orders, cyclic } = start;
  const { startFrames, advanceFrames } = core.abi;
  const rank = gram.length;
  core.integers.set([...gram, ...frame, ...minimalVectors].flat());
  if (!startFrames(core.buffer, rank, minimalVectors.length, ...orders, cyclic, norm, lengthWeight)) return false;
  for (let step = 0; step < steps; ) {
    const until = Math.min(steps, step + SLICE_STEPS);
    const found = advanceFrames(until, visitor.cutoff(), core.buffer);
    step = found < 0 ? until : found;
    if (found < 0) continue;
    const group = core.integers;
    visitor.visit(
      group[0],
      gram.map((_, row) => Array.from(group.subarray(1 + row * rank, 1 + (row + 1) * rank))),
    );
  }
  return true;
}
