// A frame: k vectors of a dense lattice. The lattice modulo the frame is a group of order det F, and calling the
// frame's vectors the k full turns makes it a code, which is as good as the lattice if they are orthogonal.
//
// Everything is kept for each minimal vector of the lattice, one of each pair ±. The first k are its basis.
import { reserve, reserveZeroed, roundUp, Span, spanAt } from "../../memory";

export let rank = 0;
/** Minimal vectors, and that number padded with repeats to a multiple of sixteen. */
export let vectorCount = 0;
export let stride = 0;
export let minimalNorm: f64 = 0;
export let determinant: f64 = 0;
/** The inner products among the frame's vectors. */
export let frameGram = spanAt<f64>(0);

let vectors = spanAt<i32>(0);
let frame = spanAt<f64>(0);
let basisProducts = spanAt<f32>(0);
let products = spanAt<f32>(0);
let exactAngles = spanAt<f64>(0);
let angles = spanAt<i32>(0);
let changes = spanAt<f64>(0);

/** In the lattice's basis. */
export function minimalVector(index: i32): Span<i32> {
  return vectors.from((index % vectorCount) * rank);
}

/** The inner product of frame vector j with each minimal vector. */
export function productsWith(j: i32): Span<f32> {
  return products.from(j * stride);
}

/** Each minimal vector's coordinate along frame vector j, times det F: its angle in block j, and what it adds to det F. */
export function anglesIn(j: i32): Span<i32> {
  return angles.from(j * stride);
}

/** Starts with the basis itself as the frame. */
export function openFrame(dimension: i32, gram: Span<i32>, count: i32, minimalVectors: Span<i32>): void {
  rank = dimension;
  vectorCount = count;
  stride = roundUp(count, 16);
  minimalNorm = gram[0];
  determinant = 1;
  vectors = reserve<i32>(count * rank);
  vectors.copy(minimalVectors, count * rank);
  frame = reserveZeroed<f64>(rank * rank);
  frameGram = reserve<f64>(rank * rank);
  changes = reserve<f64>(rank);
  basisProducts = reserve<f32>(rank * stride);
  products = reserve<f32>(rank * stride);
  exactAngles = reserve<f64>(rank * stride);
  angles = reserve<i32>(rank * stride);
  for (let j = 0; j < rank; j++) {
    frame[j * rank + j] = 1;
    for (let other = 0; other < rank; other++) frameGram[j * rank + other] = gram[j * rank + other];
    for (let index = 0; index < stride; index++) {
      let product = 0;
      for (let at = 0; at < rank; at++) product += gram[j * rank + at] * minimalVector(index)[at];
      basisProducts[j * stride + index] = <f32>product;
      exactAngles[j * stride + index] = minimalVector(index)[j];
      angles[j * stride + index] = minimalVector(index)[j];
    }
  }
  products.copy(basisProducts, rank * stride);
}

/** Bareiss's update of the adjugate. Its division is exact, so rounding to the nearest integer removes all error. */
function updateAngles(moved: i32, newDeterminant: f64): void {
  const keep = f64x2.splat(newDeterminant / determinant);
  const source = exactAngles.from(moved * stride);
  for (let j = 0; j < rank; j++) {
    if (j === moved) continue;
    const take = f64x2.splat(changes[j] / determinant);
    const target = exactAngles.from(j * stride);
    const copy = anglesIn(j);
    // Adding 1.5·2^52 rounds, and leaves the integer in the low bits.
    const rounder = f64x2.splat(6755399441055744.0);
    for (let index = 0, length = stride; index < length; index += 4) {
      let low = f64x2.sub(f64x2.mul(keep, target.vector(index)), f64x2.mul(take, source.vector(index)));
      let high = f64x2.sub(f64x2.mul(keep, target.vector(index + 2)), f64x2.mul(take, source.vector(index + 2)));
      low = f64x2.add(low, rounder);
      high = f64x2.add(high, rounder);
      copy.setVector(index, i32x4.shuffle(low, high, 0, 2, 4, 6));
      target.setVector(index, f64x2.sub(low, rounder));
      target.setVector(index + 2, f64x2.sub(high, rounder));
    }
  }
  determinant = newDeterminant;
}

function updateProducts(moved: i32, step: Span<i32>, sign: i32): void {
  const target = productsWith(moved);
  for (let at = 0; at < rank; at++) {
    if (step[at] === 0) continue;
    frame[moved * rank + at] += sign * step[at];
    const factor = f32x4.splat(<f32>(sign * step[at]));
    const source = basisProducts.from(at * stride);
    for (let index = 0, length = stride; index < length; index += 4) {
      target.setVector(index, f32x4.add(target.vector(index), f32x4.mul(factor, source.vector(index))));
    }
  }
  for (let j = 0; j < rank; j++) {
    let product: f64 = 0;
    for (let at = 0; at < rank; at++) product += frame[j * rank + at] * target[at];
    frameGram[moved * rank + j] = product;
    frameGram[j * rank + moved] = product;
  }
}

/** Adds sign · step, a lattice vector, to frame vector `moved`. False, with nothing changed, if the frame would collapse. */
export function moveVector(moved: i32, step: Span<i32>, sign: i32): bool {
  for (let j = 0; j < rank; j++) {
    let change: f64 = 0;
    for (let at = 0; at < rank; at++) change += step[at] * exactAngles[j * stride + at];
    changes[j] = sign * change;
  }
  if (determinant + changes[moved] === 0) return false;
  updateAngles(moved, determinant + changes[moved]);
  updateProducts(moved, step, sign);
  return true;
}
