import fc from "fast-check";
import { solve, verify } from "groupcode";
import { expect, test } from "vitest";
import { anyGenerators } from "../oracles/definition.js";
import { elementsOf } from "../oracles/listings.js";
import { groupcode } from "../support/helpers.js";

test("a commutative code has the distance and the certificate that it claims", () => {
  const property = fc.property(anyGenerators, ({ exponent, rows }) => {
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
