// Lists the elements of a group that are short in its prefix: all blocks but the last.
//
// The prefix is in triangular form: d_j·θ_j ≡ Σ_i h_ji·θ_i (mod 1), where i runs over the earlier leading blocks.
// Angles count steps of 2π/M. They are integers held in doubles, and every sum stays below 2^53.
import { reserve } from "../memory/arena";
import { Span } from "../memory/span";

/** The list only serves to rule cases out, so one that is cut short costs time but never a result. */
const MOST_LISTED = 1 << 15;
const MOST_VISITS = 1 << 21;

/** The residue nearest to zero. */
export function wrap(angle: f64, M: f64): f64 {
  return angle - M * nearest(angle / M);
}

export class ShortElements {
  private readonly room: i32 = <i32>min<f64>(this.M, MOST_LISTED);
  count: i32 = 0;
  /** For each element, the sum of its squared angles. */
  readonly lengths: Span<f64> = reserve<f64>(this.room);
  private readonly angles: Span<f64> = reserve<f64>(this.room * this.blocks);
  private readonly current: Span<f64> = reserve<f64>(this.blocks);
  private visitsLeft: i32 = MOST_VISITS;

  /** A row of `form` is d_j, then h_ji for each leading block. The angle of the hidden block counts for nothing. */
  constructor(
    readonly M: f64,
    private readonly form: Span<i32>,
    readonly blocks: i32,
    readonly leading: i32,
    readonly hidden: i32,
    readonly squaredRadius: f64,
  ) {
    this.descend(0, 0, true);
  }

  anglesOf(index: i32): Span<f64> {
    return this.angles.from(index * this.blocks);
  }

  private keep(length: f64): void {
    const target = this.anglesOf(this.count);
    for (let j = 0; j < this.blocks; j++) target[j] = this.current[j];
    this.lengths[this.count++] = length;
    if (this.count === this.room) this.visitsLeft = 0;
  }

  /** `atZero`: every earlier angle is zero. An element and its inverse give one row, so this one is not negative. */
  private descend(block: i32, used: f64, atZero: bool): void {
    const current = this.current;
    const row = this.form.from(block * (this.leading + 1));
    let sum: f64 = 0;
    for (let i = 0, end = min(block, this.leading); i < end; i++) sum += row[i + 1] * current[i];
    const diagonal = row[0];
    const step = diagonal === 1 ? this.M : this.M / diagonal;
    const count = atZero ? diagonal / 2 + 1 : diagonal;
    let angle = diagonal === 1 ? wrap(sum, this.M) : wrap(sum, this.M) / diagonal;
    let jump = angle > 0 ? -step : step;
    // The angles come in order of size.
    for (let tried = 0; tried < count && this.visitsLeft-- > 0; tried++) {
      const length = block === this.hidden ? used : used + angle * angle;
      if (length >= this.squaredRadius) return;
      current[block] = angle;
      if (block + 1 < this.blocks) this.descend(block + 1, length, atZero && tried === 0);
      else if (!atZero || tried > 0) this.keep(length);
      angle += jump;
      if (!atZero) jump = jump > 0 ? -jump - step : step - jump;
    }
  }
}
