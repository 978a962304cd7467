// The published ABI, which docs/abi.md describes. Every export checks its arguments, and stays as it is for good.
import { nearestMessage, openDecoder, openEncoder, writePoint } from "./coding";
import { columns, dimension, loadGroup, MAX_DIMENSION, MAX_ORDER, MAX_RANK, order, width, writeRow } from "./group";
import { scanCount, solveIvp, squaredDistance, weights } from "./ivp";
import { releaseScratch, reserve, scratchMark, spanAt } from "./memory";
import { countFailures } from "./self-test";
import { multiplierAt, variables } from "./simplex/basis";
import { elements } from "./simplex/pool";
import { pivotCount } from "./simplex/simplex";
import { Solver, Status } from "./status";

const BUFFER_BYTES = 1 << 18;
const BUFFER = memory.data(BUFFER_BYTES, 16);
const HEADER_BYTES = 24;
const PROOF_ENTRY_BYTES = 16;

/** Whether `count` items of `size` bytes lie within the host's buffer, aligned. */
function fits(pointer: usize, count: i32, size: i32, alignment: usize): bool {
  const end = <u64>pointer + <u64>count * <u64>size;
  return count >= 0 && pointer % alignment === 0 && pointer >= BUFFER && end <= <u64>BUFFER + BUFFER_BYTES;
}

export function abiVersion(): i32 {
  return 1;
}

export function bufferStart(): usize {
  return BUFFER;
}

export function bufferSize(): i32 {
  return BUFFER_BYTES;
}

export function selfTest(): i32 {
  return countFailures();
}

export function setGroup(n: i32, M: i32, generatorCount: i32, generators: usize): Status {
  if (n < 2 || n > MAX_DIMENSION || M < 2 || M > MAX_ORDER) return Status.BadSize;
  if (generatorCount < 1 || generatorCount > MAX_RANK) return Status.BadSize;
  if (!fits(generators, generatorCount, 4 * (n >> 1), 4)) return Status.BadPointer;
  return loadGroup(n, M, generatorCount, spanAt<i32>(generators)) ? Status.Ok : Status.BadGroup;
}

export function buildRows(firstElement: i32, count: i32, rows: usize): Status {
  if (dimension === 0) return Status.NoGroup;
  if (firstElement < 0 || count < 0 || count > order - firstElement) return Status.BadSize;
  if (!fits(rows, count, 8 * columns, 8)) return Status.BadPointer;
  releaseScratch();
  const row = reserve<f64>(width);
  for (let index = 0; index < count; index++) {
    writeRow(firstElement + index, row);
    spanAt<f64>(rows)
      .from(index * columns)
      .copy(row, columns);
  }
  return Status.Ok;
}

function writeCertificate(start: usize): i32 {
  let sum: f64 = 0;
  for (let position = 0; position < columns; position++) sum += multiplierAt(position);
  let size = 0;
  for (let position = 0; position < columns; position++) {
    if (multiplierAt(position) === 0) continue;
    const entry = start + PROOF_ENTRY_BYTES * size++;
    store<f64>(entry, multiplierAt(position) / sum);
    store<i32>(entry, elements[variables[position]], 8);
  }
  return size;
}

export function solve(solver: Solver, cutoff: f64, result: usize): Status {
  if (dimension === 0) return Status.NoGroup;
  if (solver < Solver.Auto || solver > Solver.Lattice || !(cutoff >= 0)) return Status.BadValue;
  if (!fits(result, 1, HEADER_BYTES + 8 * dimension + PROOF_ENTRY_BYTES * columns, 8)) return Status.BadPointer;
  releaseScratch();
  const status = solveIvp(solver, cutoff * cutoff);
  if (status < Status.Ok) return status;
  store<i32>(result, pivotCount, 12);
  store<i32>(result, scanCount, 16);
  store<i32>(result, <i32>scratchMark(), 20);
  if (status === Status.CutOff) return status;

  const x = spanAt<f64>(result + HEADER_BYTES);
  for (let at = 0; at < dimension; at++) x[at] = at % 2 === 0 ? sqrt(weights[at >> 1]) : 0;
  store<f64>(result, sqrt(squaredDistance));
  store<i32>(result, writeCertificate(x.address(dimension)), 8);
  return status;
}

function isFiniteAt(pointer: usize, count: i32): bool {
  for (let at = 0; at < count; at++) if (!(abs(spanAt<f64>(pointer)[at]) < Infinity)) return false;
  return true;
}

function checkCoding(x: usize, count: i32, messages: usize, points: usize): Status {
  if (dimension === 0) return Status.NoGroup;
  if (count < 0) return Status.BadSize;
  const pointBytes = 8 * dimension;
  if (!fits(x, 1, pointBytes, 8) || !fits(messages, count, 4, 4) || !fits(points, count, pointBytes, 8)) {
    return Status.BadPointer;
  }
  // Results would overwrite arguments that are checked already, and still to be read.
  if (messages < points + count * pointBytes && points < messages + 4 * count) return Status.BadPointer;
  return isFiniteAt(x, dimension) ? Status.Ok : Status.BadValue;
}

export function encode(x: usize, count: i32, messages: usize, points: usize): Status {
  const status = checkCoding(x, count, messages, points);
  if (status !== Status.Ok) return status;
  const given = spanAt<i32>(messages);
  for (let index = 0; index < count; index++) if (<u32>given[index] >= <u32>order) return Status.BadValue;
  releaseScratch();
  openEncoder(spanAt<f64>(x));
  for (let index = 0; index < count; index++) writePoint(given[index], spanAt<f64>(points).from(index * dimension));
  return Status.Ok;
}

export function decode(x: usize, count: i32, points: usize, messages: usize): Status {
  const status = checkCoding(x, count, messages, points);
  if (status !== Status.Ok) return status;
  if (!isFiniteAt(points, count * dimension)) return Status.BadValue;
  releaseScratch();
  openDecoder(spanAt<f64>(x));
  for (let index = 0; index < count; index++) {
    spanAt<i32>(messages)[index] = nearestMessage(spanAt<f64>(points).from(index * dimension));
  }
  return Status.Ok;
}
