import { exportCode, plot, simulate, solve, spectrum } from "groupcode";
import { expect, test } from "vitest";

const M = 2 ** 40;
const code = solve({ M, b: [1, 1030593916457] });

test("export refuses at once what needs every point, and gives the rest", () => {
  for (const format of ["csv", "sloane", "npy", "cf32", "lp"]) {
    expect(() => exportCode(code, { format })).toThrow(/at most 2\^26 = 67108864 for .*; \w+/);
  }
  expect([...exportCode(code, { format: "lattice" })].join("")).toMatch(/1099511627776 # points\n1\n1030593916457\n/);
});

test("the union sum and the figures say that they hold only the near points", async () => {
  const simulation = await simulate({ code, ebn0: [105], trials: 10, threads: 1 });
  expect(simulation.unionRadius).toBe(spectrum(code).radius);
  expect(await plot({ kind: "errors", simulations: [simulation] })).toContain("over the near points");
  expect(await plot({ kind: "spectrum", codes: [code] })).toContain("near points only");
});

test("the lattice of a good generator shows its 25² points, and that of a poor one a line", async () => {
  const dots = async (shown) => (await plot({ kind: "lattice", codes: [shown] })).match(/<(circle|path)\b/g).length;
  expect(Math.abs((await dots(code)) - 625)).toBeLessThan(50);
  expect(await dots(solve({ M: 2 ** 52, b: [1, 2] }))).toBeLessThan(1000);
});
