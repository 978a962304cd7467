import fc from "fast-check";
import { expect, test } from "vitest";
import { divisors, inverseMod, multiplyMod, powerMod, primeFactors } from "../../../src/base/integers.js";

const nearTop = (top) =>
  fc.oneof(
    fc.integer({ min: 0, max: 9 }).map((gap) => top - gap),
    fc.bigInt(2n, BigInt(top)).map(Number),
  );

test("a product's residue is that of big integers", () => {
  const factor = fc.tuple(nearTop(Number.MAX_SAFE_INTEGER), fc.constantFrom(1, -1)).map(([size, sign]) => size * sign);
  const property = fc.property(factor, factor, nearTop(2 ** 52), (first, second, M) => {
    const remainder = (BigInt(first) * BigInt(second)) % BigInt(M);
    return multiplyMod(first, second, M) === Number((remainder + BigInt(M)) % BigInt(M));
  });
  fc.assert(property, { seed: 1, numRuns: 20000 });
});

test("powers and inverses obey Fermat's theorem at the largest prime", () => {
  const prime = 2 ** 52 - 47;
  for (const unit of [2, 3 ** 30, prime - 2]) {
    expect(powerMod(unit, prime - 1, prime)).toBe(1);
    expect(inverseMod(unit, prime)).toBe(powerMod(unit, prime - 2, prime));
  }
});

test.each([
  [2 ** 52, [2]],
  [2 ** 52 - 47, [2 ** 52 - 47]],
  [2 ** 52 - 1, [3, 5, 53, 157, 1613, 2731, 8191]],
  [67108859 * 67108859, [67108859]],
  [67108837 * 67108859, [67108837, 67108859]],
  [8209 * 8209 * 8209 * 6, [2, 3, 8209]],
  // A strong pseudoprime to every base up to 19.
  [341550071728321, [10670053, 32010157]],
])("%d has the primes %j", (M, primes) => {
  expect(primeFactors(M)).toEqual(primes);
});

test("divisors are those that a trial of every number finds", () => {
  for (let M = 1; M < 400; M++) {
    expect(divisors(M)).toEqual(Array.from({ length: M }, (_, at) => at + 1).filter((trial) => M % trial === 0));
  }
  expect(divisors(2 ** 52)).toEqual(Array.from({ length: 53 }, (_, power) => 2 ** power));
});
