// Exchange, coset, lattice and auto. Budgets are in tasks, so every result here is the same on any machine.

import { bound, search, verify } from "groupcode";
import { describe, expect, test } from "vitest";
import { upTo } from "../oracles/definition.js";
import { FLOORS } from "../oracles/floors.js";
import { OPTIMA } from "../oracles/published.js";

const SOME_OPTIMA = OPTIMA.filter(({ n, M }) => n % 2 === 0 && [40, 100, 300].includes(M));

async function found(options) {
  const code = await search(options);
  expect(verify(code).problems).toEqual([]);
  return code;
}

describe("exchange", () => {
  test.each([
    [17, 1000],
    [20, 10007],
    [21, 3003],
  ])("beats uniform draws at n = %i, M = %i", async (n, M) => {
    const [walked, drawn] = [
      await found({ n, M, method: "exchange", candidates: 5 }),
      await found({ n, M, method: "uniform", candidates: 1000 }),
    ];
    expect(walked.d).toBeGreaterThan(1.02 * drawn.d);
  });

  test.each([
    [4, 500_001, 0.9],
    [8, 2 ** 19, 0.85],
  ])("comes near the packing bound where d is small, at n = %i, M = %i", async (n, M, share) => {
    const code = await found({ n, M, method: "exchange", candidates: 10 });
    expect(code.d).toBeGreaterThan(share * bound(code).packing);
  });

  test("does not stall in many dimensions", async () => {
    // Refilling the six repeated planes of a stalled search gave this.
    expect((await found({ n: 256, M: 1000, candidates: 8 })).d).toBeGreaterThan(1.38014827);
  });
});

describe("coset", () => {
  test("with atLeast it chooses a prime, and a square root of −1 permutes b", async () => {
    const code = await found({ n: 24, M: 4096, method: "coset", atLeast: true, candidates: 4 });
    expect(code.M > 4096 && code.M <= 1.05 * 4096).toBe(true);
    expect(upTo(code.M).filter((divisor) => code.M % divisor === 0)).toHaveLength(2);
    const unit = upTo(code.M).find((value) => (value * value + 1) % code.M === 0);
    const [b] = code.generators;
    const image = b.map((entry) => (entry * unit) % code.M);
    expect(image.map((entry) => Math.min(entry, code.M - entry)).sort()).toEqual(b.toSorted());
  });

  test.each([
    [24, 4097],
    [25, 2 * 4097],
  ])("at n = %i and the composite M = %i, a unit permutes b, and it beats exchange", async (n, M) => {
    const [code, plain] = await Promise.all(
      ["coset", "exchange"].map((method) => found({ n, M, method, candidates: 10 })),
    );
    const timesUnit = (unit) =>
      code.generators[0].map((entry) => Math.min((entry * unit) % M, M - ((entry * unit) % M)));
    const units = upTo(M >> 1).filter((unit) => `${timesUnit(unit).sort()}` === `${timesUnit(1).sort()}`);
    expect(units.length).toBeGreaterThan(1);
    expect(code.d).toBeGreaterThan(plain.d);
  });

  test("fills the blocks that the cosets leave over", async () => {
    const [fewer, more] = [24, 27].map((n) => found({ n, M: 4049, method: "coset", candidates: 5 }));
    expect((await more).d).toBeGreaterThan((await fewer).d);
  });

  test.each([
    [{ n: 16, M: 4096 }, /4096 is not prime.*--at-least/],
    [{ n: 16, M: 23 }, /23 is a prime without one/],
    [{ n: 4, M: 24, atLeast: true }, /none from 24 to 25/],
    [{ n: 3, M: 17 }, /n of at least 4/],
  ])("says why %j does not suit it", (size, reason) =>
    expect(search({ ...size, method: "coset" })).rejects.toThrow(reason),
  );
});

