// Lists every element within a squared distance Σ y_j·4 sin²(π(φ_j − target_j)) of a target, at a cost that grows with
// the blocks but hardly with M. The elements are the points of the associated lattice, and `Cover` proves that its
// ellipsoids hold all the near ones.
import { Element, Group } from "../../group/group";
import { squaredChord } from "../../maths/trig";
import { sumOfLanes } from "../../maths/vector";
import { paddedRow, reserve, reserveZeroed } from "../../memory/arena";
import { Span } from "../../memory/span";
import { ELLIPSOID_WORK, elementWork, NODE_WORK, POINT_WORK, reductionWork } from "../../tuning";
import { ALL_BLOCKS, BlockSet, LatticeBasis } from "../reduction";
import { Cover } from "./cover";
import { Ellipsoid } from "./ellipsoid";

export enum Step {
  Found,
  Paused,
  Finished,
}

/** Taylor's series of 4 sin²(πφ)/φ² in φ², highest term first, rounded down. Cut so, it is a lower bound. */
const CHORD_TERMS = memory.data<f64>([-120.4893, 170.9136, -129.8788, 39.4784]);
const MOST_NODES: f64 = 1e9;

export class NearElements {
  /** The squared distance up to which elements are listed. It may be lowered at any time. */
  limit: f64 = 0;
  /** That of the element just found, to rounding. */
  squaredDistance: f64 = 0;
  /** In nominal nanoseconds. */
  work: f64 = 0;
  readonly basis: LatticeBasis<i64> = new LatticeBasis<i64>(this.group);
  /** Whether the generators are independent. */
  readonly isFaithful: bool = this.basis.isFaithful();

  private readonly width: i32 = this.group.width;
  private readonly weights: Span<f64> = paddedRow(this.width);
  private readonly cover: Cover = new Cover(this.group, this.weights);
  private readonly ellipsoid: Ellipsoid = new Ellipsoid(this.group);
  /** The blocks that have any weight, and those that the lattice turns. */
  private weighted: BlockSet = (1 << this.group.blocks) - 1;
  private turning: BlockSet = ALL_BLOCKS;
  private isReduced: bool = false;
  private hasTarget: bool = false;
  // In the basis: the lattice point beside the target, what remains of the target with the first so many wide blocks
  // added, and half a turn in each of the blocks `halved`.
  private readonly anchor: Span<f64> = reserve<f64>(this.width);
  private readonly centres: Span<f64> = reserve<f64>((this.group.blocks + 1) * this.width);
  private readonly halfTurns: Span<f64> = reserve<f64>(this.group.blocks * this.width);
  private halved: BlockSet = 0;
  private readonly stretched: Span<f64> = reserveZeroed<f64>(this.width);

  constructor(private readonly group: Group) {}

  /** Takes the weights y, which need not sum to 1. */
  weigh(weights: Span<f64>): void {
    let weighted: BlockSet = 0;
    for (let j = 0; j < this.group.blocks; j++) {
      this.weights[j] = weights[j];
      weighted |= (<BlockSet>(weights[j] > 0)) << j;
    }
    if (weighted === this.weighted) return;
    // Each block without weight would double the points, so it is left out, unless elements differ in nothing else.
    this.weighted = this.turning = weighted;
    this.isReduced = false;
    this.basis.restart(weighted);
    if (this.basis.isFaithful()) return;
    this.turning = ALL_BLOCKS;
    this.basis.restart(ALL_BLOCKS);
  }

  /** Takes the other's weights and basis, so that what follows does not depend on earlier searches. */
  copy(source: NearElements): void {
    this.weights.copy(source.weights, this.width);
    this.basis.copy(source.basis);
    this.weighted = source.weighted;
    this.turning = source.turning;
    this.isReduced = source.isReduced;
  }

  /** Fits the ellipsoids to a limit above 0, and reduces the basis for them. False if rounding prevents that. */
  prepare(limit: f64, factor: f64, depth: i32): bool {
    const basis = this.basis;
    const stretch = this.cover.stretch;
    basis.passes = 0;
    if (!this.isReduced) {
      // Under very unequal weights, the entries of a triangular basis would overflow on the way.
      for (let j = 0; j < this.group.blocks; j++) stretch[j] = 1;
      this.isReduced = basis.reduce(stretch, 0.75);
    }
    this.limit = limit;
    this.cover.fit(limit, this.turning);
    const isReady = this.isReduced && basis.reduce(stretch, factor, depth);
    this.work += basis.passes * reductionWork(this.group.blocks);
    if (!isReady) {
      // A failed reduction leaves no basis.
      basis.restart(this.turning);
      this.isReduced = false;
    }
    return isReady;
  }

  /** After `prepare`, for a search with a target. One without takes half of this. */
  expectedWork(): f64 {
    return this.cover.expectedWork(this.limit, this.basis.squaredHeights);
  }

