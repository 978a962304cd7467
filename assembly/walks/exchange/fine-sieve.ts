import { gcd } from "../../maths/gcd";
import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { Ranking } from "../ranking";
import { ENERGY_FLOOR, LARGEST_BETA, MOST_PASS_WORK, MOST_SCORING_WORK, REPLACEMENTS } from "../tuning";
import { Energy } from "./energy";
import { Sieve } from "./sieve";
import { Spectrum } from "./spectrum";

/** The later ones are negligible. */
function harmonicCount(beta: f64): i32 {
  return <i32>(4 * sqrt(beta)) + 4;
}

/** Scores all entries on all near rows, by Fourier transforms. */
export class FineSieve extends Sieve {
  private readonly ranking: Ranking = new Ranking(REPLACEMENTS);
  private readonly spectrum: Spectrum = new Spectrum(this.energy.rows.symmetry.M, this.ranking);
  /** I_m(β)/I₀(β) for m = 1, 2, …, then 0. */
  private readonly harmonics: Span<f32> = reserve<f32>(harmonicCount(LARGEST_BETA) + 1);

  constructor(private readonly energy: Energy) {
    super();
  }

  sift(entries: Span<i32>, vacant: i32, step: i32): f64 {
    const rows = this.energy.rows;
    const spectrum = this.spectrum;
    let commonDivisor = spectrum.M;
    for (let other = 0; other < rows.length && commonDivisor > 1; other++) {
      if (other !== vacant) commonDivisor = gcd<i32>(commonDivisor, entries[other]);
    }
    this.writeHarmonics();
    this.ranking.count = 0;
    const rowWork = (12 + 12 * sqrt(this.energy.beta)) * rows.symmetry.size;
    // Entries that separate almost nothing leave all rows near, and a sample of those says as much.
    const rowStride = <i32>((rowWork * rows.realCount) / MOST_PASS_WORK) + 1;
    const passWork = 12.0 * spectrum.gridSize + (rowWork * rows.realCount) / rowStride;
    // At the largest sizes each step scores another share of the entries, so that a walk can still be stopped in time.
    const passes = min(spectrum.passCount, <i32>(MOST_SCORING_WORK / passWork) + 1);
    for (let pass = 0; pass < passes; pass++) {
      spectrum.startPass((step * passes + pass) % spectrum.passCount, step % 2 === 1);
      this.addRows(rowStride);
      spectrum.finishPass(commonDivisor);
    }
    this.count = this.ranking.count;
    this.choices.copy(this.ranking.choices, this.count);
    return passes * passWork;
  }

  private addRows(stride: i32): void {
    const rows = this.energy.rows;
    const symmetry = rows.symmetry;
    const energies = this.energy.energies;
    const negligible = <f32>(ENERGY_FLOOR * this.harmonics[0] * 0.5);
    for (let power = 0; power < symmetry.size; power++) {
      for (let row = 0; row < rows.realCount; row += stride) {
        this.spectrum.addRow(symmetry.image(rows.elements[row], power), energies[row], this.harmonics, negligible);
      }
    }
  }

  /** exp(β cos θ) is a multiple of 1 + 2 Σ harmonics·cos mθ. The Bessel functions come by their continued fraction. */
  private writeHarmonics(): void {
    const harmonics = this.harmonics;
    const beta = this.energy.beta;
    const last = harmonicCount(beta);
    let ratio: f64 = 0;
    for (let harmonic = last; harmonic >= 1; harmonic--) {
      ratio = 1 / ((2 * harmonic) / beta + ratio);
      harmonics[harmonic - 1] = <f32>ratio;
    }
    for (let index = 1; index < last; index++) harmonics[index] *= harmonics[index - 1];
    harmonics[last] = 0;
  }
}
