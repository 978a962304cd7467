// Scores all entries v at once: Σ_rows energy·f(i·v/M), for an even periodic f given by its harmonics.
//
// Each harmonic of each row is one frequency, and few rows have any energy, so the frequencies are scattered on a
// grid and transformed. A pass scores eight series v = start + stride·u: four lanes, times a real and an imaginary
// part. Where a power of two divides M, the frequencies fall on grid points. For any other M they are shared between
// two neighbours, which blurs the scores slightly, and only the middle of each series is used.
import { order } from "../../group";
import { reserve, Span, spanAt } from "../../memory";
import { LOW_BITS, phaseOf, phasesOf, squaredChords } from "../fast-math";
import { openTransform, POINT_BYTES, transform } from "./fft";

/** The grid then fills half of the second-level cache. */
const LARGEST_GRID = 1 << 14;
const SERIES = 8;

/** Passes that cover every entry once. */
export let passCount = 0;
/** The lowest scores so far, lowest first, and their entries. */
export let bestEntries = spanAt<i32>(0);
export let bestCount = 0;
let bestScores = spanAt<f32>(0);
let wanted = 0;

export let gridSize = 0;
let stride = 0;
/** The distance between the starts of two series. */
let spacing = 0;
let grid: usize = 0;
/** For each place of the transform's output: its u, and the factor that undoes the blur, or 0 if it is unused. */
let offsets = spanAt<i32>(0);
let gains = spanAt<f32>(0);
let starts = spanAt<i32>(0);
let startPhases = spanAt<i32>(0);

function layOutGrid(): void {
  gridSize = 4;
  while (gridSize < LARGEST_GRID && 2 * SERIES * gridSize < order) gridSize *= 2;
  if (order % gridSize === 0 && order >= 2 * SERIES * gridSize) {
    stride = order / gridSize;
    spacing = 1;
    passCount = (stride / 2 + SERIES - 1) / SERIES;
    return;
  }
  while (gridSize < LARGEST_GRID && 3 * SERIES * gridSize < 2 * order) gridSize *= 2;
  stride = 1;
  passCount = (2 * order + 3 * SERIES * gridSize - 1) / (3 * SERIES * gridSize);
  spacing = (order / 2 + passCount * SERIES - 1) / (passCount * SERIES);
}

export function openSpectrum(shortlist: i32): void {
  layOutGrid();
  openTransform(gridSize);
  wanted = shortlist;
  bestEntries = reserve<i32>(wanted);
  bestScores = reserve<f32>(wanted);
  starts = reserve<i32>(SERIES);
  startPhases = reserve<i32>(2 * SERIES);
  grid = reserve<v128>(2 * gridSize).address();
  offsets = reserve<i32>(gridSize);
  gains = reserve<f32>(gridSize);
  for (let place = 0; place < gridSize; place++) {
    let offset = 0;
    for (let bit = 1; bit < gridSize; bit *= 2) offset = 2 * offset + <i32>((place & bit) !== 0);
    if (2 * offset >= gridSize) offset -= gridSize;
    offsets[place] = offset;
    // Sharing between neighbours multiplies a score by sinc², whose reciprocal this series gives.
    const square = (Math.PI * offset * Math.PI * offset) / gridSize / gridSize;
    const isUsed = offset >= -spacing / 2 && offset < spacing - spacing / 2;
    gains[place] = stride > 1 ? 1 : isUsed ? <f32>(1 + square / 3 + (square * square) / 14) : 0;
  }
}

export function forgetBest(): void {
  bestCount = 0;
}

/** With `alternate`, the series of multiples of the stride gives way to the one halfway between them. */
export function startPass(pass: i32, alternate: bool): void {
  for (let series = 0; series < SERIES; series++) {
    const index = pass * SERIES + series;
    const start = stride > 1 ? (index === 0 && alternate ? stride / 2 : index) : 1 + spacing * index + spacing / 2;
    starts[series] = start;
    startPhases[series] = phaseOf(start, order);
    startPhases[SERIES + series] = phaseOf((<i64>start) << LOW_BITS, order);
  }
  memory.fill(grid, 0, gridSize * POINT_BYTES);
}

function addAt(point: i32, amount: v128, real: v128, imaginary: v128): void {
  const at = grid + (point & (gridSize - 1)) * POINT_BYTES;
  v128.store(at, f32x4.add(v128.load(at), f32x4.mul(amount, real)));
  v128.store(at, f32x4.add(v128.load(at, 16), f32x4.mul(amount, imaginary)), 16);
}

function doubledCosines(phases: v128): v128 {
  return f32x4.sub(f32x4.splat(2), inline.always(squaredChords(phases)));
}

/** Adds one row. Harmonics whose amplitude is under `negligible` are left out; the list ends with a zero. */
export function addRow(element: i32, energy: f32, harmonics: Span<f32>, negligible: f32): void {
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
  const frequency = stride > 1 ? <f64>element : (<f64>element * gridSize) / order;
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
    inline.always(addAt(point, amount, upReal, upImaginary));
    inline.always(addAt(-point, amount, downReal, downImaginary));
    if (share > 0) {
      amount = f32x4.splat(amplitude * share);
      inline.always(addAt(point + 1, amount, upReal, upImaginary));
      inline.always(addAt(-point - 1, amount, downReal, downImaginary));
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

function bar(): f32 {
  return bestCount < wanted ? f32.MAX_VALUE : bestScores[wanted - 1];
}

function offerEntry(signedEntry: i32, score: f32, isAllowed: (entry: i32) => bool): void {
  const residue = abs(signedEntry) % order;
  const entry = min(residue, order - residue);
  for (let at = 0; at < bestCount; at++) if (bestEntries[at] === entry) return;
  if (!isAllowed(entry)) return;
  let at = bestCount < wanted ? bestCount++ : wanted - 1;
  for (; at > 0 && bestScores[at - 1] > score; at--) {
    bestScores[at] = bestScores[at - 1];
    bestEntries[at] = bestEntries[at - 1];
  }
  bestScores[at] = score;
  bestEntries[at] = entry;
}

/** Transforms what was added, and keeps the allowed entries with the lowest scores. */
export function finishPass(isAllowed: (entry: i32) => bool): void {
  transform(grid, gridSize);
  let bars = f32x4.splat(bar());
  const factors = gains;
  let scores = spanAt<f32>(grid);
  for (let place = 0, size = gridSize; place < size; place++, scores = scores.from(SERIES)) {
    const lowest = f32x4.mul(f32x4.pmin(scores.vector(0), scores.vector(4)), v128.load32_splat(factors.address(place)));
    if (!v128.any_true(f32x4.lt(lowest, bars)) || factors[place] === 0) continue;
    for (let series = 0; series < SERIES; series++) {
      const score = scores[series] * factors[place];
      if (score < bar()) offerEntry(starts[series] + stride * offsets[place], score, isAllowed);
    }
    bars = f32x4.splat(bar());
  }
}
