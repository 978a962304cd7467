import fc from "fast-check";
import { canonicalGenerator, findIsometry } from "groupcode";
import { expect, test } from "vitest";
import { gcd } from "../oracles/definition.js";
import { everyGenerator } from "../oracles/listings.js";
import { groupcode } from "../support/helpers.js";

const apply = ({ unit, permutation, signs }, b, M) =>
  permutation.map((place, at) => (((signs[at] * unit * b[place]) % M) + M) % M);

/** By trying every unit. */
function leastForm(b, M) {
  let least;
  for (let unit = 1; unit < M; unit++) {
    if (gcd(unit, M) > 1) continue;
    const form = b.map((entry) => Math.min((unit * entry) % M, M - ((unit * entry) % M)));
    form.sort((left, right) => gcd(left, M) - gcd(right, M) || left - right);
    const differs = least ? form.findIndex((entry, at) => entry !== least[at]) : 0;
    if (!least || form[differs] < least[differs]) least = form;
  }
  return least;
}

test.each([
  [2, 2],
  [3, 2],
  [3, 30],
  [4, 25],
  [4, 60],
  [5, 42],
  [6, 30],
  [7, 12],
])("every generator at n = %i, M = %i has the least of its forms as its canonical one", (n, M) => {
  for (const b of everyGenerator(n, M)) expect(canonicalGenerator({ n, M, b }).join()).toBe(leastForm(b, M).join());
});

/** Generators whose entries share factors with M. */
const awkward = (M, factors) =>
  fc
    .array(fc.tuple(fc.subarray(factors), fc.nat(M - 1)), { minLength: 2, maxLength: 8 })
    .map((entries) => entries.map(([shared, rest]) => shared.reduce((entry, factor) => (entry * factor) % M, rest)))
    .filter((b) => b.reduce(gcd, M) === 1);

test("a map is found exactly when the least forms agree", () => {
  const M = 1260;
  const property = fc.property(awkward(M, [2, 2, 3, 3, 5, 7]), fc.nat(M), (from, factor) => {
    const to = [...from.slice(1), (from[0] * factor) % M];
    fc.pre(to.reduce(gcd, M) === 1);
    expect(canonicalGenerator({ M, b: from })).toEqual(leastForm(from, M));
    const map = findIsometry({ M, from, to });
    expect(map !== null).toBe(leastForm(from, M).join() === leastForm(to, M).join());
    if (map) expect(apply(map, from, M)).toEqual(to);
  });
  fc.assert(property, { seed: 5, numRuns: 400 });
});

test.each([
  [2 ** 26, [2, 4, 1024]],
  [8191 * 8179, [8191, 8179]],
  [58198140, [4, 9, 5, 7, 11, 13, 17, 19]],
])("a disguised generator is recognised at M = %i", (M, factors) => {
  const units = fc.nat(M).filter((unit) => gcd(unit, M) === 1);
  const property = fc.property(awkward(M, factors), units, (from, unit) => {
    const to = from.map((entry, at) => ((at % 2 ? entry : M - entry) * unit) % M).reverse();
    const map = findIsometry({ M, from, to });
    expect(gcd(map.unit, M)).toBe(1);
    expect([...map.permutation].sort()).toEqual([...from.keys()]);
    expect(apply(map, from, M)).toEqual(to);
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test.each([
  [2 ** 52, [2, 4, 2 ** 30]],
  [67108859 * 67108837, [67108859, 67108837]],
  [304250263527210, [2, 15, 77, 13 * 17 * 19, 23 * 29, 31 * 37 * 41]],
])("it is recognised at M = %i, where products pass 2^53", (M, factors) => {
  const times = (first, second) => Number((BigInt(first) * BigInt(second)) % BigInt(M));
  const residues = fc.noBias(fc.integer({ min: 1, max: M - 1 }));
  const generators = fc
    .array(fc.tuple(residues, fc.constantFrom(1, ...factors, ...factors)), { minLength: 2, maxLength: 5 })
    .map((pairs) => pairs.map(([entry, factor]) => times(entry, factor)))
    .filter((b) => b.reduce((left, right) => gcd(left, right), M) === 1);
  const units = residues.filter((unit) => gcd(unit, M) === 1);
  const property = fc.property(generators, units, (from, unit) => {
    const to = from.map((entry, at) => times(at % 2 ? entry : M - entry, unit)).reverse();
    const { unit: found, permutation, signs } = findIsometry({ M, from, to });
    expect(permutation.map((place, at) => times(signs[at] > 0 ? found : M - found, from[place]))).toEqual(to);
    expect(canonicalGenerator({ M, b: to })).toEqual(canonicalGenerator({ M, b: from }));
  });
  fc.assert(property, { seed: 5, numRuns: 60 });
});

test("a generator that every unit fixes is no trouble", () => {
  const M = 58198140;
  const whole = (order) => Array.from({ length: order >> 1 }, (_, at) => ((at + 1) * M) / order);
  const from = [4, 9, 5, 7, 11, 13, 17, 19].flatMap(whole);
  const to = from.map((entry) => (entry * 23) % M);
  expect(apply(findIsometry({ M, from, to }), from, M)).toEqual(to);
});

test("equivalent prints the map", () => {
  expect(groupcode("equivalent -M 25 -b 1,2 -b 3,11")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("b -> 11 * (-b2, b1) mod 25"),
  });
  const { equivalent, map } = JSON.parse(groupcode("equivalent -n 5 -M 30 -b 2,6 -b 12,14 --json").stdout);
  expect(equivalent).toBe(true);
  expect(apply(map, [2, 6], 30)).toEqual([12, 14]);
});

test("equivalent exits with 1 for different codes", () => {
  const { status, stdout } = groupcode("equivalent -M 25 -b 1,2 -b 7,1 --json");
  expect(status).toBe(1);
  expect(JSON.parse(stdout)).toMatchObject({ equivalent: false, map: null });
});

test.each([
  ["-M 25 -b 1,2", /given once/],
  ["-M 25 -b 1,2 -b 1,2,3", /3 entries; expected 2/],
  ["-M 30 -b 2,6 -b 12,14", /15 points; expected M = 30/],
  ["-M 25 -b 1,2.5 -b 1,2", /2\.5/],
])("equivalent %s is refused", (flags, message) => {
  expect(groupcode(`equivalent ${flags}`)).toMatchObject({
    status: 2,
    stdout: "",
    stderr: expect.stringMatching(message),
  });
});
