// Error rates over the Gaussian channel that need no simulation. Levels are Eb/N0, in dB.

const STEPS = 2000;
/** A normal number, or the length of a normal vector, is never this far from its mean, to double precision. */
const FAR = 40;

/** The chance that a standard normal number exceeds a value. */
export function gaussianTail(value: number): number {
  if (value < 0) return 1 - gaussianTail(-value);
  const density = Math.exp((-value * value) / 2) / Math.sqrt(2 * Math.PI);
  let sum = 0;
  if (value < 3) {
    for (let term = value, odd = 3; sum + term > sum; term *= (value * value) / odd, odd += 2) sum += term;
    return 0.5 - density * sum;
  }
  // Laplace's continued fraction.
  for (let depth = 60; depth > 0; depth--) sum = depth / (value + sum);
  return density / (value + sum);
}

/** By Gauss's rule of two points on each step, which touches neither end. */
function integral(integrand: (at: number) => number, from: number, to: number): number {
  if (from === to) return 0;
  const step = (to - from) / STEPS;
  const offset = step / Math.sqrt(12);
  let sum = 0;
  for (let index = 0.5; index < STEPS; index++) {
    sum += integrand(from + index * step - offset) + integrand(from + index * step + offset);
  }
  return (sum * step) / 2;
}

/** The half-angle of the cone that holds one M-th of the sphere. */
function coneAngle(n: number, M: number): number {
  const area = (angle: number): number => integral((at) => Math.sin(at) ** (n - 2), 0, angle);
  const wanted = (2 * area(Math.PI / 2)) / M;
  let [low, high] = [1 / M, Math.PI / 2];
  while (high > low * (1 + 1e-13)) {
    const middle = Math.sqrt(low * high);
    if (area(middle) < wanted) low = middle;
    else high = middle;
  }
  return high;
}

/**
 * Shannon's bound of 1959: no M points of equal energy in n dimensions have a lower word error rate than the chance
 * that noise takes a point out of that cone.
 */
export function spherePackingBound(n: number, M: number): (ebn0: number) => number {
  const slope = Math.tan(coneAngle(n, M));
  // In units of σ, the noise across the cone's axis has the length of a normal vector with n − 1 entries.
  const peak = Math.sqrt(n - 1);
  const density = (across: number): number =>
    Math.exp((n - 2) * Math.log(across / peak) - (across ** 2 - peak ** 2) / 2);
  const end = peak + FAR;
  const whole = integral(density, 0, end);
  return (ebn0) => {
    const signal = Math.sqrt(2 * Math.log2(M) * 10 ** (ebn0 / 10));
    // In a narrow cone the chance of leaving rises from 0 to 1 within this short stretch.
    const [from, to] = [signal - FAR, signal + FAR].map((along) => Math.min(end, Math.max(0, along * slope)));
    const rising = integral((across) => density(across) * gaussianTail(signal - across / slope), from, to);
    return (rising + integral(density, to, end)) / whole;
  };
}

/** Beyond 256-PSK nobody sends it. */
const MOST_PSK_BITS = 8;

export interface Psk {
  name: string;
  wordErrorRate(ebn0: number): number;
  /** With Gray labels. */
  bitErrorRate(ebn0: number): number;
}

/** The PSK that sends as many bits in n dimensions without a code, if there is one. */
export function uncodedPsk(n: number, bits: number): Psk | undefined {
  const symbolBits = (2 * bits) / n;
  // QPSK is BPSK on each coordinate, so it alone can fill an odd n.
  if (!Number.isInteger(symbolBits) || symbolBits > MOST_PSK_BITS || (n % 2 === 1 && symbolBits !== 2))
    return undefined;
  const order = 2 ** symbolBits;
  /** The chance that the phase errs, either way, past the border of the symbol so many steps away: Craig's integral. */
  const reaches = (steps: number, ebn0: number): number => {
    const border = ((2 * steps - 1) * Math.PI) / order;
    const exponent = symbolBits * 10 ** (ebn0 / 10) * Math.sin(border) ** 2;
    return integral((at) => Math.exp(-exponent / Math.sin(at) ** 2), 0, Math.PI - border) / Math.PI;
  };
  const costs = Array.from({ length: order / 2 + 1 }, (_, steps) => meanGrayDistance(order, steps) / symbolBits);
  /** What passing each border adds to the share of wrong bits. */
  const rises = costs.slice(1).map((cost, before) => cost - costs[before]);
  return {
    name: { 2: "BPSK", 4: "QPSK" }[order] ?? `${order}-PSK`,
    wordErrorRate: (ebn0) => -Math.expm1((n / 2) * Math.log1p(-reaches(1, ebn0))),
    bitErrorRate: (ebn0) =>
      rises.reduce((sum, rise, border) => (rise === 0 ? sum : sum + rise * reaches(border + 1, ebn0)), 0),
  };
}

/** The bits in which the Gray labels of symbols so many steps apart differ, on average. */
function meanGrayDistance(order: number, steps: number): number {
  let sum = 0;
  for (let symbol = 0; symbol < order; symbol++) {
    const difference = symbol ^ ((symbol + steps) % order);
    for (let rest = difference ^ (difference >> 1); rest > 0; rest >>= 1) sum += rest & 1;
  }
  return sum / order;
}
