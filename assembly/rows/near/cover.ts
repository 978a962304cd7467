// Ellipsoids of one shape that cover the angles φ, in turns, with Σ y_j·f(φ_j) ≤ limit, where f(φ) = 4 sin²(πφ).
//
// That set is not convex, and one ellipsoid round it would be far too large. But f is concave in φ², so up to any T it
// lies above its chord: f(φ) ≥ f(T)·φ²/T². Each block gets a curvature w by one of three rules.
//   Heavy  It cannot turn past some T ≤ WIDE_TURN within the limit, and y·f(φ) ≥ w·φ² with w = y·f(T)/T².
//   Split  The same holds for T = WIDE_TURN unless the block is wide, and then y·f(φ) ≥ y·f(T) ≥ w·(½ − |φ|)² + y·REBATE.
//   Light  For any w ≥ 16y, y·f(φ) ≥ w·φ² − (w/4 − 4y), as the two sides meet at half a turn. The bracket is its slack.
// So the angles whose wide blocks are the set S, of weight Y, lie within the squared radius limit + slack − Y·REBATE
// of the point that has half a turn in S. And only sets with Y·f(T) ≤ limit occur.
import { Group } from "../../group/group";
import { paddedRow, reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { ELLIPSOID_WORK, LIGHT_WEIGHT, NODE_WORK, POINT_WORK, RADIUS_MARGIN, WIDE_TURN } from "../../tuning";
import { BlockSet } from "../reduction";

/** f(WIDE_TURN). */
const WIDE_CHORD: f64 = 4 * Math.sin(Math.PI * WIDE_TURN) * Math.sin(Math.PI * WIDE_TURN);
const SPLIT_CURVATURE: f64 = WIDE_CHORD / (WIDE_TURN * WIDE_TURN);
const REBATE: f64 = WIDE_CHORD - SPLIT_CURVATURE * (0.5 - WIDE_TURN) * (0.5 - WIDE_TURN);
/** To estimate the work, the sets are sorted by weight into this many classes. */
const CLASSES = 48;

export class Cover {
  /** √w for each block, for angles in steps of 2π/M. */
  readonly stretch: Span<f64> = paddedRow(this.group.width);
  /** The centre of the current ellipsoid: half a turn in its wide blocks. */
  readonly centre: Span<f64> = paddedRow(this.group.width);
  /** Those blocks, ascending. */
  readonly wideBlocks: Span<i32> = reserve<i32>(this.group.blocks);
  wideCount: i32 = 0;
  /** The weight of the first so many of them. */
  private readonly wideWeights: Span<f64> = reserve<f64>(this.group.blocks + 1);
  private readonly setCounts: Span<f64> = reserve<f64>(CLASSES);
  private splitBlocks: BlockSet = 0;
  private slack: f64 = 0;

  constructor(
    private readonly group: Group,
    private readonly weights: Span<f64>,
  ) {}

  /** Shapes the ellipsoids for this limit and any lower one. The lattice has only whole turns outside `turning`. */
  fit(limit: f64, turning: BlockSet): void {
    const blocks = this.group.blocks;
    this.splitBlocks = 0;
    this.slack = 0;
    for (let j = 0; j < blocks; j++) {
      const weight = this.weights[j];
      let curvature = weight * SPLIT_CURVATURE;
      if (!((turning >> j) & 1)) {
        // The slack is at most the limit, so a whole turn is then outside every ellipsoid.
        curvature = 4 * limit;
      } else if (weight * WIDE_CHORD > limit) {
        const widest = Math.asin(sqrt(limit / (4 * weight))) / Math.PI;
        curvature = limit / (widest * widest);
      } else if (weight * blocks < LIGHT_WEIGHT * limit) {
        // Too little curvature would stretch the ellipsoid over many turns, and too much would add to its radius.
        curvature = max(16 * weight, (4 * limit) / blocks);
        this.slack += curvature / 4 - 4 * weight;
      } else this.splitBlocks |= 1 << j;
      this.stretch[j] = sqrt(curvature) / <f64>this.group.M;
      this.centre[j] = 0;
    }
    this.wideCount = 0;
    this.wideWeights[0] = 0;
  }

  /** Moves on to the next set of wide blocks, which is an earlier set with one block added. False after the last. */
  nextSet(limit: f64): bool {
    const heaviest = (limit / WIDE_CHORD) * (1 + RADIUS_MARGIN);
    let count = this.wideCount;
    let block = count > 0 ? this.wideBlocks[count - 1] + 1 : 0;
    while (block < this.group.blocks || count > 0) {
      if (block === this.group.blocks) {
        block = this.wideBlocks[--count];
        this.centre[block] = 0;
      } else if ((this.splitBlocks >> block) & 1 && this.wideWeights[count] + this.weights[block] <= heaviest) {
        this.centre[block] = 0.5;
        this.wideBlocks[count] = block;
        this.wideWeights[count + 1] = this.wideWeights[count] + this.weights[block];
        this.wideCount = count + 1;
        return true;
      }
      block++;
    }
    return false;
  }

  squaredRadius(limit: f64): f64 {
    return (limit + this.slack) * (1 + RADIUS_MARGIN) - this.wideWeights[this.wideCount] * REBATE;
  }

  /** The ellipsoids overlap. Whether this one answers for the point at these angles from its centre. */
  owns(angles: Span<f64>): bool {
    for (let j = 0; j < this.group.blocks; j++) {
      const widest = this.centre[j] > 0 ? 0.5 - WIDE_TURN : (this.splitBlocks >> j) & 1 ? WIDE_TURN : 0.5;
      if (abs(angles[j]) > widest + RADIUS_MARGIN) return false;
    }
    return true;
  }

  /** What listing all the ellipsoids should take, if each level has as many nodes as its volume suggests. */
  expectedWork(limit: f64, squaredHeights: Span<f64>): f64 {
    const counts = this.setCounts;
    const classWeight = limit / WIDE_CHORD / CLASSES;
    counts.clear(CLASSES);
    counts[0] = 1;
    for (let j = 0; j < this.group.blocks; j++) {
      if (!((this.splitBlocks >> j) & 1)) continue;
      const rise = <i32>max(1, nearest(this.weights[j] / classWeight));
      for (let at = CLASSES - 1; at >= rise; at--) counts[at] += counts[at - rise];
    }
    let work: f64 = 0;
    for (let at = 0; at < CLASSES; at++) {
      if (counts[at] === 0) continue;
      work += counts[at] * this.workOfOne(limit + this.slack - at * classWeight * REBATE, squaredHeights);
    }
    return work;
  }

  private workOfOne(squaredRadius: f64, squaredHeights: Span<f64>): f64 {
    const blocks = this.group.blocks;
    let nodes: f64 = 0;
    let points: f64 = 1;
    // The volume of the unit ball, over that in one dimension less.
    let ballRatio: f64 = 2;
    for (let depth = 1; depth <= blocks; depth++) {
      points *= ballRatio * sqrt(squaredRadius / squaredHeights[blocks - depth]);
      // The line through the centre always counts.
      if (this.splitBlocks === 0) points = max(points, 1);
      nodes += 2 * points;
      ballRatio = (2 * Math.PI) / ((depth + 1) * ballRatio);
    }
    return nodes * NODE_WORK + blocks * (points * POINT_WORK + ELLIPSOID_WORK);
  }
}
