// Which constraint enters the basis.
import { dot, sumsOfLanes, total } from "../maths/vector";
import { POOL_TOLERANCE, SINGULAR_PIVOT, WEIGHT_TOLERANCE } from "../tuning";
import { Basis } from "./basis";

export const NONE = i32.MIN_VALUE;

export class Pricing {
  private worst: i32 = NONE;

  constructor(private readonly basis: Basis) {}

  /** Returns the violation that a constraint must now pass to be the worst. */
  private consider(variable: i32, violation: f64, bar: f64): f64 {
    // Rounding alone can make a basic row look violated, though only slightly.
    if (violation <= bar || (violation < 1e-6 && this.basis.positionOf(variable) >= 0)) return bar;
    this.worst = variable;
    return violation;
  }

  private considerRows(): f64 {
    const width = this.basis.pool.width;
    const count = this.basis.pool.count;
    const weights = this.basis.prices;
    const ones = f64x2.splat(1);
    let bar = POOL_TOLERANCE;
    let row = this.basis.pool.rowAt(0);
    for (let index = 0; index < count; index += 4, row = row.from(4 * width)) {
      let sum0 = f64x2.splat(0);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      for (let j = 0; j < width; j += 2) {
        const pair = weights.vector(j);
        sum0 = f64x2.add(sum0, f64x2.mul(pair, row.vector(j)));
        sum1 = f64x2.add(sum1, f64x2.mul(pair, row.vector(j + width)));
        sum2 = f64x2.add(sum2, f64x2.mul(pair, row.vector(j + 2 * width)));
        sum3 = f64x2.add(sum3, f64x2.mul(pair, row.vector(j + 3 * width)));
      }
      const low = f64x2.sub(ones, inline.always(sumsOfLanes(sum0, sum1)));
      const high = f64x2.sub(ones, inline.always(sumsOfLanes(sum2, sum3)));
      const bars = f64x2.splat(bar);
      if (!v128.any_true(v128.or(f64x2.gt(low, bars), f64x2.gt(high, bars)))) continue;
      bar = inline.always(this.consider(index, f64x2.extract_lane(low, 0), bar));
      if (index + 1 < count) bar = inline.always(this.consider(index + 1, f64x2.extract_lane(low, 1), bar));
      if (index + 2 < count) bar = inline.always(this.consider(index + 2, f64x2.extract_lane(high, 0), bar));
      if (index + 3 < count) bar = inline.always(this.consider(index + 3, f64x2.extract_lane(high, 1), bar));
    }
    return bar;
  }

  private weightTolerance(): f64 {
    return WEIGHT_TOLERANCE * total(this.basis.prices, this.basis.pool.width);
  }

  /** Dantzig's rule. The steepest edge saves a third of the pivots, but costs more than they do. */
  mostViolated(): i32 {
    this.worst = NONE;
    let bar = this.considerRows();
    const floor = -this.weightTolerance();
    const prices = this.basis.prices;
    for (let j = 0, blocks = this.basis.pool.blocks; j < blocks; j++) {
      if (prices[j] < floor) bar = this.consider(~j, -prices[j], bar);
    }
    return this.worst;
  }

  /** How fast u nears a constraint as it leaves the one at this position; 0 for a basic one. */
  private slopeOf(variable: i32, leaving: i32): f64 {
    const basis = this.basis;
    if (basis.positionOf(variable) >= 0) return 0;
    const edge = basis.inverseRow(leaving);
    return variable < 0 ? -edge[~variable] : -dot(basis.pool.rowAt(variable), edge, basis.pool.width);
  }

  private roomOf(variable: i32): f64 {
    return max(0, variable < 0 ? this.basis.prices[~variable] : -this.basis.shortfallOf(variable));
  }

  /** The constraint that u meets first as it leaves the one at this position, by Harris's two passes. */
  firstMet(leaving: i32): i32 {
    const pool = this.basis.pool;
    let longest = Infinity;
    for (let variable = -pool.blocks; variable < pool.count; variable++) {
      const slope = this.slopeOf(variable, leaving);
      const allowance = (variable < 0 ? this.weightTolerance() : POOL_TOLERANCE) / 2;
      if (slope > 0) longest = min(longest, (this.roomOf(variable) + allowance) / slope);
    }
    let best = NONE;
    let bestPivot = SINGULAR_PIVOT;
    for (let variable = -pool.blocks; variable < pool.count; variable++) {
      const slope = this.slopeOf(variable, leaving);
      if (slope <= 0 || this.roomOf(variable) > longest * slope) continue;
      const size = variable < 0 ? slope : slope * this.basis.costOf(variable);
      if (size <= bestPivot) continue;
      best = variable;
      bestPivot = size;
    }
    return best;
  }
}
