import { expect, test } from "vitest";
import { simulate, solve } from "../../../src/index.js";

test("a polygon of 2^40 points fails when the noise along it passes d/2", async () => {
  const code = solve({ M: 2 ** 40, b: [1] });
  // This level makes σ = d/2, and a normal number lies beyond ±σ with the chance 0.3173.
  const ebn0 = -10 * Math.log10(2 * 40 * (code.d / 2) ** 2);
  const { results } = await simulate({ code, ebn0: [ebn0], errors: 3000, labels: "gray", threads: 1 });
  const [{ interval, errors, bitErrors }] = results;
  expect(interval[0]).toBeLessThan(0.3173);
  expect(interval[1]).toBeGreaterThan(0.3173);
  // Beyond ±3σ, under 1% of the errors, lies the next point but one, which differs in two bits.
  expect(bitErrors / errors).toBeLessThan(1.02);
});
