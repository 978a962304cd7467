// Scores every replacement of one coset, by a cyclic correlation in bytes.
//
// A shift's score is the sum over the rows of how far they stay under a target distance. The rows that lack most
// come first, so that a block of 128 shifts can be given up after a few dozen rows.
import { reserve, Span, spanAt } from "../../memory";
import { cosetCount, length, OVERRUN, periods, sumRows } from "./periods";

const KEPT = 3;
/** With two cosets, one scoring covers every code of this prime, so more of the best are worth a look. */
const KEPT_OF_PAIRS = 24;
/** Rows that lack less than the neediest so many are rarely left short. */
const WANTED_ROWS = 700;
const MOST_ROWS = 2048;
const ROWS_BETWEEN_CHECKS = 16;
const BLOCK = 128;

/** The best shifts, best first, and their scores. */
export const bestShifts = spanAt<i32>(memory.data(4 * KEPT_OF_PAIRS, 16));
export const bestScores = spanAt<i32>(memory.data(4 * KEPT_OF_PAIRS, 16));
export let bestCount = 0;
/** Rows times blocks in the last scoring. */
export let rowsScored = 0;

let kept = 0;
let target: f64 = 0;
let bytesPerUnit: f64 = 0;
/** What a coset adds to a row, in bytes. */
let supplies = spanAt<u8>(0);
/** The least lack for which a row is listed. It drifts so that about WANTED_ROWS are. */
let leastLack = 0;
let rowCount = 0;
let listedRows = spanAt<i32>(0);
let listedLacks = spanAt<u8>(0);
let sortedRows = spanAt<i32>(0);
let sortedLacks = spanAt<u8>(0);
let places = spanAt<i32>(0);
let weights = spanAt<f32>(0);
let sums = spanAt<f32>(0);
let blockScores = spanAt<u8>(0);

export function openCorrelation(): void {
  supplies = reserve<u8>(2 * length + OVERRUN);
  listedRows = reserve<i32>(MOST_ROWS + 16);
  listedLacks = reserve<u8>(MOST_ROWS + 16);
  sortedRows = reserve<i32>(MOST_ROWS + 16);
  sortedLacks = reserve<u8>(MOST_ROWS + 16);
  places = reserve<i32>(256);
  weights = reserve<f32>(cosetCount);
  sums = reserve<f32>(16);
  blockScores = reserve<u8>(BLOCK);
  leastLack = 1;
  kept = cosetCount === 2 ? KEPT_OF_PAIRS : KEPT;
}

export function aimCorrelation(squaredDistance: f64): void {
  target = squaredDistance;
  // No row lacks the whole target, and no coset can add more than 4/cosetCount.
  bytesPerUnit = 255 / min(0.8 * target, 4.0 / cosetCount);
  const factor = <f32>(bytesPerUnit / cosetCount);
  for (let at = 0; at < 2 * length + OVERRUN; at++) supplies[at] = <u8>min(255, <i32>(periods[at] * factor + 0.5));
}

/** False if there are too many to list. */
function listNeedyRows(shifts: Span<i32>): bool {
  const bar = <f32>(target - leastLack / bytesPerUnit);
  rowCount = 0;
  for (let row = 0; row < length; row += 16) {
    for (let bits = inline.always(sumRows(shifts, weights, row, bar, sums)); bits !== 0; bits &= bits - 1) {
      listedRows[rowCount] = row + ctz(bits);
      listedLacks[rowCount++] = <u8>min(255, <i32>((target - sums[ctz(bits)]) * bytesPerUnit + 0.5));
    }
    if (rowCount > MOST_ROWS) return false;
  }
  return true;
}

/** A counting sort, the greatest lack first. */
function sortRows(): void {
  places.clear(256);
  for (let at = 0; at < rowCount; at++) places[listedLacks[at]] += 1;
  for (let lack = 255, place = 0; lack >= 0; lack--) {
    const count = places[lack];
    places[lack] = place;
    place += count;
  }
  for (let at = 0; at < rowCount; at++) {
    const place = places[listedLacks[at]];
    places[listedLacks[at]] = place + 1;
    sortedRows[place] = listedRows[at];
    sortedLacks[place] = listedLacks[at];
  }
}

