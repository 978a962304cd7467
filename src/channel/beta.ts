// Quantiles of the beta distribution, which keep their digits where one shape is 10^15 times the other.

/** Terms this much smaller than the sum no longer change it. */
const NEGLIGIBLE = 1e-18;
/** By Cantelli's inequality, less than 2% lies further than this many standard deviations to either side. */
const REACH = 7.1;

/** The value below which a share of the distribution lies, for a share from 0.02 to 0.98. */
export function betaQuantile(share: number, alpha: number, beta: number): number {
  if (alpha > beta) return 1 - betaQuantile(1 - share, beta, alpha);
  const mean = alpha / (alpha + beta);
  const reach = REACH * Math.sqrt((mean * (1 - mean)) / (alpha + beta + 1));
  let [low, high] = [Math.max(0, mean - reach), Math.min(1, mean + reach)];
  for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
    if (shareBelow(middle, alpha, beta) < share) low = middle;
    else high = middle;
  }
  return high;
}

/** The incomplete beta function, by its hypergeometric series, whose terms are all positive. */
function shareBelow(value: number, alpha: number, beta: number): number {
  let sum = 0;
  for (let step = 0, term = 1; term > NEGLIGIBLE * sum; step++) {
    sum += term;
    term *= (value * (alpha + beta + step)) / (alpha + 1 + step);
  }
  // The series' factor, written about the mean by Stirling's formula so that its huge parts cancel on paper.
  const both = alpha + beta;
  const mean = alpha / both;
  const exponent =
    alpha * Math.log(value / mean) +
    beta * Math.log1p((mean - value) / (1 - mean)) +
    (stirlingError(both) - stirlingError(alpha) - stirlingError(beta));
  return sum * Math.exp(exponent) * Math.sqrt(beta / (2 * Math.PI * alpha * both));
}

/** ln Γ(z) less Stirling's formula. */
function stirlingError(z: number): number {
  if (z < 30) return stirlingError(z + 1) + (z + 0.5) * Math.log1p(1 / z) - 1;
  const square = z * z;
  return (1 / 12 - (1 / 360 - (1 / 1260 - 1 / (1680 * square)) / square) / square) / z;
}
