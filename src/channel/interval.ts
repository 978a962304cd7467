// The 95% interval of an error rate, for trials that end at a number of errors or of trials, whichever comes first.

/** The chance that is left on each side. */
const TAIL = 0.025;
/** Terms this much smaller than the sum no longer change it. */
const NEGLIGIBLE = 1e-18;

export interface Tally {
  errors: number;
  trials: number;
}

/**
 * The rates under which neither a worse outcome than this nor a better one is rarer than 2.5%, so it covers every rate
 * at least 95% of the time. At the trial limit that is the interval of Clopper and Pearson. Where the last error ended
 * the trials, an outcome is as good or better if the trials before that one hold fewer errors.
 */
export function confidenceInterval({ errors, trials }: Tally, mostErrors: number): [low: number, high: number] {
  const low = errors === 0 ? 0 : rateWhere({ errors: errors - 1, trials }, 1 - TAIL);
  const free = errors === mostErrors ? { errors: errors - 1, trials: trials - 1 } : { errors, trials };
  return [low, errors === trials ? 1 : rateWhere(free, TAIL)];
}

/** By bisection, the rate at which so many errors or fewer have the given chance. */
function rateWhere(tally: Tally, chance: number): number {
  let [low, high] = [0, 1];
  for (let rate = 0.5; rate > low && rate < high; rate = (low + high) / 2) {
    if (chanceOfAtMost(tally, rate) > chance) low = rate;
    else high = rate;
  }
  return high;
}

/** The binomial distribution, summed outward from the count seen, in units of that count's own chance. */
function chanceOfAtMost({ errors, trials }: Tally, rate: number): number {
  const odds = rate / (1 - rate);
  const fewer = sumOfProducts((step) => (errors - step) / ((trials - errors + step + 1) * odds));
  const more = sumOfProducts((step) => ((trials - errors - step) * odds) / (errors + step + 1));
  return (1 + fewer) / (1 + fewer + more);
}

/** r₀ + r₀r₁ + r₀r₁r₂ + … for falling ratios. It stops early where the sum dwarfs 1, as only its size then matters. */
function sumOfProducts(ratio: (step: number) => number): number {
  let sum = 0;
  for (let step = 0, term = ratio(0); term > NEGLIGIBLE * sum && sum < 1 / NEGLIGIBLE; term *= ratio(++step))
    sum += term;
  return sum;
}
