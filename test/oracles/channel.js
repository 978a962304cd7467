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

/** The density of the received phase, summed over every wedge that it may fall in, for every symbol sent. */
export function exactGrayPskBitRate(M, ebn0) {
  const signal = 1 / deviationAt(M, ebn0);
  const midpoints = (count, from, to) =>
    Array.from({ length: count }, (_, at) => from + ((at + 0.5) * (to - from)) / count);
  const radii = midpoints(1500, 0, signal + 9);
  const density = (phase) => {
    let sum = 0;
    for (const radius of radii)
      sum += radius * Math.exp(radius * signal * Math.cos(phase) - (radius ** 2 + signal ** 2) / 2);
    return (sum * (signal + 9)) / radii.length / (2 * Math.PI);
  };
  const gray = (symbol) => symbol ^ (symbol >> 1);
  let wrong = 0;
  for (let step = 1; step < M; step++) {
    // Simpson's rule.
    const phases = Array.from({ length: 61 }, (_, at) => ((2 * step - 1 + at / 30) * Math.PI) / M);
    const weighted = phases.reduce(
      (sum, phase, at) => sum + density(phase) * (at % 60 === 0 ? 1 : 2 + 2 * (at % 2)),
      0,
    );
    for (let sent = 0; sent < M; sent++) {
      const bits = (gray(sent) ^ gray((sent + step) % M)).toString(2).replaceAll("0", "").length;
      wrong += (bits * weighted * Math.PI) / (90 * M);
    }
  }
  return wrong / M / Math.log2(M);
}
