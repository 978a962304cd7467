// How long each walk of the search is. Work is in nominal nanoseconds.
import { FEW_POINTS } from "../walks/tuning";

const FIRST_WALK: f64 = 4e9;

/** A long walk beats several short ones, so each may last as long as all before it. */
export function walkLength(planes: f64, M: f64, workSoFar: f64): f64 {
  // In a small space a walk soon circles among isometric copies of one code, and a new start does better.
  const untilCircling = 1e5 * planes * planes * planes * max(1, M / FEW_POINTS);
  return min(untilCircling, max(FIRST_WALK, workSoFar));
}
