// Keeps the most violated of the rows that a search offers.
import { width, writeRow } from "../group";
import { reserve, Span, spanAt } from "../memory";
import { selectSmallest } from "../select";
import { dot } from "../vector";
import { aimScan, hitElements, hitScores, scanStrip, scoreError } from "./scan";

/** A row is of interest when its squared distance is below this. It falls as the list fills. */
export let limit: f64 = 0;
export let listedElements = spanAt<i32>(0);

let squaredDistances = spanAt<f64>(0);
let weights = spanAt<f64>(0);
let row = spanAt<f64>(0);
let wanted = 0;
let listed = 0;

export function openShortlist(size: i32): void {
  wanted = size;
  listedElements = reserve<i32>(2 * size);
  squaredDistances = reserve<f64>(2 * size);
  row = reserve<f64>(width);
}

export function startShortlist(currentWeights: Span<f64>, below: f64): void {
  weights = currentWeights;
  limit = below;
  listed = 0;
}

/** In f64 and by the sine form, which stays accurate where 2 − 2·score has lost every digit. */
export function squaredDistanceOf(element: i32): f64 {
  writeRow(element, row);
  return dot(row, weights, width);
}

/** Cuts the list to its size, and returns how many rows it holds. */
export function trimShortlist(): i32 {
  if (listed > wanted) {
    limit = selectSmallest<f64>(squaredDistances, listedElements, listed, wanted);
    listed = wanted;
  }
  return listed;
}

export function offer(element: i32, squaredDistance: f64): void {
  if (squaredDistance >= limit) return;
  listedElements[listed] = element;
  squaredDistances[listed++] = squaredDistance;
  if (listed === 2 * wanted) trimShortlist();
}

/** Offers the rows of the strips from `first` up to `end`. */
export function offerStrips(first: i32, end: i32): void {
  aimScan(weights, null);
  const doubt = 2 * scoreError;
  const surelyViolated = limit - doubt;
  for (let strip = first; strip < end; strip++) {
    const hits = scanStrip(strip, 1 - limit / 2);
    for (let hit = 0; hit < hits; hit++) {
      const element = hitElements[hit];
      const screened = 2 - 2 * hitScores[hit];
      if (element === 0 || screened - doubt >= limit) continue;
      // A rough value is enough to rank a row that is violated beyond doubt.
      const trusted = screened < surelyViolated && screened > 50 * doubt && wanted > 1;
      offer(element, trusted ? screened : squaredDistanceOf(element));
    }
  }
}
