// The orchestrator against the definition of a winner, with chunks that come back late, in part, or with no code.

import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { randomInteger, taskRandom } from "../../../../src/base/random.js";
import { orchestrate } from "../../../../src/search/engine/orchestrator.js";
import { prepareSearch } from "../../../../src/search/prepare.js";

/** Rankin's bound for n = 4 and M = 100. */
const UNBEATABLE = Math.SQRT2;

function winnerOf(distances, start, end) {
  const best = Math.max(...distances.slice(start, end));
  return best > 0 ? { code: { d: best }, foundBy: "test", task: distances.indexOf(best, start) } : undefined;
}

function unevenExecutor(distances, lanes, random, ran) {
  return {
    lanes,
    stop() {},
    async run({ start, end: asked }) {
      for (let turns = random() < 0.1 ? 30 : randomInteger(random, 0, 2); turns > 0; turns--) await setImmediate();
      const found = distances.indexOf(UNBEATABLE, start);
      const end = Math.min(randomInteger(random, start + 1, asked), found < 0 ? Infinity : found + 1);
      for (let task = start; task < end; task++) ran.push(task);
      return { start, end, best: winnerOf(distances, start, end) };
    },
  };
}

test("from any saved state, a run does no task twice and ends on the first best one", async () => {
  const distance = fc.oneof(
    { arbitrary: fc.constantFrom(0, 0, 0, 0.1, 0.2, 0.3), weight: 80 },
    { arbitrary: fc.constantFrom(0.4, UNBEATABLE), weight: 2 },
  );
  const tasks = fc.array(distance, { minLength: 1, maxLength: 120, size: "max" });
  let resumedWithGaps = 0;
  const property = fc.asyncProperty(tasks, fc.integer({ min: 1, max: 6 }), fc.nat(), async (distances, lanes, seed) => {
    const search = prepareSearch({ n: 4, M: 100, method: "uniform", candidates: distances.length });
    const random = taskRandom("uneven", seed);
    const done = distances.indexOf(UNBEATABLE) + 1 || distances.length;
    const expected = { done, best: winnerOf(distances, 0, done) };
    const saves = [];
    const save = (state) => saves.push(JSON.stringify(state));
    const unbroken = await orchestrate(search, unevenExecutor(distances, lanes, random, []), undefined, save);
    expect({ done: unbroken.done, best: unbroken.best }).toEqual(expected);

    const saved = JSON.parse(saves[seed % saves.length]);
    const finished = structuredClone([{ start: 0, end: saved.done }, ...saved.ahead]);
    if (saved.ahead.length > 0) resumedWithGaps++;
    const ran = [];
    const resumed = await orchestrate(search, unevenExecutor(distances, 3, random, ran), saved);
    expect({ done: resumed.done, best: resumed.best }).toEqual(expected);
    expect(new Set(ran).size).toBe(ran.length);
    expect(ran.filter((task) => finished.some(({ start, end }) => start <= task && task < end))).toEqual([]);
  });
  await fc.assert(property, { seed: 6, numRuns: 150 });
  expect(resumedWithGaps).toBeGreaterThan(0);
});
