import fc from "fast-check";
import { expect, test } from "vitest";
import { factorGroup, groupOrder, invariantFactors } from "../../../src/group/group.js";
import { anyGenerators } from "../../oracles/definition.js";
import { elementsOf } from "../../oracles/listings.js";

test("invariant factors generate the same group, independently, each order dividing the next", () => {
  const property = fc.property(anyGenerators, fc.constantFrom(1, 5, 2 ** 22), ({ exponent, rows }, scale) => {
    const M = exponent * scale;
    const spec = { n: 2 * rows[0].length, M, generators: rows.map((row) => row.map((angle) => angle * scale)) };
    const elements = elementsOf(spec.generators, M).sort();
    for (const factors of [invariantFactors(spec), factorGroup(spec)]) {
      const independent = factors.map(({ angles }) => angles);
      expect(elementsOf(independent, M).sort()).toEqual(elements);
      expect(groupOrder(factors)).toBe(elements.length);
      for (const { angles, exponents } of factors) {
        const angleIn = (block) => spec.generators.reduce((sum, b, at) => (sum + exponents[at] * b[block]) % M, 0);
        expect(angles.map((_, block) => angleIn(block))).toEqual(angles);
      }
    }
    const orders = invariantFactors(spec).map(({ order }) => order);
    expect(orders.slice(1).filter((order, at) => order % orders[at] !== 0)).toEqual([]);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
