import fc from "fast-check";
import { expect, test } from "vitest";
import { factorGroup, groupOrder, invariantFactors } from "../dist/group/group.js";
import { solve, verify } from "../dist/index.js";
import { elementsOf } from "./exact-oracle.js";
import { groupcode } from "./helpers.js";

/** Any generators, dependent and repeated ones too, with angles in steps of 2π/exponent. */
const anyGroup = fc
  .tuple(fc.constantFrom(2, 4, 6, 8, 9, 12), fc.integer({ min: 1, max: 3 }))
  .chain(([exponent, planes]) => {
    const row = fc.array(fc.nat(exponent - 1), { minLength: planes, maxLength: planes });
    return fc.record({ exponent: fc.constant(exponent), rows: fc.array(row, { minLength: 2, maxLength: 4 }) });
  })
  .filter(({ rows }) => rows.flat().some(Boolean));

test("invariant factors generate the same group, independently, each order dividing the next", () => {
  const property = fc.property(anyGroup, fc.constantFrom(1, 5, 2 ** 22), ({ exponent, rows }, scale) => {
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

test("a commutative code has the distance and the certificate that it claims", () => {
  const property = fc.property(anyGroup, ({ exponent, rows }) => {
    const M = elementsOf(rows, exponent).length;
    const generators = rows.map((row) => row.map((angle) => (angle * M) / exponent));
    const code = solve({ M, generators });
    const chord = (angle) => 2 - 2 * Math.cos((2 * Math.PI * angle) / M);
    const weigh = (angles) => angles.reduce((sum, angle, block) => sum + code.x[2 * block] ** 2 * chord(angle), 0);
    const others = elementsOf(generators, M).slice(1);
    expect(Math.min(...others.map((element) => weigh(element.split(","))))).toBeCloseTo(code.d ** 2, 10);
    const ceilings = generators[0].map((_, block) =>
      code.certificate.reduce((sum, { element, multiplier }) => {
        return sum + multiplier * chord(element.reduce((angle, times, at) => angle + times * generators[at][block], 0));
      }, 0),
    );
    expect(Math.max(...ceilings)).toBeCloseTo(code.d ** 2, 8);
    expect(verify(code).problems).toEqual([]);
    expect(verify({ ...code, d: code.d * 1.001 }).valid).toBe(false);
    expect(verify({ ...code, generators: generators.map((b) => b.map(() => 0)) }).valid).toBe(false);
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});

test("solve takes several -b, and verify reads what it prints", () => {
  // A square in each of two planes: the four-dimensional cube, whose edge is its radius.
  const { stdout } = groupcode("solve -M 16 -b 4,0 -b 0,4 --json");
  expect(JSON.parse(stdout).d).toBeCloseTo(1, 12);
  expect(groupcode("verify -", { input: stdout }).status).toBe(0);
  expect(groupcode("solve -M 16 -b 4,0 -b 0,8")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/8 points/),
  });
});
