// Finds violated rows as short vectors of the associated lattice, at a cost that hardly grows with M.
//
// The rows with Σ y_j·4 sin²(π v_j/M) < limit lie inside an ellipsoid, whose lattice points are listed depth first.
import { columns, combine, order, width } from "../group";
import { reserve, reserveZeroed, Span, spanAt } from "../memory";
import { addMultiple } from "../vector";
import { basisElements, basisVector, openLattice, projection, reduceLattice, squaredHeights } from "./reduction";
import { limit, offer, squaredDistanceOf } from "./shortlist";

/** Once a violated row is in hand, rows more than this many times as long (squared) can wait for a later round. */
const SPREAD: f64 = 2;

let stretch = spanAt<f64>(0);
let coefficients = spanAt<f64>(0);
let point = spanAt<f64>(0);
/** The ellipsoid's squared radius is `allowance` times the squared distance `reach`. */
let allowance: f64 = 0;
let reach: f64 = 0;
let visitsLeft = 0;
let foundAny = false;

export function openEnumeration(): void {
  openLattice();
  stretch = reserveZeroed<f64>(width);
  coefficients = reserve<f64>(width);
  point = reserve<f64>(width);
}

function fitEllipsoid(weights: Span<f64>): void {
  allowance = 1.0001;
  for (let j = 0; j < columns; j++) {
    // A violated row has sin² ≤ peak in this column, and there sin²θ ≥ θ²·(1 − peak·(1 − 4/π²)).
    const peak = min(1, reach / (4 * weights[j]));
    let curvature = 4 * Math.PI * Math.PI * weights[j] * (1 - 0.595 * peak);
    if (curvature < (4 * reach) / columns) {
      // A column with next to no weight would stretch the ellipsoid without end. It spans only half a turn.
      curvature += (4 * reach) / columns;
      allowance += 1.0 / columns;
    }
    stretch[j] = sqrt(curvature) / order;
  }
}

function offerPoint(): void {
  for (let j = 0; j < width; j++) point[j] = 0;
  for (let index = 0; index < columns; index++) addMultiple(point, basisVector(index), coefficients[index], width);
  // Outside this box, a point repeats an element inside it.
  for (let j = 0; j < columns; j++) if (2 * abs(point[j]) > order) return;
  let element = 0;
  for (let index = 0; index < columns; index++) {
    if (coefficients[index] !== 0) element = combine(element, basisElements[index], <i64>coefficients[index]);
  }
  const squaredDistance = squaredDistanceOf(element);
  if (squaredDistance >= reach) return;
  offer(element, squaredDistance);
  foundAny = true;
  reach = min(min(reach, limit), SPREAD * squaredDistance);
}

/** Tries the coefficients of one basis vector, nearest the centre first. `leading`: all above it are zero. */
function descend(level: i32, used: f64, leading: bool): void {
  if (level === 0 && leading) {
    // Within the box, no multiple of a vector is nearer than the vector itself.
    coefficients[0] = 1;
    offerPoint();
    return;
  }
  let centre: f64 = 0;
  for (let above = level + 1; above < columns; above++) centre -= coefficients[above] * projection(above, level);
  let coefficient = nearest(centre);
  let jump: f64 = centre >= coefficient ? 1 : -1;
  while (visitsLeft-- > 0) {
    const length = used + (coefficient - centre) * (coefficient - centre) * squaredHeights[level];
    if (length >= allowance * reach) return;
    coefficients[level] = coefficient;
    if (level === 0) offerPoint();
    else descend(level - 1, length, leading && coefficient === 0);
    // A vector and its negative are one row, so the leading coefficient only rises; the others zigzag.
    coefficient += leading ? 1 : jump;
    jump = jump > 0 ? -jump - 1 : 1 - jump;
  }
}

/** Offers violated rows to the shortlist, at least one if there is any. False if it could not tell: then scan. */
export function offerShortVectors(weights: Span<f64>): bool {
  reach = limit;
  if (reach === Infinity) {
    for (let j = 0; j < columns; j++) stretch[j] = 1;
    if (!reduceLattice(stretch)) return false;
    for (let index = 0; index < columns; index++) {
      if (basisElements[index] !== 0) reach = min(reach, SPREAD * squaredDistanceOf(basisElements[index]));
    }
  }
  if (reach === 0 || reach === Infinity) return false;
  fitEllipsoid(weights);
  if (!reduceLattice(stretch)) return false;
  // A visit costs about as much as 200 scanned rows.
  visitsLeft = 20000 + order / 100;
  foundAny = false;
  descend(columns - 1, 0, true);
  return foundAny || (visitsLeft > 0 && limit < Infinity);
}
