// A walk over frames, by adding minimal vectors, that always takes the best move to a frame not yet seen.
//
// A frame's strain is the sum of its squared inner products, with light terms that hold the lengths and the order
// near their aims. Each step scores every move, and notes the least strained one that gives an allowed order.
import { reserve, reserveZeroed, Span, spanAt } from "../../memory";
import { openProgram } from "../../simplex/simplex";
import { ORDER_PULL, STEPS_PER_APPRAISAL } from "../tuning";
import { appraise } from "./appraisal";
import {
  anglesIn,
  determinant,
  frameGram,
  minimalNorm,
  minimalVector,
  moveVector,
  productsWith,
  rank,
  stride,
  vectorCount,
} from "./frame";

const MEMORY_BITS = 14;
const APPRAISED: u32 = 0x5bd1e995;

/** Adding sign times a minimal vector to one vector of the frame. */
@unmanaged
class Move {
  strain: f64 = 0;
  moved: i32 = 0;
  step: i32 = 0;
  sign: i32 = 0;
  hash: u32 = 0;

  /** Takes over a move that is less strained, unless it has been seen. */
  challenge(strain: f64, moved: i32, step: i32, sign: i32, hash: u32): void {
    if (strain >= this.strain || seen[hash >> (32 - MEMORY_BITS)] === hash) return;
    this.strain = strain;
    this.moved = moved;
    this.step = step;
    this.sign = sign;
    this.hash = hash;
  }

  markSeen(): void {
    seen[this.hash >> (32 - MEMORY_BITS)] = this.hash;
  }
}

const next = changetype<Move>(memory.data(offsetof<Move>(), 8));
const allowed = changetype<Move>(memory.data(offsetof<Move>(), 8));

export let stepCount = 0;
let leastOrder = 0;
let mostOrder = 0;
let cyclic = false;
let aimedNorm: f64 = 0;
let lengthWeight: f64 = 0;
/** The strain under which a frame is appraised. It drifts, so that one step in STEPS_PER_APPRAISAL has one. */
let gate: f64 = 0;
let seen = spanAt<u32>(0);
let squareSums = spanAt<f32>(0);
let slopes = spanAt<f32>(0);
let couplings = spanAt<f32>(0);
let coupledRows = spanAt<i32>(0);

/** Moves the frame from the basis to the given vectors. False if they do not span the space. */
export function startWalk(start: Span<i32>, least: i32, most: i32, onlyCyclic: bool, norm: f64, pull: f64): bool {
  leastOrder = least;
  mostOrder = most;
  cyclic = onlyCyclic;
  aimedNorm = norm;
  lengthWeight = pull;
  next.moved = -1;
  stepCount = 0;
  gate = 0.1 * rank * rank * norm * minimalNorm;
  seen = reserveZeroed<u32>(1 << MEMORY_BITS);
  squareSums = reserve<f32>(stride);
  slopes = reserve<f32>(stride);
  couplings = reserve<f32>(rank);
  coupledRows = reserve<i32>(rank);
  openProgram(rank, vectorCount);
  for (let j = 0; j < rank; j++) {
    start[j * rank + j] -= 1;
    if (!moveVector(j, start.from(j * rank), 1)) return false;
  }
  start[0] += 1;
  return determinant > 0 || moveVector(0, start, -2);
}

function lengthStrain(norm: f64): f64 {
  return lengthWeight * (norm - aimedNorm) * (norm - aimedNorm);
}

function orderStrain(order: f64): f64 {
  const excess = (ORDER_PULL * aimedNorm * (order - leastOrder)) / leastOrder;
  return excess * excess;
}

/** The strain without its term for the order. */
function shapeStrain(): f64 {
  let sum: f64 = 0;
  for (let j = 0; j < rank; j++) {
    sum += lengthStrain(frameGram[j * rank + j]);
    for (let other = 0; other < j; other++) sum += frameGram[j * rank + other] * frameGram[j * rank + other];
  }
  return sum;
}

function sumSquares(): void {
  const sums = squareSums;
  sums.clear(stride);
  for (let j = 0; j < rank; j++) {
    const products = productsWith(j);
    for (let index = 0, length = stride; index < length; index += 4) {
      sums.setVector(index, f32x4.add(sums.vector(index), f32x4.mul(products.vector(index), products.vector(index))));
    }
  }
}

