// Ways in which a command could lose a user's files or its own work.
import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { search, solve, sweep } from "groupcode";
import { expect, test } from "vitest";
import { codeFile, fileWith, groupcode, scratchFolder, startGroupcode } from "../support/helpers.js";
import { codesIn, linesOf, until } from "../support/long-runs.js";

const CODE = solve({ M: 100, b: [1, 7, 23] });

async function withClosedPipe(args) {
  const { child, ended } = startGroupcode(args);
  await once(child.stdout, "data");
  child.stdout.destroy();
  return (await ended).status;
}

test("a closed pipe stops neither a file from being finished nor verify from judging", async () => {
  const output = join(scratchFolder(), "codes.jsonl");
  const batch = fileWith("1,7,23\n".repeat(5000));
  expect(await withClosedPipe(["solve", "-M", 100, "--batch", batch, "--json", "-o", output])).toBe(0);
  expect(codesIn(output)).toHaveLength(5000);
  expect(await withClosedPipe(["verify", fileWith(linesOf([...Array(5000).fill(CODE), { ...CODE, d: 1 }]))])).toBe(1);
});

test("-o replaces neither an input, nor anything when nothing was solved", () => {
  const path = codeFile(CODE);
  for (const args of [
    ["export", path, "--format", "csv"],
    ["simulate", path, "--ebn0", 0],
    ["solve", "-M", 100, "--batch", fileWith("2,4\n")],
  ]) {
    expect(groupcode([...args, "-o", path]).status).toBe(2);
    expect(codesIn(path)).toEqual([CODE]);
  }
});

test("-o - is standard output", () => {
  const cwd = scratchFolder();
  expect(JSON.parse(groupcode("solve -M 100 -b 1,7,23 -o -", { cwd }).stdout)).toEqual(CODE);
  expect(readdirSync(cwd)).toEqual([]);
});

test("Ctrl-C during an export leaves no part of a file", async () => {
  const cwd = scratchFolder();
  const large = codeFile(solve({ M: 2 ** 26, b: [1, 8191] }));
  const { child, ended } = startGroupcode(["export", large, "--format", "csv", "-o", "points.csv"], { cwd });
  await until("it writes", () =>
    readdirSync(cwd).some((name) => statSync(join(cwd, name), { throwIfNoEntry: false })?.size > 0),
  );
  child.kill("SIGINT");
  expect([(await ended).status, readdirSync(cwd)]).toEqual([130, []]);
});

test("a code that is improved in place resumes from its checkpoint", async () => {
  const job = { n: 16, M: 1000, method: "exchange" };
  const from = await search({ ...job, method: "uniform", candidates: 1 });
  const path = codeFile(from);
  const command = ["search", "-n", 16, "-M", 1000, "--method", "exchange", "--from", path, "-o", path];
  for (const budget of [2, 5])
    expect(groupcode([...command, "--checkpoint", `${path}.saved`, "-Q", budget]).status).toBe(0);
  expect(codesIn(path)).toEqual([await search({ ...job, from, candidates: 5 })]);
});

test.each([false, true])("a sweep in place resumes where a cell had no start code (at least: %s)", async (atLeast) => {
  const start = await search({ n: 8, M: 400, method: "uniform", candidates: 1 });
  const path = fileWith(linesOf([start]));
  const command = `sweep -n 8 -M 300,301,400 --method exchange --json --from ${path} -o ${path} --checkpoint ${path}.saved`;
  const options = { n: 8, M: [300, 301, 400], method: "exchange", atLeast, from: start };
  for (const candidates of [2, 2, 4]) {
    const unbroken = (await sweep({ ...options, candidates })).map(({ code }) => code);
    const resumed = groupcode(`${command} -Q ${candidates}${atLeast ? " --at-least" : ""}`);
    expect(resumed).toMatchObject({ status: 0, stdout: linesOf(unbroken) });
  }
});

test("a start code from a longer run of the checkpoint's own search is not lost", async () => {
  const job = { n: 8, M: 500, method: "uniform", threads: 1 };
  const checkpoint = join(scratchFolder(), "saved");
  const short = await search({ ...job, candidates: 1, checkpoint });
  const from = await search({ ...job, candidates: 500 });
  expect(from.d).toBeGreaterThan(short.d);
  expect(await search({ ...job, candidates: 1, checkpoint, from })).toEqual(from);
});

test.each([0o666, 0o664, 0o600, 0o755])("a replaced file keeps the permissions %i", (mode) => {
  const path = fileWith("");
  chmodSync(path, mode);
  groupcode(["solve", "-M", 100, "-b", "1,7,23", "-o", path]);
  expect([codesIn(path), statSync(path).mode & 0o7777]).toEqual([[CODE], mode]);
});

test("a search in place keeps a proof of optimality", async () => {
  const proven = await search({ n: 6, M: 100 });
  const path = codeFile(proven);
  const { stderr } = groupcode([
    "search",
    "-n",
    6,
    "-M",
    100,
    "--method",
    "exchange",
    "-Q",
    1,
    "--from",
    path,
    "-o",
    path,
  ]);
  expect([stderr, codesIn(path)]).toEqual([expect.stringContaining("optimal among cyclic groups"), [proven]]);
});

test("a sweep adds to a file that an editor gave a byte-order mark and a comment", () => {
  const path = join(scratchFolder(), "codes.jsonl");
  const edited = `\ufeff${linesOf([CODE])}# kept\n`;
  writeFileSync(path, edited);
  expect(groupcode(["sweep", "-n", 4, "-M", 20, "-o", path]).status).toBe(0);
  const text = readFileSync(path, "utf8");
  expect([text.slice(0, edited.length), JSON.parse(text.slice(edited.length)).M]).toEqual([edited, 20]);
});

test("a named column that is empty does not shrink n in silence", () => {
  const { status, stderr } = groupcode("solve -M 100 --batch -", { input: "a,b,c\n1,7,\n1,11,\n" });
  expect([status, stderr]).toEqual([2, expect.stringContaining('line 2: the column "c" is empty')]);
});
