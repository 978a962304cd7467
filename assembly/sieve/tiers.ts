// The prefix's short elements, laid out so that four at a time can be tested against a last column.
//
// A phase is an angle in units of 2^-32 turns, so it wraps by itself. An element is picked when the size of its
// phase in the last column is under its limit. The list is in three tiers, each with its own limits:
// fatal elements are under the cut-off in every column, near ones settle most other cases, far ones the rest.
import { reserve, reserveZeroed, roundUp, Span, spanAt } from "../memory";
import { squaredChord } from "../trig";
import { anglesOf, lengths, listed, wrap } from "./prefix";

export const FATAL = 0;
export const NEAR = 1;
export const FAR = 2;
const TIERS = 3;

const TURN: f64 = 4294967296.0;
/** Phases are rounded, so they are measured afresh once the inner coefficient has moved this far. */
export const LONGEST_MOVE = 1 << 12;

/** Where each tier ends. A tier includes those before it. */
export const tierEnds = spanAt<i32>(memory.data(TIERS * 4, 16));
/** The phases under the last column that was aimed at, and what one more of the inner coefficient adds. */
export let phases = spanAt<i32>(0);
export let phaseSteps = spanAt<i32>(0);
/** The same two as exact angles. */
export let sums = spanAt<f64>(0);
export let sumSteps = spanAt<f64>(0);

let limits = spanAt<u32>(0);
let members = spanAt<i32>(0);
let chords = spanAt<f64>(0);
let padded = 0;
let width = 0;
let phasesPerStep: f64 = 0;

export function limitsOf(tier: i32): Span<u32> {
  return limits.from(tier * padded);
}

/** The element's row of the IVP, with zero in the last column. */
export function chordsOf(place: i32): Span<f64> {
  return chords.from(place * width);
}

function phaseOf(angle: f64): i32 {
  return <i32>(<i64>nearest(angle * phasesPerStep));
}

/** For an angle of the last column, times its diagonal entry. */
function limitOf(angle: f64): u32 {
  return <u32>min(max(angle * phasesPerStep, 0), TURN / 2 + 1);
}

function sortIntoTiers(columns: i32, hidden: i32, fatalAngle: f64, near: f64): void {
  const tiers = reserve<i32>(listed);
  for (let element = 0; element < listed; element++) {
    let widest: f64 = 0;
    for (let j = 0; j < columns; j++) if (j !== hidden) widest = max(widest, abs(anglesOf(element)[j]));
    tiers[element] = widest < fatalAngle ? FATAL : lengths[element] < near ? NEAR : FAR;
  }
  for (let tier = 0, place = 0; tier < TIERS; tier++) {
    for (let element = 0; element < listed; element++) if (tiers[element] === tier) members[place++] = element;
    tierEnds[tier] = place;
  }
}

/** An angle under `fatalAngle` has a chord under the cut-off. `near` and `far` are squared radii. */
export function layOutTiers(
  M: i32,
  columns: i32,
  hidden: i32,
  lastDiagonal: i32,
  fatalAngle: f64,
  near: f64,
  far: f64,
): void {
  padded = roundUp(listed, 4);
  width = roundUp(hidden < 0 ? columns + 1 : columns, 4);
  phasesPerStep = TURN / M;
  members = reserve<i32>(padded);
  phases = reserve<i32>(padded);
  phaseSteps = reserve<i32>(padded);
  sums = reserve<f64>(padded);
  sumSteps = reserve<f64>(padded);
  limits = reserveZeroed<u32>(TIERS * padded);
  chords = reserveZeroed<f64>(listed * width);
  sortIntoTiers(columns, hidden, fatalAngle, near);

  // This limit alone decides a case, so it gives way by more than the phases' rounding.
  const fatalLimit = limitOf(fatalAngle * lastDiagonal - LONGEST_MOVE / phasesPerStep);
  for (let place = 0; place < listed; place++) {
    const angles = anglesOf(members[place]);
    const length = lengths[members[place]];
    if (place < tierEnds[FATAL]) limitsOf(FATAL)[place] = fatalLimit;
    if (length < near) limitsOf(NEAR)[place] = limitOf(sqrt(near - length) * lastDiagonal);
    limitsOf(FAR)[place] = limitOf(sqrt(far - length) * lastDiagonal);
    sumSteps[place] = angles[max(hidden, 0)];
    phaseSteps[place] = phaseOf(sumSteps[place]);
    const row = chordsOf(place);
    let filled = 0;
    for (let j = 0; j < columns; j++) if (j !== hidden) row[filled++] = angles[j] / M;
    for (let j = 0; j < filled; j += 2) row.setVector(j, inline.always(squaredChord(row.vector(j))));
  }
}

/** Measures every element under the last column with these coefficients. */
export function aim(coefficients: Span<f64>, leading: i32): void {
  for (let place = 0; place < listed; place++) {
    const angles = anglesOf(members[place]);
    let sum: f64 = 0;
    for (let i = 0; i < leading; i++) sum += coefficients[i] * angles[i];
    sums[place] = wrap(sum);
    phases[place] = phaseOf(sums[place]);
  }
}
