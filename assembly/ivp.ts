// The initial vector problem of the current group, by row generation: solve over a few rows, look for rows that
// the answer violates, add them, and repeat.
import { columns, lastRow, order, width, writeRow } from "./group";
import { makeRoom, reserveZeroed, spanAt } from "./memory";
import { offerShortVectors, openEnumeration } from "./rows/enumeration";
import { openScan, stripCount } from "./rows/scan";
import { listedElements, offerStrips, openShortlist, startShortlist, trimShortlist } from "./rows/shortlist";
import { forgetSlackRows, provenBound } from "./simplex/basis";
import { appendRow, capacity, rowCount } from "./simplex/pool";
import { clearProgram, openProgram, optimise, writeWeights } from "./simplex/simplex";
import { Solver, Status } from "./status";
import {
  batchSize,
  DENSE_BYTES,
  DENSE_IS_FASTER_TO,
  FIRST_LOOK,
  GAP_TOLERANCE,
  LATTICE_COLUMNS,
  latticeIsFaster,
  PARTIAL_LOOKS_FROM,
  POOL_BATCHES,
  ROUND_LIMIT,
  SEARCH_TOLERANCE,
} from "./tuning";
import { largest } from "./vector";

/** The answer: y, and the d² that it reaches. The certificate is the simplex's basis. */
export let weights = spanAt<f64>(0);
export let squaredDistance: f64 = 0;
/** Searches for violated rows, by scan or by enumeration. */
export let scanCount = 0;

let scanIsOpen = false;

function setEqualWeights(): void {
  for (let j = 0; j < columns; j++) weights[j] = 1.0 / columns;
  squaredDistance = Infinity;
}

/** False for a row of zeros: an element that moves nothing shows that the generators are not independent. */
function addRow(element: i32): bool {
  const row = appendRow(element);
  writeRow(element, row);
  return largest(row, width) > 0;
}

function optimisePool(squaredCutoff: f64, confirm: bool): Status {
  const status = optimise(squaredCutoff, confirm);
  if (status === Status.Ok) squaredDistance = writeWeights(weights);
  return status;
}

function addListedRows(count: i32): bool {
  if (rowCount + count > capacity) forgetSlackRows(1.05);
  if (rowCount + count > capacity) forgetSlackRows(0);
  for (let at = 0; at < count; at++) if (!addRow(listedElements[at])) return false;
  return true;
}

function listViolatedRows(solver: Solver): i32 {
  const limit = squaredDistance * (1 - SEARCH_TOLERANCE);
  scanCount++;
  startShortlist(weights, limit);
  if (solver !== Solver.Lattice || !offerShortVectors(weights)) {
    if (!scanIsOpen) openScan(Solver.SimdI16, lastRow());
    scanIsOpen = true;
    startShortlist(weights, limit);
    offerStrips(0, stripCount);
  }
  return trimShortlist();
}

function generateRows(solver: Solver, squaredCutoff: f64): Status {
  setEqualWeights();
  for (let round = 0; round < ROUND_LIMIT; round++) {
    const count = listViolatedRows(solver);
    if (count === 0) return Status.Ok;
    if (!addListedRows(count)) return Status.BadGroup;
    const status = optimisePool(squaredCutoff, true);
    if (status !== Status.Ok) return status;
  }
  return Status.NoConvergence;
}

/**
 * Most candidates can be dismissed on a small part of their rows. One that survives is solved from the start,
 * so that its answer does not depend on the cut-off.
 */
function fallsToPartialLooks(squaredCutoff: f64): bool {
  setEqualWeights();
  for (let first = 0, size = max(1, stripCount / FIRST_LOOK); first + size < stripCount; first += size, size *= 2) {
    startShortlist(weights, squaredDistance);
    offerStrips(first, first + size);
    if (!addListedRows(trimShortlist())) break;
    const status = optimisePool(squaredCutoff, false);
    if (status === Status.CutOff) return true;
    if (status !== Status.Ok) break;
  }
  clearProgram();
  return false;
}

function solveDense(squaredCutoff: f64): Status {
  const bytes = <f64>lastRow() * (8 * width + 4);
  if (bytes > DENSE_BYTES || !makeRoom(<usize>bytes + (1 << 20))) return Status.TooLarge;
  openProgram(columns, lastRow());
  for (let element = 1; element <= capacity; element++) if (!addRow(element)) return Status.BadGroup;
  return optimisePool(squaredCutoff, true);
}

function solveByRows(solver: Solver, squaredCutoff: f64): Status {
  if (solver === Solver.Lattice && columns > LATTICE_COLUMNS) return Status.TooLarge;
  openProgram(columns, POOL_BATCHES * batchSize(columns, order));
  openShortlist(batchSize(columns, order));
  scanIsOpen = solver !== Solver.Lattice;
  if (scanIsOpen) openScan(solver, lastRow());
  else openEnumeration();
  const lookFirst = scanIsOpen && squaredCutoff > 0 && order >= PARTIAL_LOOKS_FROM;
  if (lookFirst && fallsToPartialLooks(squaredCutoff)) return Status.CutOff;
  return generateRows(solver, squaredCutoff);
}

function fastestSolver(): Solver {
  if (order <= DENSE_IS_FASTER_TO) return Solver.Dense;
  return latticeIsFaster(columns, order) ? Solver.Lattice : Solver.SimdI16;
}

/** Stops with CutOff as soon as d² is proven to be below `squaredCutoff`. */
export function solveIvp(solver: Solver, squaredCutoff: f64): Status {
  weights = reserveZeroed<f64>(width);
  scanCount = 0;
  const chosen = solver === Solver.Auto ? fastestSolver() : solver;
  const status = chosen === Solver.Dense ? solveDense(squaredCutoff) : solveByRows(chosen, squaredCutoff);
  if (status !== Status.Ok) return status;
  const gap = provenBound() - squaredDistance;
  return gap <= GAP_TOLERANCE * squaredDistance ? Status.Ok : Status.NoConvergence;
}

/** The element that moves the point with these weights least, by one scan. */
export function nearestElement(solver: Solver, givenWeights: usize): i32 {
  weights = reserveZeroed<f64>(width);
  weights.copy(spanAt<f64>(givenWeights), columns);
  openShortlist(1);
  openScan(solver, lastRow());
  startShortlist(weights, Infinity);
  offerStrips(0, stripCount);
  trimShortlist();
  return listedElements[0];
}
