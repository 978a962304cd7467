// The initial vector problem of a group, by row generation: solve over a few rows, look for rows that the answer
// violates, add them, and repeat.
import { Group } from "../group/group";
import { largest } from "../maths/vector";
import { paddedRow } from "../memory/arena";
import { Span } from "../memory/span";
import { Pool } from "../simplex/pool";
import { Simplex } from "../simplex/simplex";
import { Status } from "../status";
import { batchSize, FIRST_LOOK, GAP_TOLERANCE, PARTIAL_LOOKS_FROM, ROUND_LIMIT, SEARCH_TOLERANCE } from "../tuning";
import { GAVE_UP, PAUSED, RowSource } from "./row-source";
import { openRowSource, Solver } from "./variants";

export class Ivp {
  /** The answer: y, and the d² that it reaches. The certificate is the simplex's basis. */
  readonly weights: Span<f64> = paddedRow(this.group.width);
  squaredDistance: f64 = 0;
  readonly simplex: Simplex = new Simplex(new Pool(this.group.blocks, this.source.poolSize));
  private rounds: i32 = 0;

  /** Null if the group is too large for the variant; Auto takes any. */
  static open(group: Group, solver: Solver): Ivp | null {
    const source = openRowSource(solver, group, batchSize(group.blocks, group.M));
    return source ? new Ivp(group, source) : null;
  }

  constructor(
    readonly group: Group,
    readonly source: RowSource,
  ) {}

  /** Stops with CutOff as soon as d² is proven to be below `squaredCutoff`. After Paused, `resume` goes on. */
  solve(squaredCutoff: f64): Status {
    const looksFirst = squaredCutoff > 0 && this.group.M >= PARTIAL_LOOKS_FROM;
    if (looksFirst && this.fallsToPartialLooks(squaredCutoff)) return Status.CutOff;
    this.setEqualWeights();
    this.rounds = 0;
    return this.resume(squaredCutoff);
  }

  resume(squaredCutoff: f64): Status {
    const status = this.generateRows(squaredCutoff);
    if (status !== Status.Ok) return status;
    const gap = this.simplex.basis.provenBound() - this.squaredDistance;
    return gap <= GAP_TOLERANCE * this.squaredDistance ? Status.Ok : Status.NoConvergence;
  }

  private generateRows(squaredCutoff: f64): Status {
    for (; this.rounds < ROUND_LIMIT; this.rounds++) {
      const count = this.source.list(this.weights, this.squaredDistance * (1 - SEARCH_TOLERANCE));
      if (count === 0) return Status.Ok;
      if (count === PAUSED) return Status.Paused;
      if (count === GAVE_UP) return Status.TooMuchWork;
      if (!this.addListedRows(count)) return Status.BadGroup;
      const status = this.optimisePool(squaredCutoff, true);
      if (status !== Status.Ok) return status;
    }
    return Status.NoConvergence;
  }

  /**
   * Most groups can be dismissed on a small part of their rows. One that survives is solved from the start,
   * so that its answer does not depend on the cut-off.
   */
  private fallsToPartialLooks(squaredCutoff: f64): bool {
    const parts = this.source.partCount;
    this.setEqualWeights();
    for (let first = 0, size = max(1, parts / FIRST_LOOK); first + size < parts; first += size, size *= 2) {
      if (!this.addListedRows(this.source.listPart(this.weights, this.squaredDistance, first, first + size))) break;
      const status = this.optimisePool(squaredCutoff, false);
      if (status === Status.CutOff) return true;
      if (status !== Status.Ok) break;
    }
    this.simplex.clear();
    return false;
  }

  private setEqualWeights(): void {
    for (let j = 0; j < this.group.blocks; j++) this.weights[j] = 1.0 / this.group.blocks;
    this.squaredDistance = Infinity;
  }

  /** False for a row of zeros: an element that moves nothing shows that the generators are not independent. */
  private addListedRows(count: i32): bool {
    const pool = this.simplex.pool;
    if (pool.count + count > pool.capacity) this.simplex.forgetSlackRows(1.05);
    if (pool.count + count > pool.capacity) this.simplex.forgetSlackRows(0);
    for (let at = 0; at < count; at++) {
      const element = this.source.elements[at];
      const row = pool.append(element);
      this.group.writeRow(element, row);
      if (largest(row, pool.width) === 0) return false;
    }
    return true;
  }

  private optimisePool(squaredCutoff: f64, confirm: bool): Status {
    const status = this.simplex.optimise(squaredCutoff, confirm);
    if (status === Status.Ok) this.squaredDistance = this.simplex.writeWeights(this.weights);
    return status;
  }
}
