import fc from "fast-check";
import { expect, test } from "vitest";
import { taskRandom } from "../../../../src/base/random.js";
import { search, solve } from "../../../../src/index.js";
import { shellDraws } from "../../../../src/search/methods/shell.js";
import { drawGenerator } from "../../../../src/search/methods/uniform.js";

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