  /**
   * After `prepare`. The target is an angle for each block, in turns. Without one, distances count from the identity,
   * and only one of an element and its inverse is listed. An element may come more than once.
   */
  start(target: Span<f64> | null): void {
    const centre = this.centres;
    const stretched = this.stretched;
    this.hasTarget = target !== null;
    this.halved = 0;
    for (let j = 0; j < this.group.blocks; j++) {
      stretched[j] = target && this.weights[j] > 0 ? target[j] * <f64>this.group.M * this.cover.stretch[j] : 0;
    }
    this.basis.writeCoefficients(stretched, centre);
    for (let level = 0; level < this.group.blocks; level++) {
      this.anchor[level] = nearest(centre[level]);
      centre[level] -= this.anchor[level];
    }
    this.ellipsoid.takeBasis(this.basis);
    this.ellipsoid.start(centre, !this.hasTarget);
  }

  /** Goes on to the next element, or until the work reaches `pauseAt`. */
  next(pauseAt: f64): Step {
    const ellipsoid = this.ellipsoid;
    const pointWork = POINT_WORK * this.group.blocks;
    ellipsoid.squaredRadius = this.cover.squaredRadius(this.limit);
    while (this.work < pauseAt) {
      const nodes = <i32>min(MOST_NODES, 1 + (pauseAt - this.work) * (1 / NODE_WORK));
      ellipsoid.nodesLeft = nodes;
      const isAtPoint = ellipsoid.next();
      this.work += NODE_WORK * (nodes - ellipsoid.nodesLeft);
      if (isAtPoint) {
        this.work += pointWork;
        if (this.isNear(ellipsoid.point())) return Step.Found;
      } else if (ellipsoid.isFinished && !this.startNextEllipsoid()) return Step.Finished;
    }
    return Step.Paused;
  }

  /** The element just found. */
  element(): Element {
    const centre = this.centres.from(this.cover.wideCount * this.width);
    let element: Element = 0;
    for (let level = 0; level < this.group.blocks; level++) {
      const times = <i64>this.anchor[level] + <i64>nearest(centre[level] + this.ellipsoid.offsetAt(level));
      if (times !== 0) element = this.group.combine(element, this.basis.elements[level], times);
    }
    this.work += 2 * elementWork(this.group.blocks, this.group.rank);
    return element;
  }

  private startNextEllipsoid(): bool {
    const cover = this.cover;
    if (!cover.nextSet(this.limit)) return false;
    const halfTurn = this.halfTurnIn(cover.wideBlocks[cover.wideCount - 1]);
    const earlier = this.centres.from((cover.wideCount - 1) * this.width);
    const centre = earlier.from(this.width);
    for (let level = 0, blocks = this.group.blocks; level < blocks; level++) {
      centre[level] = earlier[level] + halfTurn[level];
    }
    this.ellipsoid.start(centre, !this.hasTarget);
    this.ellipsoid.squaredRadius = cover.squaredRadius(this.limit);
    this.work += ELLIPSOID_WORK * this.group.blocks;
    return true;
  }

  private halfTurnIn(block: i32): Span<f64> {
    const coefficients = this.halfTurns.from(block * this.width);
    if ((this.halved >> block) & 1) return coefficients;
    this.halved |= 1 << block;
    this.stretched.clear(this.width);
    this.stretched[block] = <f64>this.group.M * this.cover.stretch[block];
    this.basis.writeCoefficients(this.stretched, coefficients);
    // A whole turn is a lattice point, so its coefficients are whole.
    for (let level = 0; level < this.group.blocks; level++) coefficients[level] = nearest(coefficients[level]) / 2;
    return coefficients;
  }

  /** Most points of an ellipsoid are not near, and a short polynomial shows it. */
  private isNear(angles: Span<f64>): bool {
    const weights = this.weights;
    const centre = this.cover.centre;
    const width = this.width;
    const fourth = v128.load64_splat(CHORD_TERMS);
    const third = v128.load64_splat(CHORD_TERMS, 8);
    const second = v128.load64_splat(CHORD_TERMS, 16);
    const first = v128.load64_splat(CHORD_TERMS, 24);
    let sum = f64x2.splat(0);
    for (let j = 0; j < width; j += 2) {
      const turns = f64x2.sub(centre.vector(j), f64x2.abs(angles.vector(j)));
      const square = f64x2.mul(turns, turns);
      const high = f64x2.add(f64x2.mul(f64x2.add(f64x2.mul(fourth, square), third), square), second);
      const chord = f64x2.mul(f64x2.add(f64x2.mul(high, square), first), square);
      sum = f64x2.add(sum, f64x2.mul(chord, weights.vector(j)));
    }
    if (inline.always(sumOfLanes(sum)) > this.limit || !this.cover.owns(angles)) return false;
    sum = f64x2.splat(0);
    for (let j = 0; j < width; j += 2) {
      const turns = f64x2.sub(centre.vector(j), f64x2.abs(angles.vector(j)));
      sum = f64x2.add(sum, f64x2.mul(squaredChord(turns), weights.vector(j)));
    }
    this.work += 2 * POINT_WORK * width;
    this.squaredDistance = sumOfLanes(sum);
    return this.squaredDistance <= this.limit;
  }
}