/** The part of a move's change in strain that goes with its sign. Most inner products of a good frame are zero. */
function writeSlopes(j: i32): void {
  const factors = couplings;
  const rows = coupledRows;
  const target = slopes;
  const length = stride;
  let count = 0;
  for (let other = 0; other < rank; other++) {
    factors[count] = <f32>(2 * frameGram[j * rank + other]);
    rows[count] = other * length;
    count += <i32>(other !== j && factors[count] !== 0);
  }
  const products = productsWith(0);
  for (let index = 0; index < length; index += 16) {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    for (let at = 0; at < count; at++) {
      const factor = v128.load32_splat(factors.address(at));
      const source = products.address(rows[at] + index);
      first = f32x4.add(first, f32x4.mul(factor, v128.load(source)));
      second = f32x4.add(second, f32x4.mul(factor, v128.load(source, 16)));
      third = f32x4.add(third, f32x4.mul(factor, v128.load(source, 32)));
      fourth = f32x4.add(fourth, f32x4.mul(factor, v128.load(source, 48)));
    }
    const at = target.address(index);
    v128.store(at, first);
    v128.store(at, second, 16);
    v128.store(at, third, 32);
    v128.store(at, fourth, 48);
  }
}

/** Frames with the same order and strain are taken for the same one; most are, up to a symmetry of the lattice. */
function considerMove(j: i32, step: i32, partialStrain: f64, mayMove: bool): void {
  const sign = slopes[step] > 0 ? -1 : 1;
  const order = <i32>determinant + sign * anglesIn(j)[step];
  if (order <= 0) return;
  const norm = frameGram[j * rank + j] + 2 * sign * <f64>productsWith(j)[step] + minimalNorm;
  const strain = partialStrain + lengthStrain(norm) + orderStrain(order);
  const hash = (<u32>order * 0x9e3779b1 + ((reinterpret<u32>(<f32>strain) + 64) >> 7)) * 0x85ebca6b;
  if (mayMove) next.challenge(strain, j, step, sign, hash);
  if (order >= leastOrder && order <= mostOrder) allowed.challenge(strain, j, step, sign, hash ^ APPRAISED);
}

/** Screens the moves of vector j, each with its better sign, by their inner products alone. */
function scoreMoves(j: i32, strain: f64, mayMove: bool): void {
  writeSlopes(j);
  const base = strain - lengthStrain(frameGram[j * rank + j]);
  const offset = i32x4.splat(<i32>determinant - leastOrder);
  const span = i32x4.splat(mostOrder - leastOrder);
  const own = productsWith(j);
  const changes = anglesIn(j);
  const sums = squareSums;
  const signed = slopes;
  const count = vectorCount;
  for (let index = 0; index < count; index += 4) {
    const moveBar = f32x4.splat(mayMove ? <f32>(next.strain - base) : -f32.MAX_VALUE);
    const allowedBar = f32x4.splat(<f32>(allowed.strain - base));
    let rises = moveBar;
    let bits = 0;
    // This inner loop makes no calls, so its operands stay in registers.
    for (; index < count; index += 4) {
      const slope = signed.vector(index);
      const product = own.vector(index);
      rises = f32x4.sub(f32x4.sub(sums.vector(index), f32x4.mul(product, product)), f32x4.abs(slope));
      const subtracts = i32x4.gt_s(slope, i32x4.splat(0));
      const offsets = i32x4.add(offset, i32x4.sub(v128.xor(changes.vector(index), subtracts), subtracts));
      const isAllowed = v128.and(i32x4.eq(i32x4.min_u(offsets, span), offsets), f32x4.lt(rises, allowedBar));
      bits = i32x4.bitmask(v128.or(isAllowed, f32x4.lt(rises, moveBar)));
      if (bits !== 0) break;
    }
    for (; bits !== 0; bits &= bits - 1) {
      const step = index + ctz(bits);
      considerMove(j, step, base + sums[step] - own[step] * own[step] - abs(signed[step]), mayMove);
    }
  }
}

/** For when every move has been made before: any will do that takes the order toward its aim. */
function chooseAnyMove(): void {
  const scramble = <i32>((<u32>stepCount * 0x9e3779b1) >> 8);
  next.moved = scramble % rank;
  next.step = (scramble / rank) % vectorCount;
  next.sign = anglesIn(next.moved)[next.step] > 0 === determinant < leastOrder ? 1 : -1;
  if (determinant + next.sign * anglesIn(next.moved)[next.step] <= 0) next.sign = -next.sign;
}

/** One step. True if it passed by a group that may beat the cut-off, which it has then written. */
export function stepWalk(squaredCutoff: f64, group: Span<i32>): bool {
  sumSquares();
  const strain = shapeStrain();
  // Moving one vector twice running mostly undoes the first move.
  const lastMoved = next.moved;
  next.strain = Infinity;
  allowed.strain = gate;
  for (let j = 0; j < rank; j++) scoreMoves(j, strain, j !== lastMoved);

  const isAppraised = allowed.strain < gate;
  gate = min(1e30, gate * (isAppraised ? 0.99 : 1 + 0.01 / STEPS_PER_APPRAISAL));
  if (isAppraised) allowed.markSeen();
  const passes = isAppraised && appraise(allowed.moved, allowed.step, allowed.sign, cyclic, squaredCutoff, group);

  if (next.strain === Infinity) chooseAnyMove();
  else next.markSeen();
  moveVector(next.moved, minimalVector(next.step), next.sign);
  stepCount++;
  return passes;
}
