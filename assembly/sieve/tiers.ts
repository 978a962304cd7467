// The prefix's short elements, laid out so that four at a time can be tested against a last block.
//
// A phase is an angle in units of 2^-32 turns, so it wraps by itself. An element is picked when the size of its
// phase in the last block is under its limit. The list is in three tiers, each with its own limits:
// fatal elements are under the cut-off in every block, near ones settle most other cases, far ones the rest.
import { squaredChord } from "../maths/trig";
import { reserve, reserveZeroed } from "../memory/arena";
import { roundUp, Span } from "../memory/span";
import { ShortElements, wrap } from "./prefix";

export const FATAL = 0;
export const NEAR = 1;
export const FAR = 2;
const TIERS = 3;

const TURN: f64 = 4294967296.0;
/** Phases are rounded, so they are measured afresh once the inner coefficient has moved this far. */
export const LONGEST_MOVE = 1 << 12;

export class Tiers {
  private readonly padded: i32 = roundUp(this.list.count, 4);
  /** Where each tier ends. A tier includes those before it. */
  readonly ends: Span<i32> = reserve<i32>(TIERS);
  /** The phases under the last block that was aimed at, and what one more of the inner coefficient adds. */
  readonly phases: Span<i32> = reserve<i32>(this.padded);
  readonly phaseSteps: Span<i32> = reserve<i32>(this.padded);
  /** The same two as exact angles. */
  readonly sums: Span<f64> = reserve<f64>(this.padded);
  readonly sumSteps: Span<f64> = reserve<f64>(this.padded);

  private readonly limits: Span<u32> = reserveZeroed<u32>(TIERS * this.padded);
  private readonly members: Span<i32> = reserve<i32>(this.padded);
  private readonly chords: Span<f64> = reserveZeroed<f64>(this.list.count * this.width);
  private readonly phasesPerStep: f64 = TURN / this.list.M;

  /** An angle under `fatalAngle` has a chord under the cut-off. `near` is a squared radius. */
  constructor(
    readonly list: ShortElements,
    private readonly width: i32,
    readonly lastDiagonal: i32,
    fatalAngle: f64,
    near: f64,
  ) {
    this.sort(fatalAngle, near);
    this.layOut(fatalAngle, near);
  }

  limitsOf(tier: i32): Span<u32> {
    return this.limits.from(tier * this.padded);
  }

  /** The element's row of the IVP, with zero in the last block. */
  chordsOf(place: i32): Span<f64> {
    return this.chords.from(place * this.width);
  }

  /** Measures every element under the last block with these coefficients. */
  aim(coefficients: Span<f64>): void {
    const list = this.list;
    for (let place = 0; place < list.count; place++) {
      const angles = list.anglesOf(this.members[place]);
      let sum: f64 = 0;
      for (let i = 0; i < list.leading; i++) sum += coefficients[i] * angles[i];
      this.sums[place] = wrap(sum, list.M);
      this.phases[place] = this.phaseOf(this.sums[place]);
    }
  }

  private phaseOf(angle: f64): i32 {
    return <i32>(<i64>nearest(angle * this.phasesPerStep));
  }

  /** For an angle of the last block, times its diagonal entry. */
  private limitOf(angle: f64): u32 {
    return <u32>min(max(angle * this.phasesPerStep, 0), TURN / 2 + 1);
  }

  private sort(fatalAngle: f64, near: f64): void {
    const list = this.list;
    const tiers = reserve<i32>(list.count);
    for (let index = 0; index < list.count; index++) {
      const angles = list.anglesOf(index);
      let widest: f64 = 0;
      for (let j = 0; j < list.blocks; j++) if (j !== list.hidden) widest = max(widest, abs(angles[j]));
      tiers[index] = widest < fatalAngle ? FATAL : list.lengths[index] < near ? NEAR : FAR;
    }
    for (let tier = 0, place = 0; tier < TIERS; tier++) {
      for (let index = 0; index < list.count; index++) if (tiers[index] === tier) this.members[place++] = index;
      this.ends[tier] = place;
    }
  }

  private layOut(fatalAngle: f64, near: f64): void {
    const list = this.list;
    // This limit alone decides a case, so it gives way by more than the phases' rounding.
    const fatalLimit = this.limitOf(fatalAngle * this.lastDiagonal - LONGEST_MOVE / this.phasesPerStep);
    for (let place = 0; place < list.count; place++) {
      const angles = list.anglesOf(this.members[place]);
      const length = list.lengths[this.members[place]];
      if (place < this.ends[FATAL]) this.limitsOf(FATAL)[place] = fatalLimit;
      if (length < near) this.limitsOf(NEAR)[place] = this.limitOf(sqrt(near - length) * this.lastDiagonal);
      this.limitsOf(FAR)[place] = this.limitOf(sqrt(list.squaredRadius - length) * this.lastDiagonal);
      this.sumSteps[place] = angles[max(list.hidden, 0)];
      this.phaseSteps[place] = this.phaseOf(this.sumSteps[place]);
      const row = this.chordsOf(place);
      let filled = 0;
      for (let j = 0; j < list.blocks; j++) if (j !== list.hidden) row[filled++] = angles[j] / list.M;
      for (let j = 0; j < filled; j += 2) row.setVector(j, inline.always(squaredChord(row.vector(j))));
    }
  }
}
