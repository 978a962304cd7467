import { writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { verify } from "../../../src/index.js";
import { checkpointText, readCheckpoint } from "../../../src/jobs/checkpoint/file.js";
import { search } from "../../../src/jobs/search.js";
import { newCheckpoint, storedFiles } from "../../support/helpers.js";

const SMALL = { n: 8, M: 500, method: "shell", threads: 1 };

test("tasks that were finished ahead of a slow one count only within the budget", async () => {
  const checkpoint = newCheckpoint();
  const whole = await search({ ...SMALL, candidates: 200, checkpoint });
  const { task } = whole.search;
  expect(task).toBeGreaterThan(2);
  const [saved] = readCheckpoint(checkpoint);
  const state = { done: 0, ahead: [{ start: 1, end: 200, best: saved.state.best }] };
  for (const candidates of [task, 200]) {
    writeFileSync(checkpoint, checkpointText([{ ...saved, state }]));
    expect(await search({ ...SMALL, candidates, checkpoint })).toEqual(await search({ ...SMALL, candidates }));
  }
});

test("the checkpoint that 0.1.0 wrote opens, and keeps its code", async () => {
  const stored = readCheckpoint(fileURLToPath(new URL("../../fixtures/0.1.0.checkpoint", import.meta.url)));
  expect(stored).toMatchObject([{ job: { version: "0.1.0", n: 8, M: 500 }, state: { done: 100 } }]);
  const checkpoint = newCheckpoint();
  writeFileSync(checkpoint, checkpointText(stored));
  const code = await search({ ...SMALL, candidates: 101, checkpoint });
  expect(code).toMatchObject({ generators: stored[0].state.best.code.generators, search: { candidates: 101 } });
  expect(verify(code).problems).toEqual([]);
});

test("a code that was found out of turn is kept, as the shard of its one task", async () => {
  const checkpoint = storedFiles()("long-walk.checkpoint");
  const [saved] = readCheckpoint(checkpoint);
  const { best } = saved.state;
  const { task } = best;
  writeFileSync(
    checkpoint,
    checkpointText([{ ...saved, state: { done: 0, ahead: [{ start: 1, end: task + 1, best }] } }]),
  );
  expect(await search({ n: 32, M: 60_000, method: "exchange", threads: 1, candidates: 1, checkpoint })).toMatchObject({
    ...best.code,
    search: { version: "0.1.0", task, candidates: task + 1, shard: { index: task, count: task + 1 } },
  });
});
