// The Gaussian channel from its definition.

export const deviationAt = (M, ebn0) => Math.sqrt(1 / (2 * Math.log2(M) * 10 ** (ebn0 / 10)));

/** Craig's integral, by the midpoint rule. */
export function exactPskRate(M, ebn0) {
  const step = (Math.PI * (M - 1)) / M / 20000;
  const reach = Math.sin(Math.PI / M) / deviationAt(M, ebn0);
  let sum = 0;
  for (let at = 0.5; at < 20000; at++) sum += Math.exp(-((reach / Math.sin(at * step)) ** 2) / 2);
  return (sum * step) / Math.PI;
}
