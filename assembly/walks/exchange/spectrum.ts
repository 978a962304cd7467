// Scores all entries v at once: Σ_rows energy·f(i·v/M), for an even periodic f given by its harmonics.
//
// Each harmonic of each row is one frequency, and few rows have any energy, so the frequencies are scattered on a
// grid and transformed. A pass scores eight series v = start + stride·u: four lanes, times a real and an imaginary
// part. Where a power of two divides M, the frequencies fall on grid points. For any other M they are shared between
// two neighbours, which blurs the scores slightly, and only the middle of each series is used.
import { gcd } from "../../maths/gcd";
import { reserve } from "../../memory/arena";
import { Span, spanAt } from "../../memory/span";
import { LOW_BITS, phaseOf, phasesOf, squaredChords } from "../fast-math";
import { Ranking } from "../ranking";
import { POINT_BYTES, transform, twiddlesFor } from "./fft";

/** The grid then fills half of the second-level cache. */
const LARGEST_GRID = 1 << 14;
const SERIES = 8;

function addAt(grid: Span<u8>, point: i32, amount: v128, real: v128, imaginary: v128): void {
  const at = grid.address(point * POINT_BYTES, POINT_BYTES);
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(amount, real)));
  v128.store(at, f32x4.add(v128.load(at, 16), f32x4.mul(amount, imaginary)), 16);
}

function doubledCosines(phases: v128): v128 {
  return f32x4.sub(f32x4.splat(2), inline.always(squaredChords(phases)));
}

export class Spectrum {
  /** Passes that cover every entry once. */
  readonly passCount: i32;
  readonly gridSize: i32;
  private readonly stride: i32;
  /** The distance between the starts of two series. */
  private readonly spacing: i32;
  private readonly grid: Span<u8>;
  private readonly twiddles: Span<f32>;
  /** For each place of the transform's output: its u, and the factor that undoes the blur, or 0 if it is unused. */
  private readonly offsets: Span<i32>;
  private readonly gains: Span<f32>;
  private readonly starts: Span<i32> = reserve<i32>(SERIES);
  private readonly startPhases: Span<i32> = reserve<i32>(2 * SERIES);

  constructor(
    readonly M: i32,
    private readonly ranking: Ranking,
  ) {
    let size = 4;
    while (size < LARGEST_GRID && 2 * SERIES * size < M) size *= 2;
    const isOnGrid = M % size === 0 && M >= 2 * SERIES * size;
    while (!isOnGrid && size < LARGEST_GRID && 3 * SERIES * size < 2 * M) size *= 2;
    this.twiddles = twiddlesFor(size);
    this.grid = reserve<u8>(size * POINT_BYTES);
    this.offsets = reserve<i32>(size);
    this.gains = reserve<f32>(size);
    this.gridSize = size;
    this.stride = isOnGrid ? M / size : 1;
    this.passCount = isOnGrid ? (this.stride / 2 - 1) / SERIES + 1 : (2 * M - 1) / (3 * SERIES * size) + 1;
    this.spacing = isOnGrid ? 1 : (M / 2 - 1) / (this.passCount * SERIES) + 1;
    for (let place = 0; place < size; place++) {
      let offset = 0;
      for (let bit = 1; bit < size; bit *= 2) offset = 2 * offset + <i32>((place & bit) !== 0);
      if (2 * offset >= size) offset -= size;
      this.offsets[place] = offset;
      // Sharing between neighbours multiplies a score by sinc², whose reciprocal this series gives.
      const square = (Math.PI * offset * Math.PI * offset) / size / size;
      const isUsed = offset >= -this.spacing / 2 && offset < this.spacing - this.spacing / 2;
      this.gains[place] = isOnGrid ? 1 : isUsed ? <f32>(1 + square / 3 + (square * square) / 14) : 0;
    }
  }

  /** With `alternate`, the series of multiples of the stride gives way to the one halfway between them. */
  startPass(pass: i32, alternate: bool): void {
    for (let series = 0; series < SERIES; series++) {
      const index = pass * SERIES + series;
      const onGrid = index === 0 && alternate ? this.stride / 2 : index;
      const start = this.stride > 1 ? onGrid : 1 + this.spacing * index + this.spacing / 2;
      this.starts[series] = start;
      this.startPhases[series] = phaseOf(start, this.M);
      this.startPhases[SERIES + series] = phaseOf((<i64>start) << LOW_BITS, this.M);
    }
    this.grid.clear(this.gridSize * POINT_BYTES);
  }

