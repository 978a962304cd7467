// How often an interval holds the true bit error rate, over levels whose errors are drawn from a known distribution.
import seedrandom from "seedrandom";

const binomial = (count, chosen) => (chosen === 0 ? 1 : (binomial(count - 1, chosen - 1) * count) / chosen);
const only = (bits, chances) => Array.from({ length: bits }, (_, at) => chances[at + 1] ?? 0);

/** For each kind of wrong word, the chances of 1, 2, … wrong bits, up to all. */
export const WRONG_WORDS = {
  "one bit of 8": only(8, { 1: 1 }),
  "any other byte": Array.from({ length: 8 }, (_, at) => binomial(8, at + 1) / 255),
  "all 8 bits": only(8, { 8: 1 }),
  "one bit of 52, and once in 50 all": only(52, { 1: 0.98, 52: 0.02 }),
  "one bit of 16 or all, evenly": only(16, { 1: 0.5, 16: 0.5 }),
};

export function bitCoverage(intervalOf, { chances, wordRate, mostErrors, mostTrials, runs }) {
  const random = seedrandom(`${chances} ${wordRate} ${mostErrors} ${mostTrials}\0`);
  const bits = chances.length;
  const rate = (wordRate * chances.reduce((sum, chance, at) => sum + chance * (at + 1), 0)) / bits;
  let covered = 0;
  for (let run = 0; run < runs; run++) {
    const tally = { errors: 0, trials: 0 };
    const wrong = { sum: 0, squares: 0, last: 0 };
    while (tally.errors < mostErrors) {
      const next = tally.trials + 1 + Math.floor(Math.log(1 - random()) / Math.log1p(-wordRate));
      tally.trials = Math.min(next, mostTrials);
      if (next > mostTrials) break;
      tally.errors++;
      wrong.last = 1;
      for (let left = random() - chances[0]; left > 0 && wrong.last < bits; ) left -= chances[wrong.last++];
      wrong.sum += wrong.last;
      wrong.squares += wrong.last ** 2;
    }
    const [low, high] = intervalOf(tally, mostErrors, wrong, bits);
    if (low <= rate && rate <= high) covered++;
  }
  return covered / runs;
}
