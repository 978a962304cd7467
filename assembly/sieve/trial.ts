// Tries to prove from a few short elements that one last block gives a d under the cut-off.
// Any rows of the IVP give an upper bound on d, so it does not matter which ones are picked.
import { squaredChord } from "../maths/trig";
import { largest } from "../maths/vector";
import { reserve } from "../memory/arena";
import { Span } from "../memory/span";
import { Pool } from "../simplex/pool";
import { Simplex } from "../simplex/simplex";
import { Status } from "../status";
import { FAR, FATAL, NEAR, Tiers } from "./tiers";

function phaseSizes(phases: Span<i32>, steps: Span<i32>, place: i32, move: v128): v128 {
  return i32x4.abs(i32x4.add(phases.vector(place), i32x4.mul(steps.vector(place), move)));
}

/** True if the row alone is under the cut-off, as is the row of zeros of a b that generates too few points. */
function addRow(pool: Pool, tiers: Tiers, place: i32, lastChord: f64, squaredCutoff: f64): bool {
  const row = pool.append();
  const chords = tiers.chordsOf(place);
  for (let j = 0, width = pool.width; j < width; j += 2) row.setVector(j, chords.vector(j));
  row[pool.blocks - 1] = lastChord;
  return lastChord < squaredCutoff && largest(chords, pool.width) < squaredCutoff;
}

export class Trials {
  private readonly simplex: Simplex = new Simplex(new Pool(this.blocks, 128 + 16 * this.blocks));
  private readonly picked: Span<i32> = reserve<i32>(this.simplex.pool.capacity + 4);
  private readonly turnsPerStep: f64 = 1 / (this.tiers.list.M * this.tiers.lastDiagonal);
  /** The chord of the element that turns only the last block; 0 if there is none. */
  private readonly ownChord: f64 = f64x2.extract_lane(
    squaredChord(f64x2.splat((1.0 / this.tiers.lastDiagonal) % 1)),
    0,
  );

  constructor(
    private readonly tiers: Tiers,
    private readonly blocks: i32,
    private readonly squaredCutoff: f64,
  ) {}

  /** For the last block whose inner coefficient is `move` more than that of the one aimed at. */
  isRuledOut(move: i32): bool {
    if ((this.ownChord > 0 && this.ownChord < this.squaredCutoff) || this.hasFatalElement(move)) return true;
    this.simplex.clear();
    if (this.ownChord > 0) {
      const pool = this.simplex.pool;
      const row = pool.append();
      for (let j = 0; j < pool.width; j++) row[j] = j === pool.blocks - 1 ? this.ownChord : 0;
    }
    return this.fallsToTier(NEAR, move) || this.fallsToTier(FAR, move);
  }

  private hasFatalElement(move: i32): bool {
    const moves = i32x4.splat(move);
    const phases = this.tiers.phases;
    const steps = this.tiers.phaseSteps;
    const limits = this.tiers.limitsOf(FATAL);
    for (let place = 0, end = this.tiers.ends[FATAL]; place < end; place += 4) {
      const sizes = inline.always(phaseSizes(phases, steps, place, moves));
      if (v128.any_true(i32x4.lt_u(sizes, limits.vector(place)))) return true;
    }
    return false;
  }

  /** Picks what the tier adds to the one before, as far as the pool has room. */
  private pick(tier: i32, move: i32): i32 {
    const moves = i32x4.splat(move);
    const phases = this.tiers.phases;
    const steps = this.tiers.phaseSteps;
    const limits = this.tiers.limitsOf(tier);
    const earlier = this.tiers.limitsOf(tier - 1);
    const picked = this.picked;
    const room = this.simplex.pool.capacity - this.simplex.pool.count;
    let count = 0;
    for (let place = 0, end = this.tiers.ends[tier]; place < end && count < room; place += 4) {
      const sizes = inline.always(phaseSizes(phases, steps, place, moves));
      const inside = v128.andnot(i32x4.lt_u(sizes, limits.vector(place)), i32x4.lt_u(sizes, earlier.vector(place)));
      for (let lanes = i32x4.bitmask(inside); lanes !== 0; lanes &= lanes - 1) picked[count++] = place + ctz(lanes);
    }
    return min(count, room);
  }

  private fallsToTier(tier: i32, move: i32): bool {
    const count = this.pick(tier, move);
    const tiers = this.tiers;
    const pool = this.simplex.pool;
    const cutoff = this.squaredCutoff;
    const M = f64x2.splat(tiers.list.M);
    for (let at = 0; at < count; at += 2) {
      const first = this.picked[at];
      const second = this.picked[min(at + 1, count - 1)];
      const steps = f64x2.mul(f64x2.splat(move), f64x2(tiers.sumSteps[first], tiers.sumSteps[second]));
      const sums = f64x2.add(f64x2(tiers.sums[first], tiers.sums[second]), steps);
      const wrapped = f64x2.sub(sums, f64x2.mul(M, f64x2.nearest(f64x2.div(sums, M))));
      const turns = f64x2.mul(wrapped, f64x2.splat(this.turnsPerStep));
      const chords = inline.always(squaredChord(turns));
      if (inline.always(addRow(pool, tiers, first, f64x2.extract_lane(chords, 0), cutoff))) return true;
      if (second !== first && inline.always(addRow(pool, tiers, second, f64x2.extract_lane(chords, 1), cutoff)))
        return true;
    }
    return count > 0 && this.simplex.optimise(cutoff, false) === Status.CutOff;
  }
}