  /** Adds one row. Harmonics whose amplitude is under `negligible` are left out; the list ends with a zero. */
  addRow(element: i32, energy: f32, harmonics: Span<f32>, negligible: f32): void {
    const grid = this.grid;
    const mask = this.gridSize - 1;
    const startPhases = this.startPhases;
    const elements = i32x4.splat(element);
    const quarterTurn = i32x4.splat(1 << 30);
    const phasesA = inline.always(phasesOf(elements, startPhases.vector(0), startPhases.vector(SERIES)));
    const phasesB = inline.always(phasesOf(elements, startPhases.vector(4), startPhases.vector(SERIES + 4)));
    const cosA = inline.always(doubledCosines(phasesA));
    const cosB = inline.always(doubledCosines(phasesB));
    // Harmonic m + 1 is 2 cos θ times harmonic m, less harmonic m − 1, for sines and cosines alike.
    let realA = cosA;
    let realB = cosB;
    let imaginaryA = inline.always(doubledCosines(i32x4.sub(phasesA, quarterTurn)));
    let imaginaryB = inline.always(doubledCosines(i32x4.sub(phasesB, quarterTurn)));
    let lastRealA = f32x4.splat(2);
    let lastRealB = lastRealA;
    let lastImaginaryA = f32x4.splat(0);
    let lastImaginaryB = lastImaginaryA;
    const frequency = this.stride > 1 ? <f64>element : (<f64>element * this.gridSize) / this.M;
    let place = frequency;
    for (let index = 0; energy * harmonics[index] > negligible; index++, place += frequency) {
      const amplitude = energy * harmonics[index];
      const point = <i32>(<i64>place);
      const share = <f32>(place - floor(place));
      // The two mirrored points make series A the real part of the output, and series B the imaginary part.
      const upReal = f32x4.sub(realA, imaginaryB);
      const upImaginary = f32x4.add(realB, imaginaryA);
      const downReal = f32x4.add(realA, imaginaryB);
      const downImaginary = f32x4.sub(realB, imaginaryA);
      let amount = f32x4.splat(amplitude - amplitude * share);
      inline.always(addAt(grid, point & mask, amount, upReal, upImaginary));
      inline.always(addAt(grid, -point & mask, amount, downReal, downImaginary));
      if (share > 0) {
        amount = f32x4.splat(amplitude * share);
        inline.always(addAt(grid, (point + 1) & mask, amount, upReal, upImaginary));
        inline.always(addAt(grid, (-point - 1) & mask, amount, downReal, downImaginary));
      }
      let next = f32x4.sub(f32x4.mul(cosA, realA), lastRealA);
      lastRealA = realA;
      realA = next;
      next = f32x4.sub(f32x4.mul(cosA, imaginaryA), lastImaginaryA);
      lastImaginaryA = imaginaryA;
      imaginaryA = next;
      next = f32x4.sub(f32x4.mul(cosB, realB), lastRealB);
      lastRealB = realB;
      realB = next;
      next = f32x4.sub(f32x4.mul(cosB, imaginaryB), lastImaginaryB);
      lastImaginaryB = imaginaryB;
      imaginaryB = next;
    }
  }

  /** Transforms what was added, and ranks the entries but those that share a factor with the others. */
  finishPass(commonDivisor: i32): void {
    transform(this.grid, this.gridSize, this.twiddles);
    const ranking = this.ranking;
    const factors = this.gains;
    let bars = f32x4.splat(ranking.bar());
    let scores = spanAt<f32>(this.grid.address());
    for (let place = 0, size = this.gridSize; place < size; place++, scores = scores.from(SERIES)) {
      const factor = v128.load32_splat(factors.address(place));
      const lowest = f32x4.mul(f32x4.pmin(scores.vector(0), scores.vector(4)), factor);
      if (!v128.any_true(f32x4.lt(lowest, bars)) || factors[place] === 0) continue;
      for (let series = 0; series < SERIES; series++) {
        const score = scores[series] * factors[place];
        if (!(score < ranking.bar())) continue;
        const residue = abs(this.starts[series] + this.stride * this.offsets[place]) % this.M;
        const entry = min(residue, this.M - residue);
        const isAllowed = entry > 0 && (commonDivisor === 1 || gcd<i32>(commonDivisor, entry) === 1);
        if (isAllowed && !ranking.has(entry)) ranking.insert(entry, score);
      }
      bars = f32x4.splat(ranking.bar());
    }
  }
}
