// The exact search's sieve: of many groups that differ only in their last column, which might reach the cut-off?
import { releaseScratch, reserve, spanAt } from "../memory";
import { listPrefix } from "../sieve/prefix";
import { aim, LONGEST_MOVE, layOutTiers } from "../sieve/tiers";
import { isRuledOut, openTrials } from "../sieve/trial";

// Squared radii, against that of the ball which a code at the cut-off keeps empty, are 1 + spread/columns.
// That keeps the number of elements inside them much the same in every dimension.
const NEAR_SPREAD: f64 = 2;
const FAR_SPREAD: f64 = 12;

/**
 * `form` holds the prefix's rows, then the last diagonal entry and a radix for each leading column. A last column is
 * a number whose digits are its coefficients. Overwrites the first of `lasts` with the places of those that survive,
 * and returns how many they are. It stops at `mostSurvivors`.
 */
export function sieve(
  M: i32,
  form: usize,
  prefixColumns: i32,
  leading: i32,
  hidden: i32,
  lasts: usize,
  count: i32,
  cutoff: f64,
  mostSurvivors: i32,
): i32 {
  releaseScratch();
  const lastRow = spanAt<i32>(form).from(prefixColumns * (leading + 1));
  const radices = lastRow.from(1);
  const columns = hidden < 0 ? prefixColumns + 1 : prefixColumns;
  const fatalAngle = (M / Math.PI) * Math.asin(min(cutoff / 2, 1)) * (1 - 1e-12);
  const near = (columns + NEAR_SPREAD) * fatalAngle * fatalAngle;
  const far = (columns + FAR_SPREAD) * fatalAngle * fatalAngle;
  listPrefix(M, spanAt<i32>(form), prefixColumns, leading, hidden, far);
  layOutTiers(M, prefixColumns, hidden, lastRow[0], fatalAngle, near, far);
  openTrials(M, columns, lastRow[0], cutoff);

  const numbers = spanAt<i32>(lasts);
  const coefficients = reserve<f64>(leading);
  const inner = max(hidden, 0);
  let aimedAt = 0;
  let reachEnd = 0;
  let survivors = 0;
  for (let place = 0; place < count && survivors < mostSurvivors; place++) {
    const last = numbers[place];
    if (last < aimedAt || last >= reachEnd) {
      aimedAt = last - ((last % radices[inner]) % LONGEST_MOVE);
      for (let i = 0, rest = aimedAt; i < leading; rest /= radices[i++]) coefficients[i] = rest % radices[i];
      reachEnd = aimedAt + min(LONGEST_MOVE, radices[inner] - <i32>coefficients[inner]);
      aim(coefficients, leading);
    }
    if (!isRuledOut(last - aimedAt)) numbers[survivors++] = place;
  }
  return survivors;
}
