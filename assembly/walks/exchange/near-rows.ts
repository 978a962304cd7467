// The rows that matter to a walk: those near the least distance. They are held by column, in f32.
import { columns, generator, lastRow, order, width } from "../../group";
import { releaseScratch, reserve, reserveZeroed, roundUp, Span, scratchMark, spanAt } from "../../memory";
import { aimScan, hitElements, openScan, scanStrip, stripCount } from "../../rows/scan";
import { Solver } from "../../status";
import { LOW_BITS, phaseOf, phasesOf, squaredChords } from "../fast-math";

/** Up to this many rows, keeping them all is cheaper than scanning for the near ones. */
const KEEP_ALL_ROWS = 256;
const MOST_ROWS = 1 << 17;
const MOST_ENTRIES = 1 << 22;
/** The squared distance of the rows that pad the last vector: beyond any real one. */
const FAR: f32 = 100;

/** A multiple of four; the rows from `realCount` on are padding. */
export let count = 0;
export let realCount = 0;
export let capacity = 0;
export let elements = spanAt<i32>(0);
export let distances = spanAt<f32>(0);
export let weights = spanAt<f64>(0);
let chords = spanAt<f32>(0);
/** The entry that each column was last computed for. */
let heldEntries = spanAt<i32>(0);

export function openNearRows(): void {
  capacity = roundUp(min(lastRow(), min(MOST_ROWS, MOST_ENTRIES / columns)), 4);
  elements = reserveZeroed<i32>(capacity);
  distances = reserve<f32>(capacity);
  chords = reserve<f32>(columns * (capacity + 16));
  weights = reserveZeroed<f64>(width);
  heldEntries = reserve<i32>(columns);
  for (let j = 0; j < columns; j++) heldEntries[j] = -1;
  realCount = min(capacity, lastRow());
  for (let row = 0; row < realCount; row++) elements[row] = row + 1;
}

export function column(j: i32): Span<f32> {
  // The 16 spare places keep the columns out of each other's cache sets.
  return chords.from(j * (capacity + 16));
}

/** 4 sin² of each element's angle under an entry of b. */
export function writeChords(entry: i32, from: Span<i32>, length: i32, to: Span<f32>): void {
  const lowStep = i32x4.splat(phaseOf(entry, order));
  const highStep = i32x4.splat(phaseOf((<i64>entry) << LOW_BITS, order));
  for (let row = 0; row < length; row += 4) {
    to.setVector(row, inline.always(squaredChords(phasesOf(from.vector(row), lowStep, highStep))));
  }
}

function scanForRows(reach: f64): void {
  const mark = scratchMark();
  openScan(Solver.SimdI16, lastRow());
  aimScan(weights, null);
  realCount = 0;
  for (let strip = 0; strip < stripCount && realCount < capacity; strip++) {
    const hits = scanStrip(strip, 1 - reach / 2);
    for (let hit = 0; hit < hits && realCount < capacity; hit++) {
      if (hitElements[hit] !== 0) elements[realCount++] = hitElements[hit];
    }
  }
  releaseScratch(mark);
}

/** Collects the rows of the current group whose squared distance is below `reach`. */
export function gatherRows(reach: f64): void {
  const keepsAll = lastRow() <= KEEP_ALL_ROWS;
  if (!keepsAll) scanForRows(reach);
  count = roundUp(realCount, 4);
  for (let j = 0; j < columns; j++) {
    const entry = <i32>generator(0)[j];
    if (keepsAll && heldEntries[j] === entry) continue;
    heldEntries[j] = entry;
    writeChords(entry, elements, count, column(j));
    for (let row = realCount; row < count; row++) column(j)[row] = FAR;
  }
  measureRows();
}

export function measureRows(): void {
  const length = count;
  const sums = distances;
  sums.clear(length);
  for (let j = 0; j < columns; j++) {
    const weight = f32x4.splat(<f32>weights[j]);
    const values = column(j);
    for (let row = 0; row < length; row += 4) {
      sums.setVector(row, f32x4.add(sums.vector(row), f32x4.mul(weight, values.vector(row))));
    }
  }
}
