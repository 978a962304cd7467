import fc from "fast-check";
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
