// The misfit of an element is Σ share_j·4 sin²(half its angle from the ideal one), so the candidates are the near
// elements of a target.
import { Element, Group } from "../group/group";
import { reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";
import { NearElements, Step } from "../rows/near/elements";
import { BRIEF_LOOK, DEEP_REDUCTION_FROM, elementWork, HOPELESS_FACTOR, RADIUS_MARGIN } from "../tuning";
import { Contest } from "./contest";

/** For each block, how far rounding may move the target or a candidate's point. */
const ANGLE_ERROR: f64 = 1e-14;
/** A search that finds nothing is followed by one with this many times the volume. */
const GROWTH: f64 = 8;
const GLANCE: f64 = DEEP_REDUCTION_FROM / 8;

/** Shows the contest those of the first `count` elements that are near enough to win. */
export class EnumeratedCandidates {
  private readonly near: NearElements = new NearElements(this.group);
  /** Reduced for a point without noise, and so nearly for most others. */
  private readonly home: NearElements = new NearElements(this.group);
  private readonly target: Span<f64> = reserveZeroed<f64>(this.group.width);
  private readonly growth: f64 = Math.pow(GROWTH, 2.0 / this.group.blocks);
  private firstLimit: f64 = 0;
  private isUsable: bool = false;

  constructor(
    private readonly group: Group,
    private readonly contest: Contest,
    private readonly count: Element,
  ) {
    const shares = reserveZeroed<f64>(group.width);
    let energy: f64 = 0;
    for (let j = 0; j < group.blocks; j++) energy += contest.energyOf(j);
    for (let j = 0; j < group.blocks; j++) shares[j] = contest.energyOf(j) / energy;
    this.firstLimit = max(this.typicalMisfit(shares) / 2, this.reachOf(0));
    this.home.weigh(shares);
    this.isUsable = this.home.isFaithful && this.home.prepare(this.firstLimit, 0.99, group.isLarge ? group.blocks : 1);
  }

  /** What the last search took. */
  get work(): f64 {
    return this.near.work;
  }

  /** False if it would take more work than that. */
  search(mostWork: f64): bool {
    const near = this.near;
    const contest = this.contest;
    near.work = 0;
    if (!this.isUsable) return false;
    near.copy(this.home);
    near.weigh(contest.shares);
    for (let j = 0, width = this.group.width; j < this.group.blocks; j++) {
      this.target[j] = Math.atan2(contest.ideal[width + j], contest.ideal[j]) / (2 * Math.PI);
    }
    let limit = this.firstLimit;
    while (this.searchWithin(min(limit, this.reachOf(contest.nearestMisfit)), mostWork)) {
      if (this.reachOf(contest.nearestMisfit) <= limit) return true;
      limit *= this.growth;
    }
    return false;
  }

  private searchWithin(limit: f64, mostWork: f64): bool {
    const near = this.near;
    const blocks = this.group.blocks;
    if (!near.prepare(limit, 0.75, 1)) return false;
    if (near.expectedWork() < DEEP_REDUCTION_FROM) return this.listCandidates(mostWork);
    // A glance may find a good candidate, and the ellipsoids can then be fitted more tightly.
    if (this.listCandidates(min(mostWork, near.work + GLANCE))) return true;
    if (near.work >= mostWork || !near.prepare(near.limit, 0.99, blocks)) return false;
    const isHopeless = near.expectedWork() > HOPELESS_FACTOR * mostWork;
    return this.listCandidates(isHopeless ? min(mostWork, near.work + BRIEF_LOOK) : mostWork);
  }

  private listCandidates(until: f64): bool {
    const near = this.near;
    near.start(this.target);
    let step = near.next(until);
    for (; step === Step.Found; step = near.next(until)) {
      const element = near.element();
      if (element >= this.count) continue;
      this.contest.consider(element);
      near.work += elementWork(this.group.blocks, this.group.rank);
      near.limit = min(near.limit, this.reachOf(this.contest.nearestMisfit));
    }
    return step === Step.Finished;
  }

  /** An element that rounding could bring down to this misfit lies within that squared distance. */
  private reachOf(misfit: f64): f64 {
    const distance = sqrt(misfit) * (1 + RADIUS_MARGIN) + ANGLE_ERROR * this.group.blocks;
    return distance * distance;
  }

  /** The misfit within which one element is expected, by Stirling's formula for the volume of a ball. */
  private typicalMisfit(shares: Span<f64>): f64 {
    let dimension: f64 = 0;
    let logarithm = -2 * Math.log(<f64>this.count);
    for (let j = 0; j < this.group.blocks; j++) {
      if (shares[j] === 0) continue;
      dimension++;
      logarithm += Math.log(shares[j]);
    }
    return 2 * Math.PI * dimension * Math.exp((logarithm + Math.log(Math.PI * dimension)) / dimension - 1);
  }
}
