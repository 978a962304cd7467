// A scanner by angle addition.
//
// Each element is outer ± inner. The exponent of one generator is split as centre ± offset: an inner row is an
// offset with the exponents of the generators before that one, an outer row a centre with those after it.
// A strip is two outer rows against all inner rows.
import { Element, Group } from "../group/group";
import { rotate } from "../maths/vector";
import { reserve, reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";
import { INNER_ROWS } from "../tuning";
import { Scanner } from "./scanner";
import { I16_UNIT, lanesOf, pack, passingSums, sumAt, TILE_BYTES, Tiles } from "./tiles";

/** The moduli sum to 1, so no sum passes this times I16_UNIT by more than rounding. That is 0.8% under 2^31. */
const LARGEST_OUTER_UNIT: f64 = 65000;

/** The generator whose exponent is split: the first that does not fit whole into the inner table. */
function splitOf(group: Group, innerRows: i32): i32 {
  let split = 0;
  while (split < group.rank - 1 && group.placeOf(split + 1) <= innerRows) split++;
  return split;
}

/** A scan of the elements 0…last, in the precision T: i16, f32 or f64. */
export class Scan<T> extends Scanner {
  private readonly innerRows: i32 = min(INNER_ROWS, (<i32>sqrt(<f64>(this.last / 2)) + 8) & ~7);
  private readonly split: i32 = splitOf(this.group, this.innerRows);
  /** The order of the split generator, and of the group before it. */
  private readonly radix: i64 = this.group.orders[this.split];
  private readonly lowSize: i32 = <i32>this.group.placeOf(this.split);
  private readonly lastExponent: i64 = min(this.radix - 1, this.last / this.lowSize);
  private readonly offsets: i32 = <i32>min<i64>(this.innerRows / this.lowSize, this.lastExponent + 1);
  private readonly centres: i32 = <i32>((this.lastExponent + this.offsets - 1) / (2 * this.offsets - 1)) + 1;
  private readonly outerRows: i32 = this.centres * <i32>(this.last / (this.lowSize * this.radix) + 1);
  private readonly tiles: Tiles<T> = new Tiles<T>(this.group.blocks, this.lowSize * this.offsets, this.useSimd);
  private readonly amplitudes: Span<f64> = reserveZeroed<f64>(2 * this.group.width);
  private readonly phasors: Span<f64> = reserve<f64>(2 * this.group.width);
  private readonly step: Span<f64> = reserve<f64>(2 * this.group.width);
  /** The outer row whose phasors were last computed. */
  private phasorRow: i32 = 0;
  private outerUnit: f64 = 1;
  private scoreUnit: f64 = 1;

  constructor(
    private readonly group: Group,
    private readonly last: Element,
    private readonly useSimd: bool = true,
  ) {
    super(4 * INNER_ROWS);
    this.stripCount = (this.outerRows + 1) / 2;
    this.fillInnerTable();
    group.writePhasors(group.combine(0, this.lowSize, 2 * this.offsets - 1), this.step);
  }

  private fillInnerTable(): void {
    const phasors = this.phasors;
    const width = this.group.width;
    const unit = isInteger<T>() ? I16_UNIT : 1.0;
    const terms = this.tiles.terms;
    this.group.writePhasors(this.lowSize, this.step);
    for (let low = 0; low < this.lowSize; low++) {
      this.group.writePhasors(low, phasors);
      for (let row = low * this.offsets, end = row + this.offsets; row < end; row++) {
        const lane = this.tiles.innerLane(row);
        pack<T>(phasors, unit, terms, lane, 64);
        pack<T>(phasors.from(width), unit, terms, lane.from(32), 64);
        rotate(phasors, this.step, width);
      }
    }
  }

  aim(real: Span<f64>, imaginary: Span<f64> | null): void {
    const blocks = this.group.blocks;
    let squaredPeak: f64 = 0;
    for (let j = 0, width = this.group.width; j < width; j++) {
      const sinePart = imaginary ? imaginary[j] : 0.0;
      this.amplitudes[j] = real[j];
      this.amplitudes[width + j] = sinePart;
      squaredPeak = max(squaredPeak, real[j] * real[j] + sinePart * sinePart);
    }
    this.phasorRow = -2;
    // Each rotation of the phasors adds a few roundings.
    this.scoreError = 2e-15 * (this.centres + this.offsets + blocks);
    if (isInteger<T>()) {
      // Each term must fit in 16 bits, and their sum in 32.
      this.outerUnit = min(LARGEST_OUTER_UNIT, I16_UNIT / sqrt(squaredPeak));
      this.scoreUnit = this.outerUnit * I16_UNIT;
      // Rounding moves a phasor by at most √½ of a step, in each of the two tables.
      this.scoreError += 0.72 * (blocks / this.outerUnit + 1 / I16_UNIT);
    } else if (sizeof<T>() === 4) {
      // Each product and each sum is rounded to 24 bits.
      this.scoreError += 1.2e-7 * (blocks + 4);
    }
  }

  private moveToOuterRow(row: i32): void {
    const centre = row < this.centres ? row : row % this.centres;
    if (row === this.phasorRow + 1 && centre > 0) {
      rotate(this.phasors, this.step, this.group.width);
    } else {
      const exponent = (<i64>centre * (2 * this.offsets - 1)) % this.radix;
      this.group.writePhasors(this.lowSize * (exponent + this.radix * (row / this.centres)), this.phasors);
      rotate(this.phasors, this.amplitudes, this.group.width);
    }
    this.phasorRow = row;
  }

  /** Adds outer + sign · inner to the hits, unless it is padding or has been counted elsewhere. */
  private addHit(count: i32, outer: i32, inner: i32, sign: i32, score: f64): i32 {
    const offsets = this.offsets;
    if (outer >= this.outerRows) return count;
    let element = <Element>outer * (2 * offsets - 1) + sign * inner;
    if (this.group.rank === 1) {
      if (inner >= offsets || (sign < 0 && inner === 0)) return count;
    } else {
      const low = inner / offsets;
      const offset = inner % offsets;
      const exponent = <i64>(outer % this.centres) * (2 * offsets - 1) + sign * offset;
      if (low >= this.lowSize || (sign < 0 && offset === 0) || <u64>exponent >= <u64>this.radix) return count;
      const lowPart = sign > 0 ? low : this.group.combine(0, low, sign);
      element = lowPart + this.lowSize * (exponent + this.radix * (outer / this.centres));
    }
    if (<u64>element > <u64>this.last) return count;
    this.hitElements[count] = element;
    this.hitScores[count] = score;
    return count + 1;
  }

  scanStrip(strip: i32, floor: f64): i32 {
    const tiles = this.tiles;
    const tileRows = 2 * lanesOf<T>();
    for (let half = 0; half < 2; half++) {
      this.moveToOuterRow(2 * strip + half);
      pack<T>(this.phasors, this.outerUnit, tiles.terms, tiles.outer.from(8 * half), 32);
      pack<T>(this.phasors.from(this.group.width), this.outerUnit, tiles.terms, tiles.outer.from(16 + 8 * half), 32);
    }
    const bar = (floor - this.scoreError) * this.scoreUnit;
    const toScore = 1 / this.scoreUnit;
    let count = 0;
    for (let at = 0, found = tiles.screen(bar); at < found; at++) {
      const sums = tiles.sums.address(at * TILE_BYTES, TILE_BYTES);
      for (let bits = inline.always(passingSums<T>(sums, bar)); bits !== 0; bits &= bits - 1) {
        const index = ctz(bits);
        const outer = 2 * strip + <i32>(index >= tileRows);
        const inner = tiles.numbers[at] * tileRows + (index & (tileRows - 1));
        const cosines = sumAt<T>(sums, index);
        const sines = sumAt<T>(sums + 64, index);
        if (cosines - sines > bar) count = this.addHit(count, outer, inner, 1, (cosines - sines) * toScore);
        if (cosines + sines > bar) count = this.addHit(count, outer, inner, -1, (cosines + sines) * toScore);
      }
    }
    return count;
  }
}
