import { Element, Group } from "../group/group";
import { sumOfLanes } from "../maths/vector";
import { reserve, reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";
import { Scanner } from "../rows/scanner";
import { openScanner } from "../rows/walsh";
import { writeBlocks } from "./encoder";

/** From this many strips on, a look at a few spread-out ones first saves more than it costs. */
const PREVIEW_FROM = 256;
/** Covers the rounding of a score that was confirmed in f64. */
const SCORE_MARGIN: f64 = 1e-13;

/**
 * Finds the nearest among the first `count` points. The scan screens in low precision, and f64 decides among all that it cannot
 * tell apart. Ties go to the lowest.
 */
export class Decoder {
  private readonly width: i32 = this.group.width;
  private readonly scan: Scanner = openScanner(this.group, this.count - 1);
  // Complex rows, as writeBlocks lays them out.
  private readonly initial: Span<f64> = reserveZeroed<f64>(2 * this.width);
  private readonly received: Span<f64> = reserve<f64>(2 * this.width);
  private readonly phasors: Span<f64> = reserve<f64>(2 * this.width);
  private readonly amplitudes: Span<f64> = reserveZeroed<f64>(2 * this.width);
  /** For each block, the phasor that would suit it best, and the size of its amplitude. */
  private readonly ideal: Span<f64> = reserveZeroed<f64>(2 * this.width);
  private readonly shares: Span<f64> = reserveZeroed<f64>(this.width);
  private nearest: Element = 0;
  private nearestMisfit: f64 = 0;

  constructor(
    private readonly group: Group,
    x: Span<f64>,
    private readonly count: Element,
  ) {
    writeBlocks(group, x, this.initial);
    for (let j = 0; j < group.blocks; j++) {
      let turns = false;
      for (let index = 0; index < group.rank; index++) if (group.generator(index)[j] !== 0) turns = true;
      // A block that never turns adds the same to every score, and would only drown the others.
      if (!turns) this.initial[j] = this.initial[this.width + j] = 0;
    }
    const peak = this.peakOf(this.initial);
    if (peak > 0) for (let j = 0; j < 2 * this.width; j++) this.initial[j] /= peak;
  }

  /** A good guess saves time, and never changes the answer. */
  nearestElement(received: Span<f64>, guess: Element = 0): Element {
    if (!this.aimAt(received)) return 0;
    this.nearest = guess;
    this.nearestMisfit = this.misfitOf(guess);
    const strips = this.scan.stripCount;
    if (strips >= PREVIEW_FROM) {
      // Where scores climb steadily along the strips, each strip would otherwise beat the one before.
      const stride = 2 * <i32>sqrt<f64>(strips);
      for (let strip = stride; strip < strips; strip += stride) this.searchStrip(strip);
    }
    for (let strip = 0; strip < strips; strip++) this.searchStrip(strip);
    return this.nearest;
  }

  private carriesSignal(block: i32): bool {
    return this.initial[block] !== 0 || this.initial[this.width + block] !== 0;
  }

  private peakOf(blocks: Span<f64>): f64 {
    let peak: f64 = 0;
    for (let j = 0; j < this.group.blocks; j++) {
      if (this.carriesSignal(j)) peak = max(peak, max(abs(blocks[j]), abs(blocks[this.width + j])));
    }
    return peak;
  }

  /** Sets the amplitudes conj(r)·x, scaled so that their sizes sum to 1. False if every element is as likely. */
  private aimAt(point: Span<f64>): bool {
    const width = this.width;
    const initial = this.initial;
    const shares = this.shares;
    const ideal = this.ideal;
    writeBlocks(this.group, point, this.received);
    const peak = this.peakOf(this.received);
    if (peak === 0) return false;
    let sum: f64 = 0;
    for (let j = 0; j < this.group.blocks; j++) {
      if (!this.carriesSignal(j)) continue;
      const real = this.received[j] / peak;
      const imaginary = this.received[width + j] / peak;
      const cosinePart = real * initial[j] + imaginary * initial[width + j];
      const sinePart = real * initial[width + j] - imaginary * initial[j];
      // Squares of tiny parts would vanish.
      const larger = max(abs(cosinePart), abs(sinePart));
      const ratio = larger > 0 ? min(abs(cosinePart), abs(sinePart)) / larger : 0.0;
      shares[j] = larger * sqrt(1 + ratio * ratio);
      ideal[j] = larger > 0 ? cosinePart / shares[j] : 0;
      ideal[width + j] = larger > 0 ? -sinePart / shares[j] : 0;
      sum += shares[j];
    }
    if (sum === 0) return false;
    for (let j = 0; j < this.group.blocks; j++) {
      shares[j] /= sum;
      this.amplitudes[j] = shares[j] * ideal[j];
      this.amplitudes[width + j] = -shares[j] * ideal[width + j];
    }
    this.scan.aim(this.amplitudes, this.amplitudes.from(width));
    return true;
  }

  /** 2 − 2·score, from differences, which keep their digits where points lie so close that their scores agree. */
  private misfitOf(element: Element): f64 {
    const phasors = this.phasors;
    const ideal = this.ideal;
    this.group.writePhasors(element, phasors);
    let sum = f64x2.splat(0);
    for (let j = 0, width = this.width; j < width; j += 2) {
      const real = f64x2.sub(phasors.vector(j), ideal.vector(j));
      const imaginary = f64x2.sub(phasors.vector(width + j), ideal.vector(width + j));
      const squared = f64x2.add(f64x2.mul(real, real), f64x2.mul(imaginary, imaginary));
      sum = f64x2.add(sum, f64x2.mul(this.shares.vector(j), squared));
    }
    return sumOfLanes(sum);
  }

  private searchStrip(strip: i32): void {
    const scan = this.scan;
    const hits = scan.scanStrip(strip, 1 - this.nearestMisfit / 2 - SCORE_MARGIN);
    let highest: f64 = -2;
    for (let hit = 0; hit < hits; hit++) highest = max(highest, scan.hitScores[hit]);
    for (let hit = 0; hit < hits; hit++) {
      if (scan.hitScores[hit] < highest - 2 * scan.scoreError) continue;
      const element = scan.hitElements[hit];
      const misfit = this.misfitOf(element);
      if (misfit > this.nearestMisfit || (misfit === this.nearestMisfit && element > this.nearest)) continue;
      this.nearest = element;
      this.nearestMisfit = misfit;
    }
  }
}
