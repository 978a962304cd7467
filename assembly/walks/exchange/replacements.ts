// Finds the best entries to put in the place of one entry of b.
import { columns, gcd, generator, order } from "../../group";
import { reserve, spanAt } from "../../memory";
import { powersOfTwo, sumOfFour } from "../fast-math";
import { ENERGY_FLOOR, MOST_SCORING_WORK } from "../tuning";
import { energiesAt, energyReach, level, sharpness } from "./energy";
import { capacity, column, distances, elements, realCount, weights, writeChords } from "./near-rows";
import { addRow, finishPass, forgetBest, gridSize, passCount, startPass } from "./spectrum";

const MOST_HARMONICS = 256;

/** The rows that hold energy once the entry is out, padded to a multiple of four with rows that hold none. */
let hotCount = 0;
let hotElements = spanAt<i32>(0);
let hotEnergies = spanAt<f32>(0);
let hotChords = spanAt<f32>(0);
/** I_m(κ)/I₀(κ) for m = 1, 2, …, then 0. */
let harmonics = spanAt<f32>(0);
/** The mean, over all angles, of the factor by which a new entry multiplies a row's energy. */
let meanFactor: f64 = 0;
let removedEntry = 0;
/** What the other entries have in common with M. A new entry must not share it. */
let commonDivisor = 0;

export function openReplacements(): void {
  hotElements = reserve<i32>(capacity + 4);
  hotEnergies = reserve<f32>(capacity + 4);
  hotChords = reserve<f32>(capacity + 4);
  harmonics = reserve<f32>(MOST_HARMONICS + 1);
}

/** exp(κ(cos θ − 1)) = meanFactor·(1 + 2 Σ harmonics·cos mθ), by the continued fraction of the Bessel functions. */
function writeHarmonics(kappa: f64): void {
  const last = min(MOST_HARMONICS, <i32>(4 * sqrt(kappa)) + 4);
  let ratio: f64 = 0;
  for (let harmonic = last; harmonic >= 1; harmonic--) {
    ratio = 1 / ((2 * harmonic) / kappa + ratio);
    harmonics[harmonic - 1] = <f32>ratio;
  }
  let sum = 1 + 2 * <f64>harmonics[0];
  for (let index = 1; index < last; index++) {
    harmonics[index] *= harmonics[index - 1];
    sum += 2 * harmonics[index];
  }
  harmonics[last] = 0;
  meanFactor = 1 / sum;
}

function listHotRows(j: i32): i32 {
  const reach = <f32>energyReach();
  const weight = <f32>weights[j];
  const values = column(j);
  const sums = distances;
  const allElements = elements;
  const listed = hotElements;
  const energies = hotEnergies;
  let hot = 0;
  for (let row = 0, length = realCount; row < length; row++) {
    const rest = sums[row] - weight * values[row];
    listed[hot] = allElements[row];
    energies[hot] = rest;
    hot += <i32>(rest < reach);
  }
  listed.setVector(hot, i32x4.splat(0));
  energies.setVector(hot, f32x4.splat(1000));
  const slope = f32x4.splat(<f32>sharpness);
  const levels = f32x4.splat(<f32>level);
  for (let row = 0; row < hot; row += 4) {
    energies.setVector(row, inline.always(energiesAt(energies.vector(row), slope, levels)));
  }
  return hot;
}

function isAllowed(entry: i32): bool {
  return entry > 0 && entry !== removedEntry && (commonDivisor === 1 || gcd(commonDivisor, entry) === 1);
}

/** Leaves the best replacements for entry j in the spectrum's shortlist. Returns the work, in nanoseconds. */
export function scoreReplacements(j: i32, step: i32): f64 {
  const entries = generator(0);
  removedEntry = <i32>entries[j];
  commonDivisor = order;
  for (let other = 0; other < columns && commonDivisor > 1; other++) {
    if (other !== j) commonDivisor = gcd(commonDivisor, <i32>entries[other]);
  }
  hotCount = listHotRows(j);
  const kappa = 2 * sharpness * Math.LN2 * weights[j];
  writeHarmonics(kappa);
  forgetBest();
  const negligible = <f32>(ENERGY_FLOOR * harmonics[0] * 0.5);
  const passWork = 12.0 * gridSize + (12 + 12 * sqrt(kappa)) * hotCount;
  // At the largest sizes each step scores another share of the entries, so that a walk can still be stopped in time.
  const passes = min(passCount, <i32>(MOST_SCORING_WORK / passWork) + 1);
  for (let pass = 0; pass < passes; pass++) {
    startPass((step * passes + pass) % passCount, step % 2 === 1);
    for (let row = 0; row < hotCount; row++) addRow(hotElements[row], hotEnergies[row], harmonics, negligible);
    finishPass(isAllowed);
  }
  return passes * passWork;
}

/**
 * The energy with `entry` in the place that was last scored. Each row counts only for what it has above the floor,
 * so that it matters little which rows were just in or just out, and different places can be compared.
 */
export function energyWith(j: i32, entry: i32): f64 {
  writeChords(entry, hotElements, hotCount, hotChords);
  const slope = f32x4.splat(<f32>(-sharpness * weights[j]));
  const energies = hotEnergies;
  const chords = hotChords;
  let sum = f32x4.splat(0);
  for (let row = 0, length = hotCount; row < length; row += 4) {
    sum = f32x4.add(
      sum,
      f32x4.mul(energies.vector(row), inline.always(powersOfTwo(f32x4.mul(slope, chords.vector(row))))),
    );
  }
  return max(1e-30, sumOfFour(sum) - meanFactor * ENERGY_FLOOR * hotCount);
}
