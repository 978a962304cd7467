import { expect, test } from "vitest";
import { densestLattice } from "../../../../src/search/methods/dense-lattices.js";
import { readTable } from "../../../oracles/published.js";

test("the lattices have the published densities and kissing numbers", () => {
  const kissing = [6, 12, 24, 40, 72, 126, 240, 272, 336, 432, 756, 906, 1422, 2340, 4320];
  const densities = readTable("center-density.csv");
  for (const [at, count] of kissing.entries()) {
    const planes = at + 2;
    const { factor, minimalVectors } = densestLattice(planes);
    expect(2 * minimalVectors.length).toBe(count);
    // The minimal norm is 4, so the center density is 1 over the volume. Λ₁₃ is a little under the record, K₁₃.
    const volume = factor.reduce((product, row, index) => product * row[index], 1);
    expect(1 / volume).toBeCloseTo(planes === 13 ? 1 / 32 : Number(densities[planes - 1][1]), 9);
  }
});
