// Dense f64 arithmetic. Lengths are multiples of four, and padding holds zeros.
import { Span } from "../memory/span";

export function sumOfLanes(pair: v128): f64 {
  return f64x2.extract_lane(pair, 0) + f64x2.extract_lane(pair, 1);
}

export function dot(left: Span<f64>, right: Span<f64>, length: i32): f64 {
  let low = f64x2.splat(0);
  let high = low;
  for (let j = 0; j < length; j += 4) {
    low = f64x2.add(low, f64x2.mul(left.vector(j), right.vector(j)));
    high = f64x2.add(high, f64x2.mul(left.vector(j + 2), right.vector(j + 2)));
  }
  return inline.always(sumOfLanes(f64x2.add(low, high)));
}

/** target += factor · source */
export function addMultiple(target: Span<f64>, source: Span<f64>, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let j = 0; j < length; j += 4) {
    target.setVector(j, f64x2.add(target.vector(j), f64x2.mul(factors, source.vector(j))));
    target.setVector(j + 2, f64x2.add(target.vector(j + 2), f64x2.mul(factors, source.vector(j + 2))));
  }
}

export function scale(target: Span<f64>, factor: f64, length: i32): void {
  const factors = f64x2.splat(factor);
  for (let j = 0; j < length; j += 2) target.setVector(j, f64x2.mul(factors, target.vector(j)));
}

export function largest(values: Span<f64>, length: i32): f64 {
  let most = values.vector(0);
  for (let j = 2; j < length; j += 2) most = f64x2.pmax(most, values.vector(j));
  return max(f64x2.extract_lane(most, 0), f64x2.extract_lane(most, 1));
}

export function total(values: Span<f64>, length: i32): f64 {
  let sum = f64x2.splat(0);
  for (let j = 0; j < length; j += 2) sum = f64x2.add(sum, values.vector(j));
  return sumOfLanes(sum);
}

/** Multiplies complex numbers by others. Each list holds `length` real parts, then the imaginary parts. */
export function rotate(phasors: Span<f64>, by: Span<f64>, length: i32): void {
  for (let j = 0; j < length; j += 2) {
    const real = phasors.vector(j);
    const imaginary = phasors.vector(length + j);
    const cos = by.vector(j);
    const sin = by.vector(length + j);
    phasors.setVector(j, f64x2.sub(f64x2.mul(real, cos), f64x2.mul(imaginary, sin)));
    phasors.setVector(length + j, f64x2.add(f64x2.mul(real, sin), f64x2.mul(imaginary, cos)));
  }
}
