import fc from "fast-check";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { groupOf } from "../../../src/group/group.js";
import { SOLVERS } from "../../../src/wasm/built.js";
import { Core } from "../../../src/wasm/core.js";
import { blocksOf, groups, leastSquaredDistance, rowOf, squaredDistanceOf } from "../../oracles/definition.js";

const core = new Core();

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
    core.setGroup(groupOf({ ...group, generators: [group.b] }));
    core.doubles.set(weights);
    const element = core.abi.scanOnce(SOLVERS.indexOf(solver), core.buffer);
    expect(squaredDistanceOf(group, weights, element) / leastSquaredDistance(group, weights)).toBeCloseTo(1, 12);
  });
  fc.assert(property, { seed: 6, numRuns: 80 });
});

test.each([
  ["real amplitudes, near rows first", true],
  ["complex amplitudes", false],
])("the scan by bytes reports every row that reaches a floor, once, with %s", (_, nearFirst) => {
  const size = { maxDimension: 81, minOrder: 600, maxOrder: 20_000 };
  const anyGroup = fc.oneof(groups(size), groups({ ...size, degenerate: true }));
  const property = fc.property(anyGroup, fc.noBias(fc.nat()), (group, seed) => {
    const random = seedrandom(`${seed}\0`);
    const [{ M }, blocks] = [group, blocksOf(group)];
    const sizes = blocks.map(() => random() ** (seed % 8));
    const moduli = sizes.map((size) => size / sizes.reduce((sum, other) => sum + other));
    const angles = blocks.map(() => (nearFirst ? 0 : 2 * Math.PI * random()));
    const scores = new Float64Array((M >> 1) + 1);
    for (const [block, entry] of blocks.entries()) {
      for (let element = 0; element < scores.length; element++) {
        scores[element] += moduli[block] * Math.cos(angles[block] + (2 * Math.PI * ((element * entry) % M)) / M);
      }
    }
    const floor = scores.toSorted().at(-1 - (seed % 300));

    core.setGroup(groupOf({ ...group, generators: [group.b] }));
    const width = 4 * Math.ceil(blocks.length / 4);
    core.doubles.fill(0, 0, 2 * width);
    for (const [block, modulus] of moduli.entries()) {
      core.doubles[block] = modulus * Math.cos(angles[block]);
      core.doubles[width + block] = modulus * Math.sin(angles[block]);
    }
    const most = core.doubles.length / 2;
    const count = core.abi.listScanned(core.buffer, floor, nearFirst, core.buffer, most);
    fc.pre(count < most);
    const listed = new Map(Array.from({ length: count }, (_, at) => core.doubles.slice(2 * at, 2 * at + 2)));
    expect(listed.size).toBe(count);
    expect([...listed].filter(([element, score]) => !(Math.abs(score - scores[element]) < 1e-5))).toEqual([]);
    expect([...scores.keys()].filter((element) => scores[element] >= floor && !listed.has(element))).toEqual([]);
  });
  fc.assert(property, { seed: 7, numRuns: 40 });
});
