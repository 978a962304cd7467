// An optimum is found under many of its isometric forms, so losing cases could go unseen. These tests look at each case.

import fc from "fast-check";
import { expect, test } from "vitest";
import { solve } from "../dist/index.js";
import { CommutativeCases } from "../dist/search/methods/exact/commutative.js";
import { cyclicCases } from "../dist/search/methods/exact/cyclic.js";
import { Residues } from "../dist/search/methods/exact/residues.js";
import { runsOf } from "../dist/search/methods/exact/section.js";
import { Core } from "../dist/wasm/core.js";
import { sieve } from "../dist/wasm/sieve.js";
import { gcd } from "./definition.js";
import { elementsOf, everyGenerator, everyGroup } from "./exact-oracle.js";

const casesOf = (n, M, group) => (group === "cyclic" ? cyclicCases(n, M) : new CommutativeCases(n, M));

function groupsIn(cases, from, to, longest = 7) {
  return [...runsOf(cases, from, to, longest)].flatMap(({ section, choices, first, end }) =>
    Array.from({ length: end - first }, (_, at) => section.generators([...choices, first + at])),
  );
}

/** What isometry keeps of a group: the sizes of each element's angles. */
function fingerprint(n, M, generators) {
  const rows = n % 2 === 1 && M % 2 === 0 ? generators.map((b) => [...b, M / 2]) : generators;
  const sizes = (element) => element.split(",").map((angle) => Math.min(angle, M - angle));
  return elementsOf(rows, M)
    .map((element) => sizes(element).sort().join())
    .sort()
    .join(";");
}

test.each([
  [4, 60, "cyclic"],
  [5, 30, "cyclic"],
  [5, 45, "cyclic"],
  [6, 30, "cyclic"],
  [7, 18, "cyclic"],
  [4, 144, "commutative"],
  [6, 27, "commutative"],
  [6, 36, "commutative"],
  [8, 12, "commutative"],
  [8, 16, "commutative"],
])("the cases of n = %i, M = %i hold every %s group", (n, M, group) => {
  const cases = casesOf(n, M, group);
  const all =
    group === "cyclic"
      ? [...everyGenerator(n, M)].filter((b) => !b.includes(0)).map((b) => [b])
      : [...everyGroup(n / 2, M)];
  const prints = (groups) => new Set(groups.map((generators) => fingerprint(n, M, generators)));
  expect(prints(groupsIn(cases, 0n, cases.count).filter(Boolean))).toEqual(prints(all));
});

test("the naive listing has as many groups as Z^k has sublattices of index M", () => {
  // Σ d over the divisors of 12, and the Gaussian binomial [4 + 2, 2] at q = 2.
  expect([...everyGroup(2, 12)]).toHaveLength(28);
  expect([...everyGroup(3, 16)]).toHaveLength(651);
});

test.each([
  [8, 30, "cyclic"],
  [8, 24, "commutative"],
  [10, 16, "commutative"],
])("slices of n = %i, M = %i, %s, add up to the whole", (n, M, group) => {
  const cases = casesOf(n, M, group);
  const edge = (slice) => (cases.count * BigInt(slice)) / 97n;
  const whole = groupsIn(cases, 0n, cases.count, 1000);
  expect(whole).toHaveLength(Number(cases.count));
  expect(Array.from({ length: 97 }, (_, slice) => groupsIn(cases, edge(slice), edge(slice + 1))).flat()).toEqual(whole);
});

test.each([2, 4, 97, 4096, 30030])("the residues mod %i come by falling gcd", (M) => {
  const sorted = Array.from({ length: (M >> 1) + 1 }, (_, value) => value);
  sorted.sort((left, right) => gcd(right, M) - gcd(left, M) || left - right);
  const written = new Int32Array(sorted.length - 1);
  new Residues(M).write(1, written);
  expect([0, ...written]).toEqual(sorted);
});

test("the sieve keeps every case that reaches the cut-off, and few others", () => {
  const core = new Core();
  const tally = { worse: 0, kept: 0 };
  const shapes = fc.oneof(
    fc.tuple(fc.integer({ min: 4, max: 13 }), fc.integer({ min: 30, max: 3000 }), fc.constant("cyclic")),
    fc.tuple(fc.constantFrom(4, 6, 8, 10), fc.constantFrom(64, 81, 360, 1728, 10000), fc.constant("commutative")),
    fc.tuple(fc.constant(4), fc.integer({ min: 2 ** 24, max: 2 ** 26 }), fc.constantFrom("cyclic", "commutative")),
  );
  const property = fc.property(shapes, fc.noBias(fc.bigInt(0n, 999_999n)), ([n, M, group], millionths) => {
    const cases = casesOf(n, M, group);
    const [{ section, choices, first, end }] = runsOf(cases, (cases.count * millionths) / 1_000_000n, cases.count, 24);
    const lasts = new Int32Array(end - first);
    section.writeLasts(first, lasts);
    const distances = Array.from(lasts, (_, at) => {
      const generators = section.generators([...choices, first + at]);
      return generators ? solve({ n, M, generators }).d : 0;
    });
    for (const d of distances.filter(Boolean).slice(0, 6)) {
      const survivors = sieve(core, section.prefix(choices), lasts, d * (1 - 1e-8), lasts.length);
      for (const [at, other] of distances.entries()) {
        if (other >= d) expect(survivors).toContain(at);
        if (other >= 0.99 * d) continue;
        tally.worse++;
        if (survivors.includes(at)) tally.kept++;
      }
    }
  });
  fc.assert(property, { seed: 5, numRuns: 250 });
  expect(tally.worse).toBeGreaterThan(5000);
  expect(tally.kept).toBeLessThan(tally.worse / 5);
});
