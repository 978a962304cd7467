// How long each walk of the search is, and how sharp its energy. Work is in nominal nanoseconds.

/** Up to this M, luck and arithmetic accidents count for more than the smooth energy does. */
const FEW_POINTS: f64 = 2048;
const FIRST_WALK: f64 = 4e9;

/** A long walk beats several short ones, so each may last as long as all before it. */
export function walkLength(planes: f64, M: f64, workSoFar: f64): f64 {
  // In a small space a walk soon circles among isometric copies of one code, and a new start does better.
  const untilCircling = 1e5 * planes * planes * planes * max(1, M / FEW_POINTS);
  return min(untilCircling, max(FIRST_WALK, workSoFar));
}

/** The best sharpness differs from size to size, and most where the points are few. `draw` is from 0 to 1. */
export function walkBoost(M: f64, draw: f64): f64 {
  return M > FEW_POINTS ? 1 + 0.7 * draw : 0.6 + 4 * draw * draw;
}
