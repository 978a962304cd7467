// A best-first walk over generators that differ in one entry.
import { columns, loadGroup, order, width } from "../../group";
import { solveIvp, squaredDistance } from "../../ivp";
import { releaseScratch, reserve, Span, scratchMark, spanAt } from "../../memory";
import { selectSmallest } from "../../select";
import { appendRow } from "../../simplex/pool";
import { openProgram, optimise, pivotCount } from "../../simplex/simplex";
import { Solver, Status } from "../../status";
import { addToFrontier, clearFrontier, lastChange, markSeen, openFrontier, takeBest } from "../frontier";
import {
  AGEING,
  FEW_COLUMNS,
  LEAST_GAIN,
  REFIT_GAIN,
  REMOVAL_REACH,
  REMOVALS,
  REPLACEMENTS,
  SOLVED_REPLACEMENTS,
  SOLVED_SHARE,
} from "../tuning";
import { aimEnergy, energyReach, energyWithout, openEnergy, reweigh } from "./energy";
import { capacity, column, count, distances, gatherRows, openNearRows, realCount, weights } from "./near-rows";
import { energyWith, openReplacements, scoreReplacements } from "./replacements";
import { bestCount, bestEntries, openSpectrum } from "./spectrum";

export let bestGenerator = spanAt<i32>(0);
export let bestSquaredDistance: f64 = 0;
/** Counted from the sizes of the loops, in about nanoseconds, so that it does not depend on the machine. */
export let work: f64 = 0;

let entries = spanAt<i32>(0);
/** Only so many entries, from the first, may change. */
let freeColumns = 0;
let boost: f64 = 0;
let fittedTo: f64 = 0;
let stepCount = 0;
/** The log energy under which a step's linear program is tried. It drifts to the quantile SOLVED_SHARE. */
let gate: f64 = 0;
let keys = spanAt<f32>(0);
let indices = spanAt<i32>(0);

function scanWork(): f64 {
  return 0.018 * order * columns;
}

function pivotWork(): f64 {
  return 1.6 * pivotCount * columns * (columns + 20);
}

function loadEntries(): void {
  loadGroup(2 * columns, order, 1, entries);
}

function solveEntries(): void {
  loadEntries();
  const mark = scratchMark();
  if (solveIvp(Solver.Auto, bestSquaredDistance) === Status.Ok && squaredDistance > bestSquaredDistance) {
    bestSquaredDistance = squaredDistance;
    bestGenerator.copy(entries, columns);
  }
  work += columns <= FEW_COLUMNS ? 3000 : 3 * scanWork() + pivotWork();
  releaseScratch(mark);
}

/** Starts from the current group, whose entries are given again as integers. */
export function startWalk(start: Span<i32>, free: i32, sharpnessBoost: f64): void {
  entries = reserve<i32>(columns);
  bestGenerator = reserve<i32>(columns);
  entries.copy(start, columns);
  bestGenerator.copy(start, columns);
  freeColumns = free;
  boost = sharpnessBoost;
  openNearRows();
  openEnergy();
  openReplacements();
  openSpectrum(columns <= FEW_COLUMNS ? SOLVED_REPLACEMENTS : REPLACEMENTS);
  openFrontier(columns);
  keys = reserve<f32>(max(capacity, columns));
  indices = reserve<i32>(max(capacity, columns));
  for (let j = 0; j < columns; j++) weights[j] = 1.0 / columns;
  markSeen(entries);
  bestSquaredDistance = 0;
  fittedTo = -1;
  stepCount = 0;
  work = 50000;
  solveEntries();
}

/** Whether the nearest rows alone leave room for a new best. */
function mayBeBest(): bool {
  const rows = min(4 * columns + 4, realCount);
  if (rows === 0) return true;
  const mark = scratchMark();
  keys.copy(distances, realCount);
  for (let row = 0; row < realCount; row++) indices[row] = row;
  selectSmallest<f32>(keys, indices, realCount, rows);
  openProgram(columns, rows);
  for (let at = 0; at < rows; at++) {
    const row = appendRow(0);
    for (let j = 0; j < width; j++) row[j] = j < columns ? column(j)[indices[at]] : 0;
  }
  const status = optimise(bestSquaredDistance * LEAST_GAIN, false);
  work += pivotWork();
  releaseScratch(mark);
  return status !== Status.CutOff;
}

function surveyRows(): void {
  gatherRows(energyReach() + REMOVAL_REACH / columns);
  work += 5000 + scanWork() + count * (30 + 2.0 * columns);
}

function refit(): void {
  fittedTo = bestSquaredDistance;
  aimEnergy(fittedTo, boost);
  clearFrontier();
  gate = Infinity;
  surveyRows();
}

function addNeighbours(j: i32): void {
  const present = entries[j];
  work += scoreReplacements(j, stepCount);
  for (let at = 0; at < bestCount; at++) {
    entries[j] = bestEntries[at];
    addToFrontier(entries, weights, j, Math.log(energyWith(j, entries[j])) - AGEING * stepCount);
    if (columns <= FEW_COLUMNS) solveEntries();
  }
  entries[j] = present;
  if (columns <= FEW_COLUMNS) loadEntries();
}

/** Tries the entries that do least, but not the last one changed: its other replacements are in the frontier. */
function expand(): void {
  for (let j = 0; j < freeColumns; j++) {
    indices[j] = j;
    keys[j] = j === lastChange ? f32.MAX_VALUE : <f32>energyWithout(j);
  }
  const removals = min(freeColumns, REMOVALS);
  selectSmallest<f32>(keys, indices, freeColumns, removals);
  for (let at = 0; at < removals; at++) addNeighbours(indices[at]);
}

function passesGate(logEnergy: f64): bool {
  if (gate === Infinity) gate = logEnergy + 0.01;
  const passes = logEnergy < gate;
  gate += 0.002 * (passes ? SOLVED_SHARE - 1 : SOLVED_SHARE);
  return passes || columns <= FEW_COLUMNS + 1;
}

/** False when there is nowhere left to go. */
export function stepWalk(): bool {
  if (bestSquaredDistance > fittedTo * REFIT_GAIN) refit();
  expand();
  stepCount++;
  const logEnergy = takeBest(entries, weights) + AGEING * stepCount;
  if (isNaN(logEnergy)) return false;
  loadEntries();
  surveyRows();
  reweigh();
  if (passesGate(logEnergy) && mayBeBest()) solveEntries();
  return true;
}
