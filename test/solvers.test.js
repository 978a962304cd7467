// One suite for every variant of the solver.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { agrees, solveWhole } from "../bench/highs.js";
import { solveAbove } from "../dist/code/solve.js";
import { bench, InputError, solve, verify } from "../dist/index.js";
import { cutoffBelow } from "../dist/search/engine/plan.js";
import { SOLVERS } from "../dist/wasm/abi.js";
import { Core } from "../dist/wasm/core.js";
import {
  areCoprime,
  blocksOf,
  groups,
  leastSquaredDistance,
  readTable,
  rowOf,
  squaredDistanceOf,
} from "./definition.js";
import { groupcode } from "./helpers.js";
import { structuredGroup } from "./structured-groups.js";

const KNOWN = readTable("known-generators.csv").map(([n, M, b, d]) => ({
  group: { n: Number(n), M: Number(M), b: b.split(" ").map(Number) },
  d: Number(d),
}));
const BY_HIGHS = [false, true]
  .flatMap((degenerate) => [
    ...fc.sample(groups({ maxDimension: 50, maxOrder: 1500, degenerate }), { seed: 1, numRuns: 50 }),
    ...fc.sample(groups({ maxDimension: 50, maxOrder: 40, degenerate }), { seed: 2, numRuns: 30 }),
  ])
  .map((group) => ({ group, d: solveWhole(group).d }));

const firstIntegers = (length) => Array.from({ length }, (_, at) => at + 1);
const powersOf = (base, length, M) =>
  firstIntegers(length).map((j) => Number(BigInt(base) ** BigInt(j - 1) % BigInt(M)));
const core = new Core();

// Each d is native HiGHS's.
const DEGENERATE = [
  { group: { M: 162, b: powersOf(25, 32, 162) }, d: 1 },
  { group: { M: 169, b: powersOf(29, 40, 169) }, d: 1.25129591 },
  { group: { M: 265, b: powersOf(21, 48, 265) }, d: 1.175570505 },
  { group: { M: 1000, b: firstIntegers(64).map((j) => j * j) }, d: 1.139666981 },
];

function verified(options) {
  const code = solve(options);
  expect(verify(code).problems, JSON.stringify(options)).toEqual([]);
  return code;
}

describe.each(SOLVERS)("%s", (solver) => {
  const maxDimension = solver === "lattice" ? 32 : 256;
  const takes = ({ group }) => group.n <= maxDimension;

  test("gives the d of each known generator", () => {
    for (const { group, d } of KNOWN) expect(Math.abs(verified({ ...group, solver }).d - d)).toBeLessThan(1e-9);
  });

  test("agrees with HiGHS on the whole LP, for random and degenerate generators at even and odd n", () => {
    const cases = BY_HIGHS.filter(takes);
    for (const parity of [0, 1]) expect(cases.filter(({ group }) => group.n % 2 === parity).length).toBeGreaterThan(30);
    for (const { group, d } of cases)
      expect(agrees(verified({ ...group, solver }).d, d), JSON.stringify(group)).toBe(true);
  });

  test("solves a badly scaled pair of planes as it is solved on paper", () => {
    // Row 1 is (s₁, s₂) and row M/2 is (4, 0). They bind, and every row between them is larger.
    const M = 2 ** 19;
    const [first, second] = rowOf({ n: 4, M, b: [1, 2] }, 1);
    const d = Math.sqrt((4 * second) / (4 + second - first));
    expect(verified({ M, b: [1, 2], solver }).d / d).toBeCloseTo(1, 9);
  });

  test("proves its answer for consecutive entries, whose rows are nearly parallel", () => {
    const b = firstIntegers(Math.min(24, maxDimension / 2));
    for (const M of [100, 4096, solver === "dense" ? 2 ** 16 : 2 ** 19]) verified({ M, b, solver });
  });

  test("proves its answer in the most dimensions that it takes", () => {
    for (const M of [2, 257, 2003]) verified({ M, b: firstIntegers(maxDimension / 2).map((j) => j ** 3), solver });
  });

  test.skipIf(solver === "lattice")("gives the d of powers and squares in many dimensions", () => {
    for (const { group, d } of DEGENERATE) expect(Math.abs(verified({ ...group, solver }).d - d)).toBeLessThan(1e-9);
  });

  test("proves its answer for a slice of the soak's structured groups", () => {
    const first = 1000 * SOLVERS.indexOf(solver);
    const anywhere = firstIntegers(200).map((at) => structuredGroup(first + at, { maxDimension }));
    const high = firstIntegers(40).map((at) =>
      structuredGroup(first + at, { minDimension: maxDimension / 4, maxDimension }),
    );
    for (const { n, M, generators } of [...anywhere, ...high]) if (M <= 6000) verified({ n, M, generators, solver });
  });

  test("gives isometric generators the same d", () => {
    const property = fc.property(groups({ maxDimension: 24, maxOrder: 20_000 }), fc.gen(), (group, draw) => {
      const { M, b } = group;
      let unit = draw(fc.integer, { min: 1, max: M - 1 });
      while (!areCoprime(unit, M)) unit++;
      const shuffled = draw(fc.shuffledSubarray, b, { minLength: b.length });
      const image = shuffled.map((entry) => entry * (draw(fc.boolean) ? unit : -unit));
      expect(solve({ ...group, b: image, solver }).d / solve({ ...group, solver }).d).toBeCloseTo(1, 8);
    });
    fc.assert(property, { seed: 3, numRuns: 60 });
  });

  test("a cut-off below d changes no bit, and one above d drops the candidate", () => {
    // The larger orders are those whose candidates first get a partial look.
    const sizes = [{ maxOrder: 3000 }, { minOrder: 2 ** 15, maxOrder: 2 ** 16 }];
    const anyGroup = fc.oneof(...sizes.map((size) => groups({ maxDimension: 24, ...size })));
    const property = fc.property(anyGroup, ({ n, M, b }) => {
      const above = (cutoff) => solveAbove(core, { n, M, generators: [b] }, cutoff, solver);
      const code = above(0);
      for (const cutoff of [code.d / 2, cutoffBelow(code.d)]) expect(above(cutoff)).toEqual(code);
      expect(above(1.001 * code.d)).toBeUndefined();
    });
    fc.assert(property, { seed: 4, numRuns: 40 });
  });
});

