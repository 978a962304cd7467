import { reserve } from "../../memory/arena";
import { roundUp, Span } from "../../memory/span";
import { fourDots, powersOfTwo, sumOfFour } from "../fast-math";
import * as tuning from "../tuning";
import { chordVariance, NearRows } from "./near-rows";

/**
 * The smooth stand-in for the least distance, for a generator with one place vacant. A row at squared distance D has
 * the energy 2^(sharpness·(level − D)), less the floor, so that it matters little which rows were just in or just out.
 */
export class Energy {
  /** An entry of mean weight multiplies a row's energy by exp(β cos θ), up to a constant. */
  beta: f64 = 0;
  sharpness: f64 = 0;
  /** The d² that it is fitted to. */
  target: f64 = 0;
  readonly energies: Span<f32> = reserve<f32>(this.rows.capacity);
  /** The weight that is kept for the entry to come. */
  readonly newWeight: f64 = 1.0 / this.rows.length;
  private level: f64 = 0;
  private readonly pulls: Span<f32> = reserve<f32>(roundUp(this.rows.length, 4));

  /** `boost` scales the sharpness. */
  constructor(
    readonly rows: NearRows,
    private readonly boost: f64,
  ) {}

  aim(squaredDistance: f64): void {
    this.beta = min(tuning.LARGEST_BETA, this.boost * tuning.tilt(squaredDistance) + tuning.LEAST_BETA);
    this.sharpness = (this.beta * this.rows.length * this.rows.symmetry.size) / (2 * Math.LN2);
    this.target = squaredDistance;
    this.level = squaredDistance * (1 - this.newWeight);
  }

  isSharp(): bool {
    return this.beta > tuning.SHARP_BETA;
  }

  /** Finds the rows that hold energy, and improves the weights on them. Returns the work, in nanoseconds. */
  survey(entries: Span<i32>, vacant: i32): f64 {
    const reach = this.level - Math.log2(tuning.ENERGY_FLOOR) / this.sharpness;
    this.vacate(vacant);
    const work = this.rows.gather(entries, reach, this.isSharp());
    const total = this.update();
    if (total > 0) this.reweigh(vacant, total);
    return work;
  }

  /** Writes the rows' energies, and returns their sum. */
  private update(): f64 {
    const slope = f32x4.splat(<f32>this.sharpness);
    const levels = f32x4.splat(<f32>this.level);
    const floors = f32x4.splat(<f32>tuning.ENERGY_FLOOR);
    const distances = this.rows.distances;
    const energies = this.energies;
    let sum = f32x4.splat(0);
    for (let row = 0, count = this.rows.count; row < count; row += 4) {
      const whole = inline.always(powersOfTwo(f32x4.mul(slope, f32x4.sub(levels, distances.vector(row)))));
      const energy = f32x4.sub(f32x4.pmax(whole, floors), floors);
      energies.setVector(row, energy);
      sum = f32x4.add(sum, energy);
    }
    return sumOfFour(sum);
  }

  /** Scales the weights to leave room for a new entry in the vacant place. */
  private vacate(vacant: i32): void {
    const weights = this.rows.weights;
    weights[vacant] = 0;
    const factor = (1 - this.newWeight) / this.rows.totalWeight();
    for (let j = 0, length = this.rows.length; j < length; j++) weights[j] *= factor;
  }

  /** Moves the weights one damped Newton step toward those of least energy. */
  private reweigh(vacant: i32, total: f64): void {
    const rows = this.rows;
    const length = rows.length;
    const weights = rows.weights;
    const pulls = this.pulls;
    // An entry's pull is its mean chord over the rows, weighted by their energy.
    const scale = f32x4.splat(<f32>(1 / total));
    for (let j = 0; j < length; j += 4) {
      pulls.setVector(j, f32x4.mul(scale, fourDots(rows.chordsOf(j), rows.count, this.energies, rows.count)));
    }
    let meanPull: f64 = -pulls[vacant];
    for (let j = 0; j < length; j++) meanPull += pulls[j];
    meanPull /= length - 1;
    // The variance of a chord under that weighting stands in for the Hessian.
    const stride = (tuning.WEIGHT_DAMPING * rows.symmetry.size) / (this.sharpness * Math.LN2 * chordVariance(meanPull));
    const longest = tuning.WEIGHT_STRIDE / length;
    const least = tuning.LEAST_WEIGHT / length;
    for (let j = 0; j < length; j++) {
      weights[j] = max(least, weights[j] + max(-longest, min(longest, stride * (pulls[j] - meanPull))));
    }
    this.vacate(vacant);
    rows.measure();
    this.update();
  }
}
