// Algorithm 1, and what every search promises whatever the threads and the clock do.
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, onTestFinished, test } from "vitest";
import { taskRandom } from "../dist/base/random.js";
import { InputError, search, solve, verify } from "../dist/index.js";
import { poolExecutor } from "../dist/jobs/search.js";
import { TABLE2 } from "../dist/paper/published.js";
import { finalCode, orchestrate, prepareSearch } from "../dist/search/engine/orchestrator.js";
import { shellDraws, shellRadius } from "../dist/search/methods/shell.js";
import { drawGenerator } from "../dist/search/methods/uniform.js";
import { Pool } from "../dist/threads/pool.js";
import { fileWith } from "./codes.js";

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

test("the cut-off never changes the winner", async () => {
  const jobs = fc.record({
    n: fc.integer({ min: 2, max: 20 }),
    M: fc.oneof(fc.integer({ min: 2, max: 300 }), fc.integer({ min: 2 ** 15, max: 2 ** 17 })),
    method: fc.constantFrom("shell", "uniform"),
    seed: fc.string(),
  });
  const candidates = 40;
  const property = fc.asyncProperty(jobs, async (job) => {
    const { n, M, method, seed } = job;
    const uniform = (_, task) => drawGenerator(n, M, taskRandom(seed, task));
    const draws = method === "shell" ? shellDraws(job, candidates) : Array.from({ length: candidates }, uniform);
    const codes = draws.map((b) => solve({ n, M, b }));
    const winner = codes.reduce((best, code) => (!best.optimal && code.d > best.d ? code : best));
    expect(await search({ ...job, candidates })).toMatchObject({ ...winner, search: { task: codes.indexOf(winner) } });
  });
  await fc.assert(property, { seed: 7, numRuns: 60 });
});

/** On the pool, however small the job is. */
async function searchOn(pool, options) {
  onTestFinished(() => pool.close());
  const prepared = prepareSearch(options);
  const executor = poolExecutor(pool, pool.threads);
  return finalCode(prepared, executor, await orchestrate(prepared, executor));
}

describe("threads", () => {
  test("any number of them gives the same bits, also among ties", async () => {
    const pools = [1, 2, 5].map((threads) => new Pool(threads));
    for (const job of [
      { n: 24, M: 2 ** 16, method: "shell" },
      { n: 7, M: 30, method: "uniform", seed: "ties" },
    ]) {
      const options = { ...job, candidates: 600 };
      const expected = JSON.stringify(await search(options));
      for (const pool of pools) expect(JSON.stringify(await searchOn(pool, options))).toBe(expected);
    }
  });

  test("a run that time ended repeats from its record", async () => {
    const timed = await search({ n: 16, M: 5000, method: "uniform", seed: "clock", time: 0.5, threads: 2 });
    const { method, seed, candidates, M } = timed.search;
    expect(await search({ n: 16, M, method, seed, candidates, threads: 1 })).toEqual(timed);
  });

  test("seeds that seedrandom would confuse give different codes", async () => {
    const draw = async (seed) => (await search({ n: 16, M: 5000, method: "uniform", seed, candidates: 1 })).generators;
    expect(new Set((await Promise.all(["1", "11", "111"].map(draw))).map(String)).size).toBe(3);
    expect(await draw(1)).toEqual(await draw("1"));
  });

  const workerWith = (source) => pathToFileURL(fileWith(source, "worker.mjs"));
  const workerThat = (body) => workerWith(`export function searchChunk() { ${body} }\nexport default searchChunk;`);
  test.each([
    ["is missing", () => new URL("no-such-worker.js", import.meta.url)],
    ["fails as it loads", () => workerWith('throw new Error("broken");')],
    ["exits as it loads", () => workerWith("process.exit(3);")],
    ["throws", () => workerThat('throw new WebAssembly.RuntimeError("unreachable");')],
    ["exits in a task", () => workerThat("process.exit(3);")],
  ])(
    "a worker that %s ends the search with an error",
    async (_, worker) => {
      const running = searchOn(new Pool(2, worker()), { n: 8, M: 1000, method: "uniform", time: 1000 });
      await expect(running).rejects.toThrow(/^a worker failed: /);
    },
    30_000,
  );
});
