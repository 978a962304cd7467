// The paper's Algorithm 1.
import { describe, expect, test } from "vitest";
import { InputError, search, solve, verify } from "../../../../src/index.js";
import { TABLE2 } from "../../../../src/paper/published.js";
import { shellDraws, shellRadius } from "../../../../src/search/methods/shell.js";

describe("shell", () => {
  test("gives the paper's example", async () => {
    expect(shellRadius({ n: 4, M: 20 })).toBeCloseTo(4.8055, 3);
    const code = await search({ n: 4, M: 20, method: "shell" });
    expect(code).toMatchObject({ generators: [[1, 5]], d: expect.closeTo(0.917396076, 8) });
  });

  test("draws within the ranges that Algorithm 1 prints, and reaches both ends of them", () => {
    const size = { n: 8, M: 200, seed: "0" };
    const ends = new Set();
    for (const b of shellDraws(size, 500)) {
      const rest = (count) => b.slice(0, count).reduce((left, entry) => left - entry ** 2, shellRadius(size) ** 2);
      expect([b[0], b[3]]).toEqual([1, Math.round(Math.sqrt(rest(3)))]);
      for (const count of [1, 2]) {
        const most = Math.floor(Math.sqrt(rest(count) / (5 - count)));
        expect(b[count] >= b[count - 1] && b[count] <= most).toBe(true);
        if (b[count] === b[count - 1]) ends.add(`low ${count}`);
        if (b[count] === most) ends.add(`high ${count}`);
      }
    }
    expect(ends.size).toBe(4);
  });

  test("gives a true code where the ranges are empty", async () => {
    for (const [n, M] of [
      [2, 7],
      [3, 8],
      [48, 2],
      [64, 3],
      [49, 10],
    ]) {
      expect(verify(await search({ n, M, method: "shell", candidates: 5 })).problems).toEqual([]);
    }
  });

  test("Table 2's heuristic at n = 6 is what the divisor k − i gives, in place of the printed k + 1 − i", () => {
    for (const [n, M, , , printed] of TABLE2.filter(([dimension]) => dimension === 6)) {
      const room = shellRadius({ n, M }) ** 2 - 1;
      let best = 0;
      for (let entry = 1; entry ** 2 <= room / 2; entry++) {
        best = Math.max(best, solve({ M, b: [1, entry, Math.round(Math.sqrt(room - entry ** 2))] }).d);
      }
      expect(Math.abs(best - printed), `M = ${M}`).toBeLessThan(0.00051);
    }
  });

  test("refuses past the table of densities, unless it is given one", async () => {
    const options = { n: 66, M: 1000, method: "shell", candidates: 3 };
    await expect(search(options)).rejects.toThrow(InputError);
    await expect(search(options)).rejects.toThrow(/k = 33.*--center-density/);
    expect((await search({ ...options, centerDensity: 2.2 })).search.centerDensity).toBe(2.2);
  });
});
