// What --slurm does without a cluster. test/slurm/ runs it on a real one.
import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { mergeSlurmShards, search, slurmScript, sweep } from "groupcode";
import { expect, test } from "vitest";
import { groupcode, scratchFolder } from "../support/helpers.js";
import { AWKWARD, codesIn, linesOf, textOf } from "../support/long-runs.js";

/** Runs a printed script with an sbatch that only files what it is given. Returns the jobs. */
function submitByScript(script, cwd) {
  const spool = scratchFolder();
  const sbatch = `sbatch() { job=$(ls "$SPOOL" | wc -l); printf '%s\\0' "$@" "$(cat)" > "$SPOOL/$((job))"; echo '77;a'; }`;
  const { status, stderr } = spawnSync("sh", ["-c", `${sbatch}\n${script}`], {
    cwd,
    env: { ...process.env, SPOOL: spool },
  });
  expect(status, String(stderr)).toBe(0);
  return readdirSync(spool).map((name) => {
    const words = textOf(join(spool, name)).split("\0").slice(0, -1);
    const run = (variables) => spawnSync("sh", ["-c", words.at(-1)], { cwd, env: { ...process.env, ...variables } });
    return { options: words.slice(0, -1), run };
  });
}

test("the printed script keeps text as text, runs only what is missing, and gives the local result", async () => {
  const home = join(scratchFolder(), AWKWARD);
  mkdirSync(home);
  const from = await search({ n: 6, M: 100, method: "shell", candidates: 1 });
  const local = { n: [6], M: [100, 101], method: "shell", seed: `-${AWKWARD}\nCODES\n\\`, candidates: 30, from };
  const output = join(home, "$out.jsonl");
  const options = { ...local, shards: 2, output, sbatch: [`--comment=${AWKWARD}`, "-p long", "--array=%1"] };

  const script = slurmScript(options);
  expect(readdirSync(home)).toEqual([]);
  const [array, merge] = submitByScript(script, home);
  expect(array.options.slice(-4)).toEqual([`--comment=${AWKWARD}`, "-p", "long", "--array=0-1%1"]);
  expect(merge.options).toEqual(expect.arrayContaining(["long", "--dependency=afterany:77"]));

  expect(array.run({ SLURM_ARRAY_TASK_ID: "0" }).status).toBe(0);
  expect((await mergeSlurmShards(options)).map(({ error }) => error)).toEqual(
    Array(2).fill(expect.stringContaining("missing shards: 1 of 2")),
  );
  expect(slurmScript(options)).toContain("--array=1%1");
  expect(array.run({ SLURM_ARRAY_TASK_ID: "1", SLURM_CPUS_PER_TASK: "2" }).status).toBe(0);
  expect(slurmScript(options)).not.toContain("--array");
  expect(slurmScript({ ...options, candidates: 40 })).toContain("--array=0-1");
  expect(() => slurmScript({ ...options, candidates: 10 })).toThrow("expected at least the 29");

  expect(merge.run().status).toBe(0);
  expect(textOf(output)).toBe(linesOf((await sweep(local)).map(({ code }) => code)));
  expect(readdirSync(home)).toEqual(["$out.jsonl", "$out.jsonl.slurm"]);
});

test("with --from F -o F, a run goes on from its checkpoints after the merge has added to F", async () => {
  const cwd = scratchFolder();
  const output = join(cwd, "codes.jsonl");
  const first = await search({ n: 8, M: 300, method: "uniform", seed: "start", candidates: 1 });
  const cells = { n: [8], M: [300, 301, 302], method: "uniform", candidates: 30 };
  const options = () => ({ ...cells, from: codesIn(output), shards: 2, output });
  const checkpointIn = (script) => /\.\w+\.checkpoint/.exec(script)[0];
  writeFileSync(output, linesOf([first]));
  const script = slurmScript(options());
  const [array, merge] = submitByScript(script, cwd);
  for (const index of ["0", "1"]) array.run({ SLURM_ARRAY_TASK_ID: index });
  // Shard 1 was stopped before it wrote its last cell.
  const folder = join(`${output}.slurm`, readdirSync(`${output}.slurm`)[0]);
  writeFileSync(join(folder, "shard-1.jsonl"), linesOf(codesIn(join(folder, "shard-1.jsonl")).slice(0, 2)));
  rmSync(join(folder, "job"));
  merge.run();
  expect(codesIn(output).map(({ M }) => M)).toEqual([300, 300, 301]);

  const again = slurmScript(options());
  expect([checkpointIn(again), again]).toEqual([checkpointIn(script), expect.stringContaining("--array=1)")]);
  const [rest, lastMerge] = submitByScript(again, cwd);
  rest.run({ SLURM_ARRAY_TASK_ID: "1" });
  expect(lastMerge.run().status).toBe(0);
  expect(codesIn(output)).toEqual([first, ...(await sweep({ ...cells, from: first })).map(({ code }) => code)]);
  expect(slurmScript(options())).not.toContain("--array");

  // The same options, but ahead of the checkpoints: going back to the first start would lose this code.
  const ahead = await search({ n: 8, M: 301, method: "uniform", candidates: 3000 });
  expect(ahead.d).toBeGreaterThan(codesIn(output)[2].d);
  expect(slurmScript({ ...options(), from: [first, ahead] })).toContain(JSON.stringify(ahead.generators));
});

test.each([
  ["--slurm 4 -o code.json", "--shard 0/4"],
  ["--slurm 4", "-o is missing"],
  ["--slurm 0 -o code.json", "the number of shards is 0"],
  ["--slurm 4 --shard 0/4 -o code.json", "cannot be used with"],
  ["--wait", "expected --slurm"],
  ["--slurm 4 -o code.json --sbatch=--array=1-9", "groupcode sets the array"],
  ["--slurm 4 -o code.json --sbatch=--test", "groupcode sets the array"],
  ["--slurm 4 -o code.json --sbatch=-HW", "groupcode sets the array"],
  ["--slurm 4 -o code.json --checkpoint notes", "expected a folder"],
])("without sbatch, %s is refused", (flags, reason) => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, "notes"), "");
  const refusal = groupcode(`search -n 4 -M 20 ${flags}`, { cwd, env: { PATH: cwd } });
  expect(refusal).toMatchObject({ status: 2, stderr: expect.stringContaining(reason) });
  expect(readdirSync(cwd)).toEqual(["notes"]);
});
