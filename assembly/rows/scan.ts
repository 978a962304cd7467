// Scores every element of the group by angle addition, without storing the matrix.
//
// The score of an element is Σ_j Re(amplitude_j · e^{iθ_j}). With the weights y as amplitudes it is 1 − d²/2.
// Each element is outer ± inner. The exponent of one generator is split as centre ± offset: an inner row is an
// offset with the exponents of the generators before that one, an outer row a centre with those after it.
// A strip is two outer rows against all inner rows.
import { columns, combine, generatorOrders, rank, rotatePhasors, width, writePhasors } from "../group";
import { reserve, reserveZeroed, Span, spanAt } from "../memory";
import { Solver } from "../status";
import { INNER_ROWS } from "../tuning";
import {
  I16_UNIT,
  lanesOf,
  pack,
  passingSums,
  screenTiles,
  screenTilesScalar,
  sumAt,
  TILE_BYTES,
  termsOf,
} from "./tiles";

export let stripCount = 0;
/** No score that a strip reports is further than this from the truth. */
export let scoreError: f64 = 0;
/** What the last strip found. */
export let hitElements = spanAt<i32>(0);
export let hitScores = spanAt<f64>(0);

let kind = Solver.SimdI16;
let lastElement = 0;
/** The order of the split generator, and of the group before it. */
let radix = 0;
let lowSize = 0;
let offsets = 0;
let centres = 0;
let outerRows = 0;
let tiles = 0;

let innerTable: usize = 0;
let outerSlots: usize = 0;
let tileSums: usize = 0;
let tileNumbers = spanAt<i32>(0);
let amplitudes = spanAt<f64>(0);
let phasors = spanAt<f64>(0);
let step = spanAt<f64>(0);
/** The outer row whose phasors were last computed. */
let phasorRow = 0;
let outerUnit: f64 = 1;
let scoreUnit: f64 = 1;

function chooseSplit(): void {
  const innerTarget = min(INNER_ROWS, (<i32>sqrt<f64>(lastElement / 2) + 8) & ~7);
  let split = 0;
  lowSize = 1;
  while (split < rank - 1 && lowSize * generatorOrders[split] <= innerTarget) lowSize *= generatorOrders[split++];
  radix = generatorOrders[split];
  const lastExponent = min(radix - 1, lastElement / lowSize);
  offsets = min(innerTarget / lowSize, lastExponent + 1);
  centres = (lastExponent + offsets - 1) / (2 * offsets - 1) + 1;
  outerRows = centres * (lastElement / (lowSize * radix) + 1);
  stripCount = (outerRows + 1) / 2;
}

function fillInnerTable<T>(): void {
  const terms = termsOf<T>(columns);
  const tileRows = 2 * lanesOf<T>();
  const unit = isInteger<T>() ? I16_UNIT : 1.0;
  tiles = (lowSize * offsets + tileRows - 1) / tileRows;
  innerTable = reserveZeroed<v128>(tiles * terms * 4).address();
  writePhasors(lowSize, step);
  for (let low = 0; low < lowSize; low++) {
    writePhasors(low, phasors);
    for (let row = low * offsets; row < (low + 1) * offsets; row++) {
      const start = innerTable + (row / tileRows) * terms * 64 + (row % tileRows) * (32 / tileRows);
      pack<T>(phasors, unit, terms, start, 64);
      pack<T>(phasors.from(width), unit, terms, start + 32, 64);
      rotatePhasors(phasors, step);
    }
  }
}

/** Prepares scans of the elements 0…last of the current group, in the precision of one of the scanning solvers. */
export function openScan(solver: Solver, last: i32): void {
  kind = solver;
  lastElement = last;
  chooseSplit();
  amplitudes = reserve<f64>(2 * width);
  phasors = reserve<f64>(2 * width);
  step = reserve<f64>(2 * width);
  if (kind === Solver.SimdI16) fillInnerTable<i16>();
  else if (kind === Solver.SimdF32) fillInnerTable<f32>();
  else fillInnerTable<f64>();
  writePhasors(combine(0, lowSize, 2 * offsets - 1), step);
  outerSlots = reserveZeroed<v128>(2 * width).address();
  tileSums = reserve<u8>(tiles * TILE_BYTES).address();
  tileNumbers = reserve<i32>(tiles);
  hitElements = reserve<i32>(4 * lowSize * offsets);
  hitScores = reserve<f64>(4 * lowSize * offsets);
}

