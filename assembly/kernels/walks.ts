// The walks of the heuristic searches. A walk lives in scratch memory, so any other call ends it.
import { columns } from "../group";
import { releaseScratch, Span, spanAt } from "../memory";
import { cosetCount } from "../walks/coset/periods";
import * as coset from "../walks/coset/walk";
import * as exchange from "../walks/exchange/walk";
import { openFrame } from "../walks/lattice/frame";
import * as frame from "../walks/lattice/walk";

/** Writes the best d², the work so far, and the best entries. */
function report(result: usize, squaredDistance: f64, work: f64, entries: Span<i32>, count: i32): void {
  store<f64>(result, squaredDistance);
  store<f64>(result, work, 8);
  spanAt<i32>(result + 16).copy(entries, count);
}

export function startExchange(entries: usize, freeColumns: i32, boost: f64): void {
  releaseScratch();
  exchange.startWalk(spanAt<i32>(entries), freeColumns, boost);
}

/** Walks until the work reaches `until`. False if the walk has ended. */
export function advanceExchange(until: f64, result: usize): bool {
  let alive = true;
  while (alive && exchange.work < until) alive = exchange.stepWalk();
  report(result, exchange.bestSquaredDistance, exchange.work, exchange.bestGenerator, columns);
  return alive;
}

export function startCosets(shifts: usize, cosets: i32, primitiveRoot: i32): void {
  releaseScratch();
  coset.startWalk(spanAt<i32>(shifts), cosets, primitiveRoot);
}

export function advanceCosets(until: f64, result: usize): bool {
  let alive = true;
  while (alive && coset.work < until) alive = coset.stepWalk();
  report(result, coset.bestSquaredDistance, coset.work, coset.bestGenerator, cosetCount);
  return alive;
}

/** `input` holds the lattice's Gram matrix, the frame, then the minimal vectors. False if the frame is singular. */
export function startFrames(
  input: usize,
  rank: i32,
  vectors: i32,
  least: i32,
  most: i32,
  cyclic: bool,
  norm: f64,
  lengthWeight: f64,
): bool {
  releaseScratch();
  const gram = spanAt<i32>(input);
  openFrame(rank, gram, vectors, gram.from(2 * rank * rank));
  return frame.startWalk(gram.from(rank * rank), least, most, cyclic, norm, lengthWeight);
}

/** Walks until step `until`, or until it writes a group that may beat the cut-off. Returns that step, or −1. */
export function advanceFrames(until: i32, cutoff: f64, group: usize): i32 {
  while (frame.stepCount < until) if (frame.stepWalk(cutoff * cutoff, spanAt<i32>(group))) return frame.stepCount;
  return -1;
}
