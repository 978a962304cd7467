// Messages to points and back, for the current group. Each block is a complex number, and message i is x · e^{iθ}.
import { columns, dimension, generator, order, rank, rotatePhasors, width, writePhasors } from "./group";
import { reserve, reserveZeroed, Span, spanAt } from "./memory";
import { aimScan, hitElements, hitScores, openScan, scanStrip, scoreError, stripCount } from "./rows/scan";
import { Solver } from "./status";
import { sumOfLanes } from "./vector";

/** From this many strips on, a look at a few spread-out ones first saves more than it costs. */
const PREVIEW_FROM = 256;
/** Covers the rounding of a score that was confirmed in f64. */
const SCORE_MARGIN: f64 = 1e-13;

// Complex rows hold their real parts, then their imaginary parts.
let initial = spanAt<f64>(0);
let phasors = spanAt<f64>(0);
let amplitudes = spanAt<f64>(0);
/** For each block, the size of its amplitude and the phasor that would suit it best. */
let shares = spanAt<f64>(0);
let ideal = spanAt<f64>(0);

let nearest = 0;
let nearestMisfit: f64 = 0;

function imaginaryPart(vector: Span<f64>, block: i32): f64 {
  return 2 * block + 1 < dimension ? vector[2 * block + 1] : 0;
}

export function openEncoder(x: Span<f64>): void {
  initial = reserveZeroed<f64>(2 * width);
  phasors = reserve<f64>(2 * width);
  for (let j = 0; j < columns; j++) {
    initial[j] = x[2 * j];
    initial[width + j] = imaginaryPart(x, j);
  }
}

export function writePoint(message: i32, point: Span<f64>): void {
  writePhasors(message, phasors);
  // The polynomial can miss ±1 by a rounding, and message 0 should be x itself.
  for (let j = 0; j < columns; j++) {
    if (phasors[width + j] === 0) phasors[j] = copysign(1.0, phasors[j]);
    else if (phasors[j] === 0) phasors[width + j] = copysign(1.0, phasors[width + j]);
  }
  rotatePhasors(phasors, initial);
  // Adding zero turns −0 into 0.
  for (let at = 0; at < dimension; at++) point[at] = phasors[(at & 1) * width + (at >> 1)] + 0.0;
}

export function openDecoder(x: Span<f64>): void {
  openEncoder(x);
  let peak: f64 = 0;
  for (let j = 0; j < columns; j++) {
    let turns = false;
    for (let index = 0; index < rank; index++) if (generator(index)[j] !== 0) turns = true;
    // A block that never turns adds the same to every score, and would only drown the others.
    if (!turns) initial[j] = initial[width + j] = 0;
    peak = max(peak, max(abs(initial[j]), abs(initial[width + j])));
  }
  if (peak > 0) for (let j = 0; j < 2 * width; j++) initial[j] /= peak;
  amplitudes = reserveZeroed<f64>(2 * width);
  ideal = reserveZeroed<f64>(2 * width);
  shares = reserveZeroed<f64>(width);
  openScan(Solver.SimdI16, order - 1);
}

function carriesSignal(block: i32): bool {
  return initial[block] !== 0 || initial[width + block] !== 0;
}

/** Sets the amplitudes conj(r)·x, scaled so that their sizes sum to 1. False if every message is as likely. */
function aimAt(received: Span<f64>): bool {
  let peak: f64 = 0;
  for (let j = 0; j < columns; j++) {
    if (carriesSignal(j)) peak = max(peak, max(abs(received[2 * j]), abs(imaginaryPart(received, j))));
  }
  if (peak === 0) return false;
  let sum: f64 = 0;
  for (let j = 0; j < columns; j++) {
    if (!carriesSignal(j)) continue;
    const real = received[2 * j] / peak;
    const imaginary = imaginaryPart(received, j) / peak;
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
  for (let j = 0; j < columns; j++) {
    shares[j] /= sum;
    amplitudes[j] = shares[j] * ideal[j];
    amplitudes[width + j] = -shares[j] * ideal[width + j];
  }
  aimScan(amplitudes, amplitudes.from(width));
  return true;
}

/** 2 − 2·score, from differences, which keep their digits where points lie so close that their scores agree. */
function misfitOf(message: i32): f64 {
  writePhasors(message, phasors);
  let sum = f64x2.splat(0);
  for (let j = 0, length = width; j < length; j += 2) {
    const real = f64x2.sub(phasors.vector(j), ideal.vector(j));
    const imaginary = f64x2.sub(phasors.vector(length + j), ideal.vector(length + j));
    const squared = f64x2.add(f64x2.mul(real, real), f64x2.mul(imaginary, imaginary));
    sum = f64x2.add(sum, f64x2.mul(shares.vector(j), squared));
  }
  return sumOfLanes(sum);
}

function searchStrip(strip: i32): void {
  const hits = scanStrip(strip, 1 - nearestMisfit / 2 - SCORE_MARGIN);
  let highest: f64 = -2;
  for (let hit = 0; hit < hits; hit++) highest = max(highest, hitScores[hit]);
  for (let hit = 0; hit < hits; hit++) {
    if (hitScores[hit] < highest - 2 * scoreError) continue;
    const message = hitElements[hit];
    const misfit = misfitOf(message);
    if (misfit > nearestMisfit || (misfit === nearestMisfit && message > nearest)) continue;
    nearest = message;
    nearestMisfit = misfit;
  }
}

/** The scan screens in 16 bits, and f64 decides among all that it cannot tell apart. Ties go to the lowest. */
export function nearestMessage(received: Span<f64>): i32 {
  if (!aimAt(received)) return 0;
  nearest = 0;
  nearestMisfit = misfitOf(0);
  if (stripCount >= PREVIEW_FROM) {
    // Where scores climb steadily along the strips, each strip would otherwise beat the one before.
    const stride = 2 * <i32>sqrt<f64>(stripCount);
    for (let strip = stride; strip < stripCount; strip += stride) searchStrip(strip);
  }
  for (let strip = 0; strip < stripCount; strip++) searchStrip(strip);
  return nearest;
}

/** Whether some other message is more likely than message 0. It stops at the first. */
export function leavesMessageZero(received: Span<f64>): bool {
  if (!aimAt(received)) return false;
  nearest = 0;
  nearestMisfit = misfitOf(0);
  for (let strip = 0; strip < stripCount && nearest === 0; strip++) searchStrip(strip);
  return nearest !== 0;
}
