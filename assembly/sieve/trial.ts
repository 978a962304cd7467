// Tries to prove from a few short elements that one last column gives a d under the cut-off.
// Any rows of the IVP give an upper bound on d, so it does not matter which ones are picked.
import { reserve, spanAt } from "../memory";
import { appendRow, capacity, columns, rowCount, width } from "../simplex/pool";
import { clearProgram, openProgram, optimise } from "../simplex/simplex";
import { Status } from "../status";
import { squaredChord } from "../trig";
import { largest } from "../vector";
import { wrap } from "./prefix";
import { chordsOf, FAR, FATAL, limitsOf, NEAR, phaseSteps, phases, sumSteps, sums, tierEnds } from "./tiers";

let picked = spanAt<i32>(0);
let squaredCutoff: f64 = 0;
let turnsPerStep: f64 = 0;
/** The chord of the element that turns only the last column; 0 if there is none. */
let ownChord: f64 = 0;

export function openTrials(M: i32, columnCount: i32, lastDiagonal: i32, cutoff: f64): void {
  openProgram(columnCount, 128 + 16 * columnCount);
  picked = reserve<i32>(capacity + 4);
  squaredCutoff = cutoff * cutoff;
  turnsPerStep = 1 / (<f64>M * lastDiagonal);
  ownChord = lastDiagonal === 1 ? 0 : f64x2.extract_lane(squaredChord(f64x2.splat(1.0 / lastDiagonal)), 0);
}

function phaseSizes(place: i32, move: v128): v128 {
  return i32x4.abs(i32x4.add(phases.vector(place), i32x4.mul(phaseSteps.vector(place), move)));
}

function hasFatalElement(move: i32): bool {
  const moves = i32x4.splat(move);
  const limits = limitsOf(FATAL);
  for (let place = 0, end = tierEnds[FATAL]; place < end; place += 4) {
    if (v128.any_true(i32x4.lt_u(inline.always(phaseSizes(place, moves)), limits.vector(place)))) return true;
  }
  return false;
}

/** Picks what the tier adds to the one before, as far as the program has room. */
function pick(tier: i32, move: i32): i32 {
  const moves = i32x4.splat(move);
  const limits = limitsOf(tier);
  const earlier = limitsOf(tier - 1);
  const room = capacity - rowCount;
  let count = 0;
  for (let place = 0, end = tierEnds[tier]; place < end && count < room; place += 4) {
    const sizes = inline.always(phaseSizes(place, moves));
    const inside = v128.andnot(i32x4.lt_u(sizes, limits.vector(place)), i32x4.lt_u(sizes, earlier.vector(place)));
    for (let lanes = i32x4.bitmask(inside); lanes !== 0; lanes &= lanes - 1) picked[count++] = place + ctz(lanes);
  }
  return min(count, room);
}

function lastTurns(place: i32, move: i32): f64 {
  return inline.always(wrap(sums[place] + move * sumSteps[place])) * turnsPerStep;
}

/** True if the row alone is under the cut-off, as is the row of zeros of a b that generates too few points. */
function addRow(place: i32, lastChord: f64): bool {
  const row = appendRow(0);
  const chords = chordsOf(place);
  for (let j = 0; j < width; j += 2) row.setVector(j, chords.vector(j));
  row[columns - 1] = lastChord;
  return lastChord < squaredCutoff && largest(chords, width) < squaredCutoff;
}

function fallsToTier(tier: i32, move: i32): bool {
  const count = pick(tier, move);
  for (let at = 0; at < count; at += 2) {
    const first = picked[at];
    const second = picked[min(at + 1, count - 1)];
    const turns = f64x2(inline.always(lastTurns(first, move)), inline.always(lastTurns(second, move)));
    const chords = inline.always(squaredChord(turns));
    if (inline.always(addRow(first, f64x2.extract_lane(chords, 0)))) return true;
    if (second !== first && inline.always(addRow(second, f64x2.extract_lane(chords, 1)))) return true;
  }
  return count > 0 && optimise(squaredCutoff, false) === Status.CutOff;
}

/** For the last column whose inner coefficient is `move` more than that of the one aimed at. */
export function isRuledOut(move: i32): bool {
  if ((ownChord > 0 && ownChord < squaredCutoff) || hasFatalElement(move)) return true;
  clearProgram();
  if (ownChord > 0) {
    const row = appendRow(0);
    for (let j = 0; j < width; j++) row[j] = j === columns - 1 ? ownChord : 0;
  }
  return fallsToTier(NEAR, move) || fallsToTier(FAR, move);
}
