// The exact search's sieve: of many groups that differ only in their last block, which might reach the cut-off?
import { reserve, startCall } from "../memory/arena";
import { roundUp, spanAt } from "../memory/span";
import { ShortElements } from "../sieve/prefix";
import { LONGEST_MOVE, Tiers } from "../sieve/tiers";
import { Trials } from "../sieve/trial";

// Squared radii, against that of the ball which a code at the cut-off keeps empty, are 1 + spread/blocks.
// That keeps the number of elements inside them much the same in every dimension.
const NEAR_SPREAD: f64 = 2;
const FAR_SPREAD: f64 = 12;

/**
 * `form` holds the prefix's rows, then the last diagonal entry and a radix for each leading block. A last block is
 * a number whose digits are its coefficients. Overwrites the first of `lasts` with the places of those that survive,
 * and returns how many they are. It stops at `mostSurvivors`.
 */
export function sieve(
  M: f64,
  form: usize,
  prefixBlocks: i32,
  leading: i32,
  hidden: i32,
  lasts: usize,
  count: i32,
  cutoff: f64,
  mostSurvivors: i32,
): i32 {
  startCall();
  const lastRow = spanAt<i32>(form).from(prefixBlocks * (leading + 1));
  const radices = lastRow.from(1);
  const blocks = hidden < 0 ? prefixBlocks + 1 : prefixBlocks;
  const fatalAngle = (M / Math.PI) * Math.asin(min(cutoff / 2, 1)) * (1 - 1e-12);
  const near = (blocks + NEAR_SPREAD) * fatalAngle * fatalAngle;
  const far = (blocks + FAR_SPREAD) * fatalAngle * fatalAngle;
  const list = new ShortElements(M, spanAt<i32>(form), prefixBlocks, leading, hidden, far);
  const tiers = new Tiers(list, roundUp(blocks, 4), lastRow[0], fatalAngle, near);
  const trials = new Trials(tiers, blocks, cutoff * cutoff);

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
      tiers.aim(coefficients);
    }
    if (!trials.isRuledOut(last - aimedAt)) numbers[survivors++] = place;
  }
  return survivors;
}