test("a cut-off changes no bit of a degenerate program that gets a partial look first", () => {
  const M = 3 ** 10;
  for (const base of [4, 10, 28, 82, 244, 730]) {
    const above = (cutoff) => solveAbove(core, { n: 96, M, generators: [powersOf(base, 48, M)] }, cutoff);
    const code = above(0);
    expect(above(code.d / 2)).toEqual(code);
  }
});

describe("at the largest M", () => {
  const M = 2 ** 26;
  const rowGenerating = SOLVERS.filter((solver) => solver !== "dense");

  test.each([[[1, 2]], [[1, 5_915_587, 23_456_789, 31_415_927]]])("every variant agrees on b = %j", (b) => {
    const { d } = verified({ M, b });
    for (const solver of rowGenerating) expect(solve({ M, b, solver }).d / d).toBeCloseTo(1, 8);
  });

  test("the certificate is tight relative to d², however small that is", () => {
    const { d, certified } = verify(solve({ n: 3, M, b: [1] }));
    expect(certified / d).toBeCloseTo(1, 9);
  });

  test("a variant that cannot serve refuses, and names another", () => {
    for (const solver of ["dense", "lattice"]) {
      const tooLarge = () => solve({ M, b: firstIntegers(24), solver });
      expect(tooLarge).toThrow(InputError);
      expect(tooLarge).toThrow(/try the solver auto/);
    }
  });
});

describe("rows", () => {
  test("buildRows equals the definition, also where i·b passes 32 bits", () => {
    const anyGroup = fc.oneof(...[100, 2 ** 26].map((maxOrder) => groups({ maxDimension: 256, maxOrder })));
    const property = fc.property(anyGroup, fc.noBias(fc.nat()), (group, place) => {
      const count = Math.min(3, group.M);
      const first = place % (group.M - count + 1);
      core.integers.set(group.b);
      expect(core.abi.setGroup(group.n, group.M, 1, core.buffer)).toBe(0);
      expect(core.abi.buildRows(first, count, core.buffer)).toBe(0);
      const expected = Array.from({ length: count }, (_, at) => rowOf(group, first + at)).flat();
      const wrong = expected.filter((value, at) => !(Math.abs(core.doubles[at] - value) <= 1e-14 * value));
      expect(wrong).toEqual([]);
    });
    fc.assert(property, { seed: 5, numRuns: 200 });
  });

  test.each(["scalar", "simd-f64", "simd-f32", "simd-i16"])("the %s scan finds the least row", (solver) => {
    const kinds = [{ maxOrder: 50 }, { maxOrder: 10_000 }, { maxOrder: 10_000, degenerate: true }];
    const anyGroup = fc.oneof(...kinds.map((kind) => groups({ maxDimension: 50, ...kind })));
    const property = fc.property(anyGroup, fc.gen(), (group, draw) => {
      // Cubes spread the weights over nine orders of magnitude.
      const sizes = blocksOf(group).map(() => draw(fc.integer, { min: 1, max: 1000 }) ** 3);
      const weights = sizes.map((size) => size / sizes.reduce((sum, other) => sum + other));
      core.setGroup(group.M, [blocksOf(group)]);
      core.doubles.set(weights);
      const element = core.abi.scanOnce(SOLVERS.indexOf(solver), core.buffer);
      expect(squaredDistanceOf(group, weights, element) / leastSquaredDistance(group, weights)).toBeCloseTo(1, 12);
    });
    fc.assert(property, { seed: 6, numRuns: 80 });
  });
});

describe("bench", () => {
  test("reports each variant's cost, or its refusal", () => {
    const { status, stdout } = groupcode("bench -n 48 -M 2^10 --time 0.001 --json");
    expect(status).toBe(0);
    const { machine, results } = JSON.parse(stdout);
    expect(machine).toContain(process.versions.node);
    expect(results.map(({ solver }) => solver)).toEqual(SOLVERS);
    const { lattice, dense, ...scanning } = Object.fromEntries(results.map((result) => [result.solver, result]));
    expect(lattice.refused).toMatch(/at most 16 blocks/);
    expect(dense.scans).toBe(0);
    expect(dense.bytes).toBeGreaterThanOrEqual(512 * 24 * 8);
    for (const { milliseconds, pivots, scans } of Object.values(scanning)) {
      expect(milliseconds).toBeGreaterThan(0);
      expect(pivots).toBeGreaterThan(10);
      expect(scans).toBeGreaterThanOrEqual(2);
    }
  });

  test("prints a table for a person", () => {
    const { stdout } = groupcode("bench -n 49 -M 99 --time 0.001 --solver scalar,lattice");
    expect(stdout).toMatch(/^scalar +[\d.]+ +1 +[\d.]+ +[\d.]+ +[\d.]+\nlattice +refused$/m);
  });

  test("an abort keeps the variants that are finished", async () => {
    const controller = new AbortController();
    const onProgress = ({ solver }) => solver === SOLVERS[2] && controller.abort();
    const { results } = await bench({ n: 4, M: 64, time: 0.001, signal: controller.signal, onProgress });
    expect(results.map(({ solver }) => solver)).toEqual(SOLVERS.slice(0, 2));
  });
});