/** Sets the amplitudes, whose moduli must sum to 1. Without imaginary parts, pass null. */
export function aimScan(real: Span<f64>, imaginary: Span<f64> | null): void {
  let squaredPeak: f64 = 0;
  for (let j = 0; j < width; j++) {
    const sinePart = imaginary ? imaginary[j] : 0.0;
    amplitudes[j] = real[j];
    amplitudes[width + j] = sinePart;
    squaredPeak = max(squaredPeak, real[j] * real[j] + sinePart * sinePart);
  }
  phasorRow = -2;
  // Each rotation of the phasors adds a few roundings.
  scoreError = 2e-15 * (centres + offsets + columns);
  outerUnit = 1;
  scoreUnit = 1;
  if (kind === Solver.SimdF32) scoreError += 1.2e-7 * (columns + 4);
  if (kind === Solver.SimdI16) {
    // Each term must fit in 16 bits, and their sum in 32.
    outerUnit = min(65000, I16_UNIT / sqrt(squaredPeak));
    scoreUnit = outerUnit * I16_UNIT;
    // Rounding moves a phasor by at most √½ of a step, in each of the two tables.
    scoreError += 0.72 * (columns / outerUnit + 1 / I16_UNIT);
  }
}

function moveToOuterRow(row: i32): void {
  const centre = row % centres;
  if (row === phasorRow + 1 && centre > 0) {
    rotatePhasors(phasors, step);
  } else {
    writePhasors(lowSize * (((centre * (2 * offsets - 1)) % radix) + radix * (row / centres)), phasors);
    rotatePhasors(phasors, amplitudes);
  }
  phasorRow = row;
}

/** Adds outer + sign · inner to the hits, unless it is padding or has been counted elsewhere. */
function addHit(count: i32, outer: i32, inner: i32, sign: i32, score: f64): i32 {
  let element = outer * (2 * offsets - 1) + sign * inner;
  if (rank === 1) {
    if (inner >= offsets || (sign < 0 && inner === 0) || outer >= outerRows) return count;
  } else {
    const low = inner / offsets;
    const offset = inner % offsets;
    const exponent = (outer % centres) * (2 * offsets - 1) + sign * offset;
    if (low >= lowSize || (sign < 0 && offset === 0) || outer >= outerRows || <u32>exponent >= <u32>radix) return count;
    element = combine(0, low, sign) + lowSize * (exponent + radix * (outer / centres));
  }
  if (<u32>element > <u32>lastElement) return count;
  hitElements[count] = element;
  hitScores[count] = score;
  return count + 1;
}

function scanStripAs<T>(strip: i32, floor: f64): i32 {
  const terms = termsOf<T>(columns);
  const tileRows = 2 * lanesOf<T>();
  for (let half = 0; half < 2; half++) {
    moveToOuterRow(2 * strip + half);
    pack<T>(phasors, outerUnit, terms, outerSlots + 8 * half, 32);
    pack<T>(phasors.from(width), outerUnit, terms, outerSlots + 16 + 8 * half, 32);
  }
  const bar = (floor - scoreError) * scoreUnit;
  const found =
    kind === Solver.Scalar
      ? screenTilesScalar(outerSlots, innerTable, terms, tiles, bar, tileSums, tileNumbers)
      : screenTiles<T>(outerSlots, innerTable, terms, tiles, bar, tileSums, tileNumbers);

  const toScore = 1 / scoreUnit;
  let count = 0;
  for (let at = 0; at < found; at++) {
    const sums = tileSums + at * TILE_BYTES;
    for (let bits = inline.always(passingSums<T>(sums, bar)); bits !== 0; bits &= bits - 1) {
      const index = ctz(bits);
      const outer = 2 * strip + <i32>(index >= tileRows);
      const inner = tileNumbers[at] * tileRows + (index & (tileRows - 1));
      const cosines = sumAt<T>(sums, index);
      const sines = sumAt<T>(sums + 64, index);
      if (cosines - sines > bar) count = addHit(count, outer, inner, 1, (cosines - sines) * toScore);
      if (cosines + sines > bar) count = addHit(count, outer, inner, -1, (cosines + sines) * toScore);
    }
  }
  return count;
}

/** Lists every element of the strip whose true score reaches the floor, and a few just under. Returns how many. */
export function scanStrip(strip: i32, floor: f64): i32 {
  if (kind === Solver.SimdI16) return scanStripAs<i16>(strip, floor);
  if (kind === Solver.SimdF32) return scanStripAs<f32>(strip, floor);
  return scanStripAs<f64>(strip, floor);
}
