// Tries to prove from a few short elements that one last block gives a d under the cut-off.
// Any rows of the IVP give an upper bound on d, so it does not matter which ones are picked.
import { squaredChord } from "../maths/trig";
import { largest } from "../maths/vector";
import { reserve } from "../memory/arena";
import { Span } from "../memory/span";
import { Simplex } from "../simplex/simplex";
import { Status } from "../status";
import { wrap } from "./prefix";
import { FAR, FATAL, NEAR, Tiers } from "./tiers";

function phaseSizes(phases: Span<i32>, steps: Span<i32>, place: i32, move: v128): v128 {
  return i32x4.abs(i32x4.add(phases.vector(place), i32x4.mul(steps.vector(place), move)));
}

export class Trials {
  private readonly simplex: Simplex;
  private readonly picked: Span<i32>;
  private readonly turnsPerStep: f64;
  /** The chord of the element that turns only the last block; 0 if there is none. */
  private readonly ownChord: f64;

  constructor(
    private readonly tiers: Tiers,
    blocks: i32,
    private readonly squaredCutoff: f64,
  ) {
    const diagonal = tiers.lastDiagonal;
    const rows = 128 + 16 * blocks;
    this.simplex = new Simplex(blocks, rows);
    this.picked = reserve<i32>(rows + 4);
    this.turnsPerStep = 1 / (tiers.list.M * diagonal);
    this.ownChord = diagonal === 1 ? 0 : f64x2.extract_lane(squaredChord(f64x2.splat(1.0 / diagonal)), 0);
  }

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

  private lastTurns(place: i32, move: i32): f64 {
    const tiers = this.tiers;
    return wrap(tiers.sums[place] + move * tiers.sumSteps[place], tiers.list.M) * this.turnsPerStep;
  }

  /** True if the row alone is under the cut-off, as is the row of zeros of a b that generates too few points. */
  private addRow(place: i32, lastChord: f64): bool {
    const pool = this.simplex.pool;
    const row = pool.append();
    const chords = this.tiers.chordsOf(place);
    for (let j = 0, width = pool.width; j < width; j += 2) row.setVector(j, chords.vector(j));
    row[pool.blocks - 1] = lastChord;
    return lastChord < this.squaredCutoff && largest(chords, pool.width) < this.squaredCutoff;
  }

  private fallsToTier(tier: i32, move: i32): bool {
    const count = this.pick(tier, move);
    for (let at = 0; at < count; at += 2) {
      const first = this.picked[at];
      const second = this.picked[min(at + 1, count - 1)];
      const turns = f64x2(inline.always(this.lastTurns(first, move)), inline.always(this.lastTurns(second, move)));
      const chords = inline.always(squaredChord(turns));
      if (inline.always(this.addRow(first, f64x2.extract_lane(chords, 0)))) return true;
      if (second !== first && inline.always(this.addRow(second, f64x2.extract_lane(chords, 1)))) return true;
    }
    return count > 0 && this.simplex.optimise(this.squaredCutoff, false) === Status.CutOff;
  }
}
