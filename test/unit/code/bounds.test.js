// The bounds against published numbers.
import { expect, test } from "vitest";
import { tabledDensity } from "../../../src/code/bounds.js";
import { bound } from "../../../src/index.js";
import { TABLE2 } from "../../../src/paper/published.js";
import { readTable } from "../../oracles/published.js";

test("the packing bound is the Bound column of Table 2", () => {
  expect(TABLE2).toHaveLength(30);
  for (const [n, M, printed] of TABLE2) expect(Math.abs(bound({ n, M }).packing - printed)).toBeLessThan(0.001);
});

test("the center densities are Nebe and Sloane's, proven where theirs are", () => {
  const table = readTable("center-density.csv");
  expect(table).toHaveLength(32);
  for (const [planes, value, proven] of table) {
    expect(tabledDensity(Number(planes)) / Number(value)).toBeCloseTo(1, 10);
    expect(bound({ n: 2 * planes, M: 2 ** 20 }).packingProven).toBe(proven === "yes");
  }
  expect(bound({ n: 66, M: 2 ** 20 })).toMatchObject({ packing: null, packingProven: false });
});
