import { gcd } from "../../maths/gcd";
import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { powersOfTwo, sumOfFour, toLane } from "../fast-math";
import { Ranking } from "../ranking";
import { ENERGY_FLOOR, MOST_SCORING_WORK } from "../tuning";
import { Energy } from "./energy";
import { writeChords } from "./near-rows";
import { Spectrum } from "./spectrum";

const MOST_HARMONICS = 256;

/** Finds the best entries to put in the place of one entry of b. */
export class Replacements {
  private readonly spectrum: Spectrum = new Spectrum(toLane(this.energy.rows.group.M), this.ranking);
  /** The rows that hold energy once the entry is out, padded to a multiple of four with rows that hold none. */
  private hotCount: i32 = 0;
  private readonly hotElements: Span<i32> = reserve<i32>(this.energy.rows.capacity + 4);
  private readonly hotEnergies: Span<f32> = reserve<f32>(this.energy.rows.capacity + 4);
  private readonly hotChords: Span<f32> = reserve<f32>(this.energy.rows.capacity + 4);
  /** I_m(κ)/I₀(κ) for m = 1, 2, …, then 0. */
  private readonly harmonics: Span<f32> = reserve<f32>(MOST_HARMONICS + 1);
  /** The mean, over all angles, of the factor by which a new entry multiplies a row's energy. */
  private meanFactor: f64 = 0;

  constructor(
    private readonly energy: Energy,
    readonly ranking: Ranking,
  ) {}

  /** Ranks the replacements for one of the entries. Returns the work, in nanoseconds. */
  score(entries: Span<i32>, block: i32, step: i32): f64 {
    const rows = this.energy.rows;
    const spectrum = this.spectrum;
    let commonDivisor = spectrum.M;
    for (let other = 0; other < rows.group.blocks && commonDivisor > 1; other++) {
      if (other !== block) commonDivisor = gcd<i32>(commonDivisor, entries[other]);
    }
    const hotCount = this.listHotRows(block);
    const kappa = 2 * this.energy.sharpness * Math.LN2 * rows.weights[block];
    this.writeHarmonics(kappa);
    this.ranking.count = 0;
    const harmonics = this.harmonics;
    const negligible = <f32>(ENERGY_FLOOR * harmonics[0] * 0.5);
    const passWork = 12.0 * spectrum.gridSize + (12 + 12 * sqrt(kappa)) * hotCount;
    // At the largest sizes each step scores another share of the entries, so that a walk can still be stopped in time.
    const passes = min(spectrum.passCount, <i32>(MOST_SCORING_WORK / passWork) + 1);
    for (let pass = 0; pass < passes; pass++) {
      spectrum.startPass((step * passes + pass) % spectrum.passCount, step % 2 === 1);
      for (let row = 0; row < hotCount; row++) {
        spectrum.addRow(this.hotElements[row], this.hotEnergies[row], harmonics, negligible);
      }
      spectrum.finishPass(entries[block], commonDivisor);
    }
    return passes * passWork;
  }

  /**
   * The energy with `entry` in the place that was last scored. Each row counts only for what it has above the floor,
   * so that it matters little which rows were just in or just out, and different places can be compared.
   */
  energyWith(block: i32, entry: i32): f64 {
    const count = this.hotCount;
    const energies = this.hotEnergies;
    const chords = this.hotChords;
    writeChords(entry, this.spectrum.M, this.hotElements, count, chords);
    const slope = f32x4.splat(<f32>(-this.energy.sharpness * this.energy.rows.weights[block]));
    let sum = f32x4.splat(0);
    for (let row = 0; row < count; row += 4) {
      const factors = inline.always(powersOfTwo(f32x4.mul(slope, chords.vector(row))));
      sum = f32x4.add(sum, f32x4.mul(energies.vector(row), factors));
    }
    return max(1e-30, sumOfFour(sum) - this.meanFactor * ENERGY_FLOOR * count);
  }

  /** exp(κ(cos θ − 1)) = meanFactor·(1 + 2 Σ harmonics·cos mθ), by the continued fraction of the Bessel functions. */
  private writeHarmonics(kappa: f64): void {
    const harmonics = this.harmonics;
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
    this.meanFactor = 1 / sum;
  }

  private listHotRows(block: i32): i32 {
    const rows = this.energy.rows;
    const reach = <f32>this.energy.reach();
    const weight = <f32>rows.weights[block];
    const values = rows.chordsOf(block);
    const sums = rows.distances;
    const elements = rows.elements;
    const listed = this.hotElements;
    const rests = this.hotEnergies;
    let hot = 0;
    for (let row = 0, count = rows.realCount; row < count; row++) {
      const rest = sums[row] - weight * values[row];
      listed[hot] = elements[row];
      rests[hot] = rest;
      hot += <i32>(rest < reach);
    }
    listed.setVector(hot, i32x4.splat(0));
    rests.setVector(hot, f32x4.splat(1000));
    this.energy.write(rests, hot, this.hotEnergies);
    this.hotCount = hot;
    return hot;
  }
}
