import { dot, scale, total } from "../maths/vector";
import { Span } from "../memory/span";
import { Status } from "../status";
import { DEGENERATE_VALUE, RATIO_ALLOWANCE, REFACTOR_INTERVAL, SETTLING_PIVOTS } from "../tuning";
import { Basis } from "./basis";
import { Pool } from "./pool";
import { NONE, Pricing } from "./pricing";

/** The dual simplex over the rows in its pool. */
export class Simplex {
  pivots: i32 = 0;
  readonly basis: Basis = new Basis(this.pool);
  private readonly pricing: Pricing = new Pricing(this.basis);

  constructor(readonly pool: Pool) {}

  clear(): void {
    this.pool.count = 0;
    this.basis.clear();
  }

  /**
   * Pivots until the pool's rows hold, or until d² is proven to be below `squaredCutoff`.
   * With `confirm`, optimality counts only on a fresh factorisation; a caller that only wants a bound can spare that.
   */
  optimise(squaredCutoff: f64, confirm: bool): Status {
    const basis = this.basis;
    for (let left = 2000 + 200 * this.pool.blocks; left > 0; left--) {
      const objective = dot(basis.values, basis.costs, this.pool.width);
      if (objective * squaredCutoff > 1 && basis.provenBound() < squaredCutoff) return Status.CutOff;

      const entering = this.pricing.mostViolated();
      if (entering === NONE) {
        if (!confirm || (basis.updatesSinceRefresh === 0 && !basis.isLifted)) return Status.Ok;
        if (basis.isLifted) this.settle();
        else basis.refresh();
        continue;
      }
      const cost = basis.costOf(entering);
      basis.writeDirection(entering, cost);
      let leaving = this.ratioTest();
      if (leaving >= 0 && basis.values[leaving] < DEGENERATE_VALUE) {
        basis.liftValues();
        leaving = this.ratioTest();
      }
      // The dual is bounded, so only a decayed inverse offers an endless step.
      if (leaving < 0) basis.refresh();
      else inline.always(this.enter(entering, leaving, cost));
    }
    return Status.NoConvergence;
  }

  /** Harris's two passes: the longest step that the allowance permits, then the largest pivot within it. */
  private ratioTest(): i32 {
    const blocks = this.pool.blocks;
    const values = this.basis.values;
    const direction = this.basis.direction;
    let longest = Infinity;
    for (let position = 0; position < blocks; position++) {
      const room = max(values[position], 0) + RATIO_ALLOWANCE;
      if (direction[position] > 0 && room < longest * direction[position]) longest = room / direction[position];
    }
    let best = -1;
    for (let position = 0; position < blocks; position++) {
      if (direction[position] <= 0 || values[position] > longest * direction[position]) continue;
      if (best < 0 || direction[position] > direction[best]) best = position;
    }
    return best;
  }

  private enter(entering: i32, leaving: i32, cost: f64): void {
    this.basis.pivot(leaving, entering, cost);
    this.pivots++;
    if (this.basis.updatesSinceRefresh >= REFACTOR_INTERVAL) this.basis.refresh();
  }

  /** Goes back to the true right-hand side. Values that are then negative leave, by pivots that keep u feasible. */
  private settle(): void {
    const basis = this.basis;
    const values = basis.values;
    basis.dropLifts();
    basis.refresh();
    for (let left = SETTLING_PIVOTS * this.pool.blocks; left > 0; left--) {
      let leaving = 0;
      for (let at = 1; at < this.pool.blocks; at++) if (values[at] < values[leaving]) leaving = at;
      const entering = values[leaving] < -RATIO_ALLOWANCE ? this.pricing.firstMet(leaving) : NONE;
      if (entering === NONE) return;
      const cost = basis.costOf(entering);
      basis.writeDirection(entering, cost);
      this.enter(entering, leaving, cost);
    }
  }

  /** Writes the weights y of the current iterate, and returns the least squared distance in the pool under them. */
  writeWeights(weights: Span<f64>): f64 {
    const pool = this.pool;
    const width = pool.width;
    for (let j = 0; j < width; j++) weights[j] = max(this.basis.prices[j], 0);
    scale(weights, 1 / total(weights, width), width);
    let least = Infinity;
    for (let index = 0; index < pool.count; index++) least = min(least, dot(pool.rowAt(index), weights, width));
    return least;
  }
}
