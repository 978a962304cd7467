// Finds violated rows as short vectors of the associated lattice, at a cost that hardly grows with M.
//
// The rows with Σ y_j·4 sin²(π v_j/M) < limit lie inside an ellipsoid, whose lattice points are listed depth first.
import { Element, Group } from "../group/group";
import { addMultiple } from "../maths/vector";
import { paddedRow, reserve } from "../memory/arena";
import { Span } from "../memory/span";
import { LatticeBasis } from "./reduction";
import { Shortlist } from "./shortlist";

/** Once a violated row is in hand, rows more than this many times as long (squared) can wait for a later round. */
const SPREAD: f64 = 2;

export class Enumeration {
  private readonly basis: LatticeBasis<f64> = new LatticeBasis<f64>(this.group);
  private readonly stretch: Span<f64> = paddedRow(this.group.width);
  private readonly coefficients: Span<f64> = reserve<f64>(this.group.width);
  private readonly point: Span<f64> = reserve<f64>(this.group.width);
  /** The ellipsoid's squared radius is `allowance` times the squared distance `reach`. */
  private allowance: f64 = 0;
  private reach: f64 = 0;
  private visitsLeft: i64 = 0;
  private foundAny: bool = false;

  constructor(
    private readonly group: Group,
    private readonly shortlist: Shortlist,
  ) {}

  /** Offers violated rows to the shortlist, at least one if there is any. False if it could not tell: then scan. */
  offerShortVectors(weights: Span<f64>): bool {
    const blocks = this.group.blocks;
    this.reach = this.shortlist.limit;
    if (this.reach === Infinity) {
      for (let j = 0; j < blocks; j++) this.stretch[j] = 1;
      if (!this.basis.reduce(this.stretch)) return false;
      for (let index = 0; index < blocks; index++) {
        const element = this.basis.elements[index];
        if (element !== 0) this.reach = min(this.reach, SPREAD * this.group.squaredDistanceOf(element, weights));
      }
    }
    if (this.reach === 0 || this.reach === Infinity) return false;
    this.fitEllipsoid(weights);
    if (!this.basis.reduce(this.stretch)) return false;
    // A visit costs about as much as 200 scanned rows.
    this.visitsLeft = 20000 + this.group.M / 100;
    this.foundAny = false;
    this.descend(weights, blocks - 1, 0, true);
    return this.foundAny || (this.visitsLeft > 0 && this.shortlist.limit < Infinity);
  }

  private fitEllipsoid(weights: Span<f64>): void {
    const blocks = this.group.blocks;
    const reach = this.reach;
    this.allowance = 1.0001;
    for (let j = 0; j < blocks; j++) {
      // A violated row has sin² ≤ peak in this block, and there sin²θ ≥ θ²·(1 − peak·(1 − 4/π²)).
      const peak = min(1, reach / (4 * weights[j]));
      let curvature = 4 * Math.PI * Math.PI * weights[j] * (1 - 0.595 * peak);
      if (curvature < (4 * reach) / blocks) {
        // A block with next to no weight would stretch the ellipsoid without end. It spans only half a turn.
        curvature += (4 * reach) / blocks;
        this.allowance += 1.0 / blocks;
      }
      this.stretch[j] = sqrt(curvature) / <f64>this.group.M;
    }
  }

  private offerPoint(weights: Span<f64>): void {
    const group = this.group;
    const point = this.point;
    const coefficients = this.coefficients;
    for (let j = 0; j < group.width; j++) point[j] = 0;
    for (let at = 0; at < group.blocks; at++) addMultiple(point, this.basis.vector(at), coefficients[at], group.width);
    // Outside this box, a point repeats an element inside it.
    for (let j = 0, modulus = <f64>group.M; j < group.blocks; j++) if (2 * abs(point[j]) > modulus) return;
    let element: Element = 0;
    for (let at = 0; at < group.blocks; at++) {
      if (coefficients[at] !== 0) element = group.combine(element, this.basis.elements[at], <i64>coefficients[at]);
    }
    const squaredDistance = group.squaredDistanceOf(element, weights);
    if (squaredDistance >= this.reach) return;
    this.shortlist.offer(element, squaredDistance);
    this.foundAny = true;
    this.reach = min(min(this.reach, this.shortlist.limit), SPREAD * squaredDistance);
  }

  /** Tries the coefficients of one basis vector, nearest the centre first. `leading`: all above it are zero. */
  private descend(weights: Span<f64>, level: i32, used: f64, leading: bool): void {
    const coefficients = this.coefficients;
    if (level === 0 && leading) {
      // Within the box, no multiple of a vector is nearer than the vector itself.
      coefficients[0] = 1;
      this.offerPoint(weights);
      return;
    }
    const width = this.group.width;
    const projections = this.basis.projectionsOf(0).from(level);
    let centre: f64 = 0;
    for (let above = level + 1, blocks = this.group.blocks; above < blocks; above++) {
      centre -= coefficients[above] * projections[above * width];
    }
    const squaredHeight = this.basis.squaredHeights[level];
    let coefficient = nearest(centre);
    let jump: f64 = centre >= coefficient ? 1 : -1;
    while (this.visitsLeft-- > 0) {
      const length = used + (coefficient - centre) * (coefficient - centre) * squaredHeight;
      if (length >= this.allowance * this.reach) return;
      coefficients[level] = coefficient;
      if (level === 0) this.offerPoint(weights);
      else this.descend(weights, level - 1, length, leading && coefficient === 0);
      // A vector and its negative are one row, so the leading coefficient only rises; the others zigzag.
      coefficient += leading ? 1 : jump;
      jump = jump > 0 ? -jump - 1 : 1 - jump;
    }
  }
}
