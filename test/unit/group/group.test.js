import fc from "fast-check";
import { expect, test } from "vitest";
import { exponentsOf, factorGroup, groupOf, groupOrder, invariantFactors } from "../../../src/group/group.js";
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

test("a scrambled group of nearly 2^52 elements keeps its factors, and its exponents are exact", () => {
  const orders = [3, 3 * 5, 3 * 5 * 6_000_000_000_007];
  const M = orders[0] * orders[1] * orders[2];
  const combined = (exponents, rows) =>
    rows[0].map((_, block) => {
      const sum = rows.reduce((total, row, at) => total + BigInt(exponents[at]) * BigInt(row[block]), 0n);
      return Number(sum % BigInt(M));
    });
  const residue = fc.noBias(fc.integer({ min: 0, max: M - 1 }));
  const property = fc.property(fc.array(residue, { minLength: 8, maxLength: 8 }), residue, (multiples, element) => {
    const generators = orders.map((order, row) => orders.map((_, block) => (block === row ? M / order : 0)));
    for (const [step, times] of multiples.entries()) {
      generators[step % 3] = combined([1, times], [generators[step % 3], generators[(step + 1) % 3]]);
    }
    const spec = { n: 6, M, generators };
    expect(
      invariantFactors(spec)
        .map(({ order }) => order)
        .sort((left, right) => left - right),
    ).toEqual(orders);
    const group = groupOf(spec);
    let rest = BigInt(element);
    const digits = group.factors.map(({ order }) => {
      const digit = rest % BigInt(order);
      rest /= BigInt(order);
      return digit;
    });
    const factorAngles = group.factors.map(({ angles }) => angles);
    expect(combined(exponentsOf(element, group), generators)).toEqual(combined(digits, factorAngles));
  });
  fc.assert(property, { seed: 5, numRuns: 100 });
});
