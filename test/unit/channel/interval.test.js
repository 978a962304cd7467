import { expect, test } from "vitest";
import { wordInterval } from "../../../src/channel/interval.js";

/** The first count from `least` to `most` for which a test holds that fails at first; or most + 1. */
function firstWhere(least, most, holds) {
  let [low, high] = [least, most + 1];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (holds(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

/** The chances of 0 to most − 1 errors in so many trials, from the definition. */
function errorChances(rate, trials, most) {
  let logChoices = 0;
  return Array.from({ length: Math.min(most, trials + 1) }, (_, errors) => {
    if (errors > 0) logChoices += Math.log((trials - errors + 1) / errors);
    return Math.exp(logChoices + errors * Math.log(rate) + (trials - errors) * Math.log1p(-rate));
  });
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The chance that the interval holds the rate, summed over every way in which a level can end. */
function coverage(rate, mostErrors, mostTrials) {
  const atLimit = errorChances(rate, mostTrials, mostErrors).filter((_, errors) => {
    const [low, high] = wordInterval({ errors, trials: mostTrials }, mostErrors);
    return low <= rate && rate <= high;
  });
  // Both ends fall as the last error comes later, so the trials at which it gives a covering interval are a range.
  const endingAt = (trials) => wordInterval({ errors: mostErrors, trials }, mostErrors);
  const first = firstWhere(mostErrors, mostTrials, (trials) => endingAt(trials)[0] <= rate);
  const end = firstWhere(mostErrors, mostTrials, (trials) => endingAt(trials)[1] < rate);
  const stillRunning = (trials) => sum(errorChances(rate, trials, mostErrors));
  return sum(atLimit) + stillRunning(first - 1) - stillRunning(end - 1);
}

const RATES = Array.from({ length: 80 }, (_, at) => 10 ** (-(at + 0.5) / 10));

test.each([1, 3, 10, 100])("ending at %i errors or a trial limit, it covers every rate 95 times in 100", (errors) => {
  for (const trials of [100, 1e4, 1e6]) {
    const coverages = RATES.map((rate) => coverage(rate, errors, trials));
    expect(Math.min(...coverages)).toBeGreaterThanOrEqual(0.95 - 1e-9);
    expect(Math.max(...coverages)).toBeLessThanOrEqual(1 + 1e-9);
  }
  // Where the outcomes lie close together, it is no wider than it must be.
  expect(coverage(1e-4, errors, 1e9)).toBeCloseTo(0.95, 3);
});

test("it agrees with known values and closed forms", () => {
  // The interval of Clopper and Pearson.
  expect(wordInterval({ errors: 81, trials: 263 }, 100).map((end) => end.toFixed(4))).toEqual(["0.2527", "0.3676"]);
  const root = (chance, trials) => -Math.expm1(Math.log(chance) / trials);
  for (const trials of [2, 1000, 1e15]) {
    const [low, high] = wordInterval({ errors: 1, trials }, 1);
    const [none, highWithNone] = wordInterval({ errors: 0, trials }, 1);
    const ratios = [low / root(0.975, trials), high / root(0.025, trials - 1), highWithNone / root(0.025, trials)];
    expect([none, ...ratios]).toEqual([0, ...Array(3).fill(expect.closeTo(1, 10))]);
  }
  expect(wordInterval({ errors: 5, trials: 5 }, 5)).toEqual([expect.closeTo(0.025 ** (1 / 5), 12), 1]);
  const [low, high] = wordInterval({ errors: 1e8, trials: 2e8 }, 1e8);
  expect((high - low) / (2 * 1.959964 * Math.sqrt(0.25 / 2e8))).toBeCloseTo(1, 3);
});
