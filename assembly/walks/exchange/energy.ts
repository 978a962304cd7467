import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { powersOfTwo, sumOfFour } from "../fast-math";
import { ENERGY_FLOOR, LARGEST_BETA, LEAST_BETA, LEAST_WEIGHT, tilt, WEIGHT_DAMPING, WEIGHT_STRIDE } from "../tuning";
import { NearRows } from "./near-rows";

export function energiesAt(squaredDistances: v128, slope: v128, levels: v128): v128 {
  return inline.always(powersOfTwo(f32x4.mul(slope, f32x4.sub(levels, squaredDistances))));
}

/** The smooth stand-in for the least distance: a row at squared distance D has energy 2^(sharpness·(level − D)). */
export class Energy {
  sharpness: f64 = 0;
  level: f64 = 0;
  private readonly pulls: Span<f64> = reserve<f64>(this.rows.group.blocks);
  private readonly energies: Span<f32> = reserve<f32>(this.rows.capacity);

  /** `boost` scales the sharpness. */
  constructor(
    readonly rows: NearRows,
    private readonly boost: f64,
  ) {}

  /** Fits the energy to codes with about this d². */
  aim(squaredDistance: f64): void {
    const blocks = this.rows.group.blocks;
    const beta = min(LARGEST_BETA, this.boost * tilt(squaredDistance) + LEAST_BETA);
    this.sharpness = (beta * blocks) / (2 * Math.LN2);
    this.level = squaredDistance * (1 - 1.0 / blocks);
  }

  /** The squared distance beyond which a row's energy is under the floor. */
  reach(): f64 {
    return this.level - Math.log2(ENERGY_FLOOR) / this.sharpness;
  }

  /** Writes the energies of `count` squared distances, and returns their sum. */
  write(squaredDistances: Span<f32>, count: i32, energies: Span<f32>): f64 {
    const slope = f32x4.splat(<f32>this.sharpness);
    const levels = f32x4.splat(<f32>this.level);
    let sum = f32x4.splat(0);
    for (let row = 0; row < count; row += 4) {
      const energy = inline.always(energiesAt(squaredDistances.vector(row), slope, levels));
      energies.setVector(row, energy);
      sum = f32x4.add(sum, energy);
    }
    return sumOfFour(sum);
  }

  private weightedSum(values: Span<f32>): f64 {
    const factors = this.energies;
    let sum = f32x4.splat(0);
    for (let row = 0, count = this.rows.count; row < count; row += 4) {
      sum = f32x4.add(sum, f32x4.mul(factors.vector(row), values.vector(row)));
    }
    return sumOfFour(sum);
  }

  /** Moves the weights one damped Newton step toward those of least energy. */
  reweigh(): void {
    const rows = this.rows;
    const blocks = rows.group.blocks;
    const weights = rows.weights;
    if (rows.count === 0) return;
    // A block's pull is its mean entry over the rows, weighted by their energy.
    const total = this.write(rows.distances, rows.count, this.energies);
    let meanPull: f64 = 0;
    for (let j = 0; j < blocks; j++) {
      this.pulls[j] = this.weightedSum(rows.chordsOf(j)) / total;
      meanPull += this.pulls[j] / blocks;
    }
    // The variance of an entry under that weighting is close to this, and stands in for the Hessian.
    const variance = max(1e-9, (meanPull * meanPull * (4 - meanPull)) / (1 + 1.5 * meanPull));
    const longestStep = WEIGHT_STRIDE / blocks;
    let sum: f64 = 0;
    for (let j = 0; j < blocks; j++) {
      const step = (WEIGHT_DAMPING * (this.pulls[j] - meanPull)) / (this.sharpness * Math.LN2 * variance);
      weights[j] = max(LEAST_WEIGHT / blocks, weights[j] + max(-longestStep, min(longestStep, step)));
      sum += weights[j];
    }
    for (let j = 0; j < blocks; j++) weights[j] /= sum;
    rows.measure();
  }

  /** The energy above the floor if the block added a typical near row's share to every row. Low means easily replaced. */
  without(block: i32): f64 {
    const slope = f32x4.splat(<f32>this.sharpness);
    const levels = f32x4.splat(<f32>this.level);
    const weight = f32x4.splat(<f32>this.rows.weights[block]);
    const floors = f32x4.splat(<f32>ENERGY_FLOOR);
    const values = this.rows.chordsOf(block);
    const sums = this.rows.distances;
    let sum = f32x4.splat(0);
    for (let row = 0, count = this.rows.count; row < count; row += 4) {
      const rest = f32x4.sub(sums.vector(row), f32x4.mul(weight, values.vector(row)));
      sum = f32x4.add(sum, f32x4.sub(f32x4.pmax(inline.always(energiesAt(rest, slope, levels)), floors), floors));
    }
    return sumOfFour(sum) * Math.exp(-Math.LN2 * this.sharpness * this.rows.weights[block] * this.level);
  }
}
