import { expect, test } from "vitest";
import { solve } from "../../../src/index.js";
import { latticePoints } from "../../../src/plot/lattice.js";

test("the lattice of a group with two generators", () => {
  expect(
    latticePoints(
      solve({
        M: 4,
        generators: [
          [2, 0],
          [0, 2],
        ],
      }),
      2,
    ).sort(),
  ).toEqual([
    [0, 0],
    [0, 2],
    [2, 0],
    [2, 2],
  ]);
});
