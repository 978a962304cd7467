// Functions of four f32 at a time, to about five digits: enough to steer a search, never used to report a result.
import { Element } from "../group/group";
import { Span } from "../memory/span";

// Loaded from memory, because engines rebuild a vector constant at every use.
const CONSTANTS = memory.data<f32>([
  // 2 sin(πt) for |t| ≤ ½, as t times a cubic in t².
  6.283164, -10.334286, 5.0837975, -1.1092724,
  // 2^f for |f| ≤ ½, as 1 + f times a quadratic.
  0.6932829, 0.24221096, 0.05500893, 1.0,
  // Turns in one unit of a phase, and the least exponent that stays clear of slow subnormal numbers.
  2.3283064e-10, -40.0, 40.0, 12582912.0,
]);

function constant(index: usize): v128 {
  return v128.load32_splat(CONSTANTS + (index << 2));
}

/** The walks keep elements and entries in 32-bit lanes, which limits the M that they take. */
export function toLane(value: Element): i32 {
  assert(value >= 0 && value <= 1 << (2 * LOW_BITS));
  return <i32>value;
}

/** A phase is an angle as a 32-bit fraction of a turn, so whole turns vanish by overflow. */
export function phaseOf(steps: i64, M: i32): i32 {
  return <i32>(<i64>(<f64>steps * (4294967296.0 / M) + 0.5));
}

/** An element is split into a high and a low part, so that the rounding of a phase is multiplied by 2^13 at most. */
export const LOW_BITS = 13;

/** The phases of four elements under an entry v, given the phases of v and of v·2^LOW_BITS. */
export function phasesOf(elements: v128, lowStep: v128, highStep: v128): v128 {
  const high = i32x4.shr_u(elements, LOW_BITS);
  const low = i32x4.sub(elements, i32x4.shl(high, LOW_BITS));
  return i32x4.add(i32x4.mul(low, lowStep), i32x4.mul(high, highStep));
}

/** 4 sin²(θ/2). */
export function squaredChords(phases: v128): v128 {
  const turns = f32x4.mul(f32x4.convert_i32x4_s(phases), inline.always(constant(8)));
  const square = f32x4.mul(turns, turns);
  let sum = f32x4.add(f32x4.mul(square, inline.always(constant(3))), inline.always(constant(2)));
  sum = f32x4.add(f32x4.mul(square, sum), inline.always(constant(1)));
  sum = f32x4.add(f32x4.mul(square, sum), inline.always(constant(0)));
  return f32x4.mul(square, f32x4.mul(sum, sum));
}

/** 2^exponent, with the exponent held between −40 and 40. */
export function powersOfTwo(exponents: v128): v128 {
  const held = f32x4.pmin(f32x4.pmax(exponents, inline.always(constant(9))), inline.always(constant(10)));
  // Adding 1.5·2^23 leaves the nearest integer in the low bits.
  const rounder = inline.always(constant(11));
  const whole = f32x4.add(held, rounder);
  const part = f32x4.sub(held, f32x4.sub(whole, rounder));
  let sum = f32x4.add(f32x4.mul(part, inline.always(constant(6))), inline.always(constant(5)));
  sum = f32x4.add(f32x4.mul(part, sum), inline.always(constant(4)));
  sum = f32x4.add(f32x4.mul(part, sum), inline.always(constant(7)));
  return i32x4.add(sum, i32x4.shl(whole, 23));
}

export function sumOfFour(values: v128): f64 {
  const pairs = f32x4.add(values, f32x4.shuffle(values, values, 2, 3, 0, 1));
  return <f64>f32x4.extract_lane(pairs, 0) + <f64>f32x4.extract_lane(pairs, 1);
}

/** The dot products of four lists, `stride` apart, with one other. */
export function fourDots(lists: Span<f32>, stride: i32, other: Span<f32>, count: i32): v128 {
  const secondList = lists.from(stride);
  const thirdList = lists.from(2 * stride);
  const fourthList = lists.from(3 * stride);
  let first = f32x4.splat(0);
  let second = first;
  let third = first;
  let fourth = first;
  for (let at = 0; at < count; at += 4) {
    const factors = other.vector(at);
    first = f32x4.add(first, f32x4.mul(factors, lists.vector(at)));
    second = f32x4.add(second, f32x4.mul(factors, secondList.vector(at)));
    third = f32x4.add(third, f32x4.mul(factors, thirdList.vector(at)));
    fourth = f32x4.add(fourth, f32x4.mul(factors, fourthList.vector(at)));
  }
  const low = f32x4.add(f32x4.shuffle(first, second, 0, 4, 1, 5), f32x4.shuffle(first, second, 2, 6, 3, 7));
  const high = f32x4.add(f32x4.shuffle(third, fourth, 0, 4, 1, 5), f32x4.shuffle(third, fourth, 2, 6, 3, 7));
  return f32x4.add(f32x4.shuffle(low, high, 0, 1, 4, 5), f32x4.shuffle(low, high, 2, 3, 6, 7));
}
