// A best-first walk over unions of cosets that differ in one coset.
import { columns } from "../../group";
import { reserve, Span, spanAt } from "../../memory";
import { addToFrontier, clearFrontier, lastChange, markSeen, openFrontier, takeBest } from "../frontier";
import { COSET_AGEING, COSET_MARGIN, COSET_REFIT_GAIN, LEAST_BETA, LEAST_GAIN, tilt } from "../tuning";
import {
  aimCorrelation,
  bestCount,
  bestScores,
  bestShifts,
  openCorrelation,
  rowsScored,
  scoreShifts,
} from "./correlation";
import { cosetCount, length, openPeriods, solveCosets } from "./periods";

/** The logarithms of one entry from each coset. */
export let bestGenerator = spanAt<i32>(0);
export let bestSquaredDistance: f64 = 0;
/** In about nanoseconds. */
export let work: f64 = 0;

let shifts = spanAt<i32>(0);
let fittedTo: f64 = 0;
let stepCount = 0;
let removal = 0;

function passWork(): f64 {
  return 2500 + 0.1 * length * (cosetCount + 2);
}

function solveShifts(): void {
  const squaredDistance = solveCosets(shifts, bestSquaredDistance * LEAST_GAIN);
  work += passWork() + 150 * cosetCount * cosetCount;
  if (squaredDistance <= bestSquaredDistance) return;
  bestSquaredDistance = squaredDistance;
  bestGenerator.copy(shifts, cosetCount);
}

export function startWalk(start: Span<i32>, cosets: i32, primitiveRoot: i32): void {
  shifts = reserve<i32>(cosets);
  bestGenerator = reserve<i32>(cosets);
  shifts.copy(start, cosets);
  openPeriods(primitiveRoot, cosets);
  openCorrelation();
  openFrontier(cosets);
  markSeen(shifts);
  bestSquaredDistance = 0;
  fittedTo = 0;
  stepCount = 0;
  removal = 0;
  work = 50000 + <f64>length * (20 + 2 * columns);
  solveShifts();
}

function refit(): void {
  fittedTo = bestSquaredDistance;
  aimCorrelation(fittedTo + (2 * COSET_MARGIN) / (columns * cosetCount * (tilt(fittedTo) + LEAST_BETA)));
  clearFrontier();
  work += 2.0 * length;
}

function score(coset: i32): void {
  scoreShifts(shifts, coset);
  work += passWork() + 3000 + 3.2 * rowsScored;
}

function addNeighbours(coset: i32): void {
  const present = shifts[coset];
  score(coset);
  for (let at = 0; at < bestCount; at++) {
    shifts[coset] = bestShifts[at];
    addToFrontier(shifts, null, coset, Math.log(1 + bestScores[at]) - COSET_AGEING * stepCount);
  }
  shifts[coset] = present;
}

/** Turning both cosets gives the same code, so all that is left to choose is the second. */
function tryPairs(): void {
  score(1);
  for (let at = 0; at < bestCount; at++) {
    shifts[1] = bestShifts[at];
    solveShifts();
  }
}

/** False when there is nowhere left to go. */
export function stepWalk(): bool {
  if (bestSquaredDistance > fittedTo * COSET_REFIT_GAIN) refit();
  if (cosetCount === 2) {
    tryPairs();
    return bestSquaredDistance > fittedTo * COSET_REFIT_GAIN;
  }
  // The cosets take turns, but for the last one changed: its other replacements are in the frontier.
  removal = (removal + 1) % cosetCount;
  if (removal === lastChange) removal = (removal + 1) % cosetCount;
  addNeighbours(removal);
  stepCount++;
  if (isNaN(takeBest(shifts, null))) return false;
  solveShifts();
  return true;
}
