// Exports for the benchmarks.
import { currentGroup } from "../abi/host";
import { paddedRow, startCall } from "../memory/arena";
import { spanAt } from "../memory/span";
import { openRowSource, Solver } from "../solvers/variants";

/** The element that moves the point with these weights least, by one search of a scanning variant. */
export function scanOnce(solver: Solver, weights: usize): f64 {
  startCall();
  const padded = paddedRow(currentGroup.width);
  padded.copy(spanAt<f64>(weights), currentGroup.blocks);
  const source = openRowSource(solver, currentGroup, 1);
  return source && source.list(padded, Infinity) > 0 ? <f64>source.elements[0] : 0;
}

/**
 * The hardware's rate, for the scan to be measured against: each round is 96 multiplications and 96 additions in f32,
 * on registers alone. Twelve independent sums hide the latency of both; more would spill out of 16 registers.
 */
export function multiplyAddLoop(rounds: i32, factor: f32, term: f32): f32 {
  const factors = f32x4.splat(factor);
  const terms = f32x4.splat(term);
  let sum0 = f32x4.splat(0);
  let sum1 = f32x4.splat(1);
  let sum2 = f32x4.splat(2);
  let sum3 = f32x4.splat(3);
  let sum4 = f32x4.splat(4);
  let sum5 = f32x4.splat(5);
  let sum6 = f32x4.splat(6);
  let sum7 = f32x4.splat(7);
  let sum8 = f32x4.splat(8);
  let sum9 = f32x4.splat(9);
  let sum10 = f32x4.splat(10);
  let sum11 = f32x4.splat(11);
  for (let round = 0; round < rounds; round++) {
    sum0 = inline.always(twoSteps(sum0, factors, terms));
    sum1 = inline.always(twoSteps(sum1, factors, terms));
    sum2 = inline.always(twoSteps(sum2, factors, terms));
    sum3 = inline.always(twoSteps(sum3, factors, terms));
    sum4 = inline.always(twoSteps(sum4, factors, terms));
    sum5 = inline.always(twoSteps(sum5, factors, terms));
    sum6 = inline.always(twoSteps(sum6, factors, terms));
    sum7 = inline.always(twoSteps(sum7, factors, terms));
    sum8 = inline.always(twoSteps(sum8, factors, terms));
    sum9 = inline.always(twoSteps(sum9, factors, terms));
    sum10 = inline.always(twoSteps(sum10, factors, terms));
    sum11 = inline.always(twoSteps(sum11, factors, terms));
  }
  const first = f32x4.add(f32x4.add(f32x4.add(sum0, sum1), f32x4.add(sum2, sum3)), f32x4.add(sum4, sum5));
  const second = f32x4.add(f32x4.add(f32x4.add(sum6, sum7), f32x4.add(sum8, sum9)), f32x4.add(sum10, sum11));
  return f32x4.extract_lane(f32x4.add(first, second), 0);
}

function twoSteps(sum: v128, factors: v128, terms: v128): v128 {
  return f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(sum, factors), terms), factors), terms);
}
