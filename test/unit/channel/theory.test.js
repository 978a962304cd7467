import { expect, test } from "vitest";
import { betaQuantile } from "../../../src/channel/beta.js";
import { bitInterval, wordInterval } from "../../../src/channel/interval.js";
import { gaussianTail, spherePackingBound, uncodedPsk } from "../../../src/channel/theory.js";
import { bitCoverage, WRONG_WORDS } from "../../oracles/bit-coverage.js";
import { exactGrayPskBitRate, exactPskRate } from "../../oracles/channel.js";

const bpsk = (ebn0) => gaussianTail(Math.sqrt(2 * 10 ** (ebn0 / 10)));

// From SciPy: the cone by betaincinv, and the chance of leaving it by the noncentral t distribution.
test.each([
  [3, 7, 6, 0.4148641327939824],
  [8, 8, 2, 0.14415602271958003],
  [8, 8, 6, 0.001118031826662834],
  [48, 19, 6, 3.198727409555111e-10],
  [49, 52, 6, 1.475109547944292e-7],
  [255, 10, 2, 0.006579751964765948],
  [256, 26, 6, 2.210993429683616e-17],
])("Shannon's bound at n = %i, M = 2^%i and %i dB", (n, bits, ebn0, expected) => {
  expect(spherePackingBound(n, 2 ** bits)(ebn0) / expected).toBeCloseTo(1, 7);
});

test("Shannon's bound is met by PSK, and by two opposite points in any dimension", () => {
  for (const M of [3, 8, 64]) expect(spherePackingBound(2, M)(7) / exactPskRate(M, 7)).toBeCloseTo(1, 7);
  for (const n of [2, 3, 256]) expect(spherePackingBound(n, 2)(7) / bpsk(7)).toBeCloseTo(1, 9);
  // So narrow a wedge is left as a strip is.
  const halfWidth = (Math.PI / 2 ** 52) * Math.sqrt(2 * 52 * 1e29);
  expect(spherePackingBound(2, 2 ** 52)(290) / (2 * gaussianTail(halfWidth))).toBeCloseTo(1, 7);
  expect([-300, 300].map(spherePackingBound(8, 256))).toEqual([expect.closeTo(255 / 256, 9), 0]);
});

test("uncoded PSK has the code's rate, and the error rates of its definition", () => {
  const sizes = [
    [8, 4],
    [8, 8],
    [7, 7],
    [4, 6],
    [2, 8],
    [8, 6],
    [8, 2],
    [3, 6],
    [2, 9],
  ];
  expect(sizes.map(([n, bits]) => uncodedPsk(n, bits)?.name).join()).toBe("BPSK,QPSK,QPSK,8-PSK,256-PSK,,,,");
  for (const [n, bits] of sizes.slice(0, 3)) {
    expect(uncodedPsk(n, bits).bitErrorRate(6) / bpsk(6)).toBeCloseTo(1, 9);
    expect(uncodedPsk(n, bits).wordErrorRate(6) / (1 - (1 - bpsk(6)) ** bits)).toBeCloseTo(1, 9);
  }
  for (const [bits, ebn0] of [
    [3, -5],
    [3, 8],
    [5, 0],
    [5, 15],
  ]) {
    expect(uncodedPsk(2, bits).bitErrorRate(ebn0) / exactGrayPskBitRate(2 ** bits, ebn0)).toBeCloseTo(1, 5);
  }
});

test("beta quantiles agree with closed forms, at shapes that are no integers", () => {
  for (const share of [0.025, 0.975]) {
    expect(betaQuantile(share, 0.5, 0.5) / Math.sin((share * Math.PI) / 2) ** 2).toBeCloseTo(1, 10);
    for (const shape of [0.3, 7.7, 1e4]) expect(betaQuantile(share, shape, 1) / share ** (1 / shape)).toBeCloseTo(1, 9);
  }
});

test.each(Object.entries(WRONG_WORDS))("the bit interval covers the rate where a wrong word has %s", (_, chances) => {
  for (const [mostErrors, mostTrials] of [
    [3, 1e9],
    [30, 1e9],
    [100, 2000],
  ]) {
    // At 95%, under 91% of 300 happens by chance about once in 700 times.
    const coverage = bitCoverage(bitInterval, { chances, wordRate: 0.01, mostErrors, mostTrials, runs: 300 });
    expect(coverage).toBeGreaterThan(0.91);
  }
});

test("the bit interval is the words' where all bits fail together, and as wide as their spread says", () => {
  const tally = { errors: 40, trials: 5000 };
  const together = bitInterval(tally, 40, { sum: 40 * 8, squares: 40 * 64, last: 8 }, 8);
  expect(together).toEqual(wordInterval(tally, 40).map((end) => expect.closeTo(end, 14)));
  // Half of a million wrong words have one wrong bit, and half have five.
  const [low, high] = bitInterval({ errors: 1e6, trials: 1e12 }, 1e7, { sum: 3e6, squares: 13e6, last: 1 }, 8);
  expect((high - low) / ((2 * 1.959964 * Math.sqrt(13e6)) / 8e12)).toBeCloseTo(1, 2);
});