describe("lattice", () => {
  test("hits an exact power of two in E₈, close to the packing bound", async () => {
    const code = await found({ n: 16, M: 2 ** 19, method: "lattice", candidates: 7 });
    expect([code.M, code.generators.length]).toEqual([2 ** 19, 1]);
    expect(code.d).toBeGreaterThan(0.9 * bound(code).packing);
  });

  test("puts two tori under the sign block of an odd n", async () => {
    const code = await found({ n: 9, M: 2 ** 16, method: "lattice", candidates: 5 });
    expect(code.d).toBeGreaterThan(bound({ n: 8, M: 2 ** 16 }).packing);
  });

  test("refuses a dimension past its lattices", () =>
    expect(search({ n: 50, M: 1000, method: "lattice" })).rejects.toThrow(/n is 50.*4 to 49/));
});

test.each(SOME_OPTIMA)("the heuristics find the optima of n = $n, M = $M", async ({ n, M, cyclic, commutative }) => {
  const distance = async (options) => (await found({ n, M, candidates: 5, ...options })).d;
  expect(await distance({ method: "exchange" })).toBeCloseTo(cyclic, 8);
  expect(await distance({ method: "lattice" })).toBeCloseTo(cyclic, 8);
  expect(await distance({ method: "lattice", group: "commutative" })).toBeCloseTo(commutative, 8);
});

describe("auto", () => {
  test.each([
    [16, false, "lattice"],
    [48, false, "exchange"],
    [48, true, "coset"],
  ])("at n = %i, M = 2^16, atLeast %s, %s reaches the prototypes' level", async (n, atLeast, foundBy) => {
    const floor = FLOORS.find((row) => row.n === n && row.M === 2 ** 16 && row.atLeast === atLeast);
    const code = await found({ n, M: floor.M, atLeast, candidates: 11 });
    expect(code.search).toMatchObject({ method: "auto", foundBy });
    expect(code.d).toBeGreaterThan(0.997 * floor.d);
  });

  test("stops at Rankin's bound, whatever the budget", async () => {
    for (const method of ["auto", "exchange"]) {
      const code = await found({ n: 48, M: 64, method, time: 100 });
      expect(code).toMatchObject({ d: expect.closeTo(Math.SQRT2, 9), optimal: true });
      expect(code.search.candidates).toBeLessThan(20);
    }
  });

  test("proves the optimum where that fits, and claims none where the budget is too small", async () => {
    const size = { n: 6, M: 1000 };
    expect(await found(size)).toMatchObject({ d: expect.closeTo(0.397854582, 8), optimal: true });
    expect((await found({ ...size, candidates: 3 })).optimal).toBe(false);
  });

  test("allowing more points keeps the optimum of exactly M", async () => {
    const size = { n: 6, M: 900 };
    const wider = await found({ ...size, atLeast: true });
    expect(wider.d).toBeGreaterThanOrEqual((await found({ ...size, method: "exact" })).d);
  });

  test("improves a known code, and never returns a worse one", async () => {
    const size = { n: 24, M: 3000 };
    const poor = await found({ ...size, method: "uniform", candidates: 1 });
    const good = await found({ ...size, from: poor, candidates: 8 });
    expect(good.d).toBeGreaterThan(1.05 * poor.d);
    expect(good.search.from).toEqual({ M: poor.M, generators: poor.generators });
    const kept = await found({ ...size, from: good, method: "uniform", candidates: 3 });
    expect(kept).toMatchObject({ generators: good.generators, x: good.x, d: good.d, search: { foundBy: "from" } });
    await expect(search({ n: 24, M: 3001, from: good })).rejects.toThrow(/M = 3000; expected n = 24 and M = 3001/);
  });
});

describe.each(["auto", "exchange", "coset", "lattice"])("%s", (method) => {
  const job = { n: 20, M: 20_000, atLeast: true, method, seed: "repeat" };

  test("repeats a timed run from its record, on other threads", async () => {
    const timed = await found({ ...job, time: 0.6, threads: 3 });
    expect(await search({ ...job, candidates: timed.search.candidates, threads: 1 })).toEqual(timed);
  });

  test("gives a code in the shortest time, and at the smallest sizes", async () => {
    await found({ ...job, time: 1e-6 });
    for (const n of [4, 5, 32]) await found({ n, M: 5, method, candidates: 2 });
  });
});
