// A rough scan of sums Σ_t profile_t(frequency_t·v/M), for every v from 1 to M/2, in bytes.
//
// v is 64·outer + inner. Both parts of each angle are rounded to a sixteenth of a turn, so that a term has only sixteen
// different runs of 64 values. With those in a table, a term costs one load and one addition for sixteen sums.
import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { Shortlist } from "../../rows/shortlist";
import { phaseOf } from "../fast-math";
import { Symmetry } from "./symmetry";

export const LEVELS = 16;
const RUN = 64;
const TABLE_BYTES = LEVELS * RUN;
const LANE_NUMBERS = memory.data<i16>([0, 1, 2, 3, 4, 5, 6, 7]);
/** The sums saturate at ±127. One that ends near zero strays half its deviation on the way, and so stays inside. */
export const BYTES_PER_DEVIATION: f64 = 72;

/** 4 sin²(θ/2) at each level. */
export const LEVEL_CHORDS = memory.data<f32>([
  0, 0.152241, 0.585786, 1.234633, 2, 2.765367, 3.414214, 3.847759, 4, 3.847759, 3.414214, 2.765367, 2, 1.234633,
  0.585786, 0.152241,
]);

/** Each value times `scale` plus `shift`, as an integer. */
function rounded(values: v128, scale: v128, shift: v128): v128 {
  // Adding 1.5·2^23 leaves the nearest integer in the low bits.
  const rounder = f32x4.splat(12582912);
  return i32x4.sub(f32x4.add(f32x4.add(f32x4.mul(values, scale), shift), rounder), rounder);
}

function eightRounded(shape: Span<f32>, scale: v128, shift: v128): v128 {
  const low = inline.always(rounded(shape.vector(0), scale, shift));
  return i16x8.narrow_i32x4_s(low, inline.always(rounded(shape.vector(4), scale, shift)));
}

/** The nearest levels of the sixteen phases `first`, and `first + step`, in 16 bits each. */
function levelsOf(first: v128, step: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_u(first, 12), i16x8.shr_u(i16x8.add(first, step), 12));
}

/** Writes the run for each level of the outer angle. `innerStep` is a phase in 16 bits. */
function fillTable(table: Span<i8>, profile: v128, innerStep: i32): void {
  const steps = i16x8.splat(<i16>innerStep);
  const eightSteps = i16x8.shl(steps, 3);
  const sixteenSteps = i16x8.shl(steps, 4);
  let phases = i16x8.add(i16x8.mul(v128.load(LANE_NUMBERS), steps), i16x8.splat(0x800));
  const first = inline.always(levelsOf(phases, eightSteps));
  phases = i16x8.add(phases, sixteenSteps);
  const second = inline.always(levelsOf(phases, eightSteps));
  phases = i16x8.add(phases, sixteenSteps);
  const third = inline.always(levelsOf(phases, eightSteps));
  phases = i16x8.add(phases, sixteenSteps);
  const fourth = inline.always(levelsOf(phases, eightSteps));
  let turned = profile;
  for (let run = table.address(0, TABLE_BYTES), end = run + TABLE_BYTES; run < end; run += RUN) {
    v128.store(run, i8x16.swizzle(turned, first));
    v128.store(run, i8x16.swizzle(turned, second), 16);
    v128.store(run, i8x16.swizzle(turned, third), 32);
    v128.store(run, i8x16.swizzle(turned, fourth), 48);
    turned = i8x16.shuffle(turned, turned, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 0);
  }
}

/** A bit for each of 32 sums that is under the limit. */
function bitsUnder(limits: v128, low: v128, high: v128): u64 {
  return <u32>(i8x16.bitmask(i8x16.gt_s(limits, low)) | (i8x16.bitmask(i8x16.gt_s(limits, high)) << 16));
}

export class RoughScan {
  private termCount: i32 = 0;
  private readonly outerSteps: Span<u32> = reserve<u32>(this.mostFrequencies * this.symmetry.size);
  private readonly tables: Span<i8> = reserve<i8>(this.mostFrequencies * this.symmetry.size * TABLE_BYTES);
  private readonly sums: Span<i8> = reserve<i8>(RUN);

  constructor(
    private readonly symmetry: Symmetry,
    private readonly mostFrequencies: i32,
  ) {}

  clear(): void {
    this.termCount = 0;
  }

  /** A term for each image of the frequency. Its profile is `scale`·shape + `shift`, with a value for each level. */
  add(frequency: i32, shape: Span<f32>, scale: f64, shift: f64): void {
    const symmetry = this.symmetry;
    const scales = f32x4.splat(<f32>scale);
    const shifts = f32x4.splat(<f32>shift);
    const low = inline.always(eightRounded(shape, scales, shifts));
    const profile = i8x16.narrow_i16x8_s(low, inline.always(eightRounded(shape.from(8), scales, shifts)));
    for (let power = 0; power < symmetry.size; power++, this.termCount++) {
      const image = symmetry.image(frequency, power);
      this.outerSteps[this.termCount] = phaseOf(<i64>image * RUN, symmetry.M);
      fillTable(this.tables.from(this.termCount * TABLE_BYTES), profile, (phaseOf(image, symmetry.M) + 0x8000) >> 16);
    }
  }

  /** In nanoseconds, for the terms that it holds. */
  work(): f64 {
    return this.termCount * (80 + 0.01 * this.symmetry.M);
  }

  /** Offers the list each v whose sum is under its limit, and that stands for its images. It needs a term. */
  run(shortlist: Shortlist): void {
    const steps = this.outerSteps.address(0, this.termCount);
    const stepsEnd = steps + 4 * <usize>this.termCount;
    const tables = this.tables.address(0, this.termCount * TABLE_BYTES);
    const sums = this.sums;
    const symmetry = this.symmetry;
    const last = this.symmetry.M >> 1;
    let limits = i8x16.splat(<i8>shortlist.limit);
    for (let outer = 0; outer * RUN <= last; outer++) {
      let first = i8x16.splat(0);
      let second = first;
      let third = first;
      let fourth = first;
      let step = steps;
      let table = tables;
      do {
        const run = table + (((load<u32>(step) * outer + (1 << 27)) >>> 28) << 6);
        first = i8x16.add_sat_s(first, v128.load(run));
        second = i8x16.add_sat_s(second, v128.load(run, 16));
        third = i8x16.add_sat_s(third, v128.load(run, 32));
        fourth = i8x16.add_sat_s(fourth, v128.load(run, 48));
        step += 4;
        table += TABLE_BYTES;
      } while (step < stepsEnd);
      const least = i8x16.min_s(i8x16.min_s(first, second), i8x16.min_s(third, fourth));
      if (!v128.any_true(i8x16.gt_s(limits, least))) continue;
      sums.setVector(0, first);
      sums.setVector(16, second);
      sums.setVector(32, third);
      sums.setVector(48, fourth);
      let bits = inline.always(bitsUnder(limits, first, second));
      bits |= inline.always(bitsUnder(limits, third, fourth)) << 32;
      for (; bits !== 0; bits &= bits - 1) {
        const value = outer * RUN + <i32>ctz(bits);
        const isWanted = <u32>(value - 1) < <u32>last && inline.always(symmetry.isLeast(value));
        if (isWanted) inline.always(shortlist.offer(value, sums[<i32>ctz(bits)]));
      }
      limits = i8x16.splat(<i8>shortlist.limit);
    }
  }
}