function addShortfall(sum: v128, lack: v128, supply: v128): v128 {
  return i8x16.add_sat_u(sum, i8x16.sub_sat_u(lack, supply));
}

/** Writes the scores of the block of shifts from `first`, unless all of them reach the bar. */
function scoreBlock(first: i32, bar: i32): bool {
  const bars = i8x16.splat(<i8>bar);
  const table = supplies.from(first);
  const rows = sortedRows;
  const lacks = sortedLacks;
  let sum0 = i8x16.splat(0);
  let sum1 = sum0;
  let sum2 = sum0;
  let sum3 = sum0;
  let sum4 = sum0;
  let sum5 = sum0;
  let sum6 = sum0;
  let sum7 = sum0;
  for (let at = 0, count = rowCount; at < count; ) {
    for (const end = min(count, at + ROWS_BETWEEN_CHECKS); at < end; at++) {
      const lack = v128.load8_splat(lacks.address(at));
      const supply = table.address(rows[at]);
      sum0 = inline.always(addShortfall(sum0, lack, v128.load(supply)));
      sum1 = inline.always(addShortfall(sum1, lack, v128.load(supply, 16)));
      sum2 = inline.always(addShortfall(sum2, lack, v128.load(supply, 32)));
      sum3 = inline.always(addShortfall(sum3, lack, v128.load(supply, 48)));
      sum4 = inline.always(addShortfall(sum4, lack, v128.load(supply, 64)));
      sum5 = inline.always(addShortfall(sum5, lack, v128.load(supply, 80)));
      sum6 = inline.always(addShortfall(sum6, lack, v128.load(supply, 96)));
      sum7 = inline.always(addShortfall(sum7, lack, v128.load(supply, 112)));
    }
    rowsScored += ROWS_BETWEEN_CHECKS;
    const low = i8x16.min_u(i8x16.min_u(sum0, sum1), i8x16.min_u(sum2, sum3));
    const high = i8x16.min_u(i8x16.min_u(sum4, sum5), i8x16.min_u(sum6, sum7));
    if (!v128.any_true(i8x16.sub_sat_u(bars, i8x16.min_u(low, high)))) return false;
  }
  blockScores.setVector(0, sum0);
  blockScores.setVector(16, sum1);
  blockScores.setVector(32, sum2);
  blockScores.setVector(48, sum3);
  blockScores.setVector(64, sum4);
  blockScores.setVector(80, sum5);
  blockScores.setVector(96, sum6);
  blockScores.setVector(112, sum7);
  return true;
}

function keep(shift: i32, score: i32): void {
  let at = bestCount < kept ? bestCount++ : kept - 1;
  for (; at > 0 && bestScores[at - 1] > score; at--) {
    bestScores[at] = bestScores[at - 1];
    bestShifts[at] = bestShifts[at - 1];
  }
  bestScores[at] = score;
  bestShifts[at] = shift;
}

/** Finds the best shifts to put in the place of shifts[removed]. */
export function scoreShifts(shifts: Span<i32>, removed: i32): void {
  for (let coset = 0; coset < cosetCount; coset++) weights[coset] = coset === removed ? 0 : 1 / <f32>cosetCount;
  while (!listNeedyRows(shifts) && leastLack < 255) leastLack += 4;
  if (rowCount > WANTED_ROWS) leastLack++;
  else if (leastLack > 1) leastLack--;
  sortRows();
  bestCount = 0;
  rowsScored = 0;
  let bar = 255;
  for (let first = 0; first < length; first += BLOCK) {
    if (!scoreBlock(first, bar)) continue;
    for (let shift = first; shift < min(length, first + BLOCK); shift++) {
      if (<i32>blockScores[shift - first] >= bar || shift === shifts[removed]) continue;
      keep(shift, blockScores[shift - first]);
      if (bestCount === kept) bar = bestScores[kept - 1];
    }
  }
}
