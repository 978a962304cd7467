import { selectSmallest } from "../../maths/select";
import { reserve } from "../../memory/arena";
import { Span, spanAt } from "../../memory/span";
import { Shortlist } from "../../rows/shortlist";
import { powersOfTwo } from "../fast-math";
import { ROUGH_ROWS, SHORTLISTED } from "../tuning";
import { Energy } from "./energy";
import { BYTES_PER_DEVIATION, LEVEL_CHORDS, LEVELS, RoughScan } from "./rough-scan";
import { Sieve } from "./sieve";

/** A list opens a little above where the last one closed. If that finds nothing, it opens wide. */
const NARROW_LIMIT = 24;
const WIDE_LIMIT = 124;
/** The share of the way that the expected score of a list moves toward the last one's. */
const LEARNING_RATE: f64 = 0.3;
/** The rows that score are sought among those with this share of the least energy that scored in the last step. */
const BAR_SHARE: f32 = 0.6;

/** Scores all entries on the few rows of most energy, in bytes. */
export class RoughSieve extends Sieve {
  private readonly mostRows: i32 = (ROUGH_ROWS - 1) / this.energy.rows.symmetry.size + 1;
  private readonly scan: RoughScan = new RoughScan(this.energy.rows.symmetry, this.mostRows);
  private readonly shortlist: Shortlist = new Shortlist(SHORTLISTED);
  /** The factor by which a new entry multiplies a row's energy, at each level of its angle. */
  private readonly shape: Span<f32> = reserve<f32>(LEVELS);
  private shapeMean: f64 = 0;
  private shapeVariance: f64 = 0;
  /** The rows that score, and their energies, negated. */
  private readonly indices: Span<i32> = reserve<i32>(this.energy.rows.capacity);
  private readonly keys: Span<f32> = reserve<f32>(this.energy.rows.capacity);
  private leastEnergy: f32 = 0;
  /** How many deviations under the mean a list is expected to close. The sums are centred there. */
  private deviations: f64 = 1;

  constructor(private readonly energy: Energy) {
    super();
  }

  sift(_entries: Span<i32>, _vacant: i32, _step: i32): f64 {
    const rowCount = this.chooseRows();
    this.count = 0;
    if (rowCount === 0) return 0;
    this.writeShape();
    this.scanUnder(NARROW_LIMIT, rowCount);
    if (this.count === 0) this.scanUnder(WIDE_LIMIT, rowCount);
    for (let at = 0; at < this.count; at++) this.choices[at] = <i32>this.shortlist.elements[at];
    return 3000 + this.scan.work();
  }

  private chooseRows(): i32 {
    let count = this.listRowsAbove(BAR_SHARE * this.leastEnergy);
    if (count < this.mostRows) count = this.listRowsAbove(0);
    const kept = min(count, this.mostRows);
    if (kept > 0) this.leastEnergy = -selectSmallest<f32, i32>(this.keys, this.indices, count, kept);
    return kept;
  }

  private listRowsAbove(bar: f32): i32 {
    const energies = this.energy.energies;
    const keys = this.keys;
    const indices = this.indices;
    let count = 0;
    for (let row = 0, end = this.energy.rows.realCount; row < end; row++) {
      keys[count] = -energies[row];
      indices[count] = row;
      count += <i32>(energies[row] > bar);
    }
    return count;
  }

  private writeShape(): void {
    const shape = this.shape;
    const slope = f32x4.splat(<f32>(-this.energy.beta / (2 * Math.LN2)));
    for (let level = 0; level < LEVELS; level += 4) {
      shape.setVector(level, powersOfTwo(f32x4.mul(slope, spanAt<f32>(LEVEL_CHORDS).vector(level))));
    }
    let sum: f64 = 0;
    let squares: f64 = 0;
    for (let level = 0; level < LEVELS; level++) {
      sum += shape[level];
      squares += <f64>shape[level] * shape[level];
    }
    this.shapeMean = sum / LEVELS;
    this.shapeVariance = squares / LEVELS - this.shapeMean * this.shapeMean;
  }

  private scanUnder(limit: i32, rowCount: i32): void {
    const rows = this.energy.rows;
    const keys = this.keys;
    let squares: f64 = 0;
    for (let at = 0; at < rowCount; at++) squares += <f64>keys[at] * keys[at] * rows.symmetry.size;
    const bytesPerEnergy = BYTES_PER_DEVIATION / sqrt(squares * this.shapeVariance);
    // Each term takes the part of the centring that its variance has of the whole.
    const drift = (this.deviations * BYTES_PER_DEVIATION) / squares;
    this.scan.clear();
    for (let at = 0; at < rowCount; at++) {
      const energy = -(<f64>keys[at]);
      const scale = energy * bytesPerEnergy;
      this.scan.add(
        rows.elements[this.indices[at]],
        this.shape,
        scale,
        drift * energy * energy - scale * this.shapeMean,
      );
    }
    this.shortlist.start(limit);
    this.scan.run(this.shortlist);
    this.count = this.shortlist.trim();
    this.deviations -= (LEARNING_RATE * this.shortlist.limit) / BYTES_PER_DEVIATION;
  }
}
