import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { solve, verify } from "../dist/index.js";
import { merge } from "../dist/run/merge.js";
import { search } from "../dist/run/search.js";
import { METHODS } from "../dist/search/job.js";
import { groupcode, scratchFolder } from "./helpers.js";
import { codesIn, JOBS, linesOf, textOf } from "./long-run-helpers.js";

const UNIFORM = { n: 8, M: 500, method: "uniform", threads: 1 };
const EXACT = { n: 8, M: 150, method: "exact", threads: 1 };

async function shardsOf(options, count, optionsOf = () => ({})) {
  const codes = [];
  for (let index = 0; index < count; index++) {
    codes.push(await search({ ...options, ...optionsOf(index), shard: { index, count } }));
  }
  return codes;
}

const mergedText = async (codes) => linesOf((await merge({ codes })).codes);

/** Runs what the record says. */
function repeat({ n, search: { M, method, seed, candidates, shard } }) {
  return search({ n, M, method, seed, candidates, shard, threads: 1 });
}

describe("all shards give the code file of one run", () => {
  test.each(METHODS)("with %s", async (method) => {
    const options = { ...JOBS[method], method, candidates: 4, threads: 1 };
    expect(await mergedText(await shardsOf(options, 3))).toBe(linesOf([await search(options)]));
  });

  test("in any order, with duplicates, in stages, with idle shards, and when Rankin's bound ends it", async () => {
    const runs = fc.record({
      n: fc.integer({ min: 2, max: 9 }),
      M: fc.integer({ min: 2, max: 24 }),
      method: fc.constantFrom("uniform", "shell", "exact"),
      seed: fc.nat(),
      candidates: fc.integer({ min: 1, max: 30 }),
    });
    const picks = fc.array(fc.nat(), { maxLength: 6 });
    let endedEarly = 0;
    const property = fc.asyncProperty(runs, fc.integer({ min: 2, max: 7 }), picks, async (options, count, first) => {
      const whole = await search(options);
      if (whole.search.task > 0 && whole.search.candidates < options.candidates) endedEarly++;
      const shards = await shardsOf(options, count);
      const early = first.map((pick) => shards[pick % count]);
      const rest = shards.filter((shard) => !early.includes(shard)).reverse();
      expect(await merge({ codes: [...early, ...rest] })).toMatchObject({ incomplete: [] });
      expect(await mergedText([...early, ...rest])).toBe(linesOf([whole]));
      if (early.length === 0) return;
      const { codes: stage } = await merge({ codes: early });
      expect(await mergedText([...rest, ...stage])).toBe(linesOf([whole]));
    });
    await fc.assert(property, { seed: 6, numRuns: 60 });
    expect(endedEarly).toBeGreaterThan(0);
  });

  test("from a known code", async () => {
    const options = { ...UNIFORM, candidates: 5, from: await search({ ...UNIFORM, seed: "start", candidates: 300 }) };
    const whole = await search(options);
    expect(whole.search.task).toBe(-1);
    expect(await mergedText(await shardsOf(options, 2))).toBe(linesOf([whole]));
  });
});

describe("shards that do not add up", () => {
  test("an exact search is optimal only with every shard finished", async () => {
    const whole = await search(EXACT);
    expect(whole.search.candidates).toBeGreaterThan(3);
    const shards = await shardsOf(EXACT, 3);
    expect(shards.map(({ optimal }) => optimal)).toEqual([false, false, false]);
    expect(await merge({ codes: shards })).toMatchObject({ codes: [{ optimal: true, search: { covered: 1 } }] });
    expect(await mergedText(shards)).toBe(linesOf([whole]));

    const without = await merge({ codes: [shards[2], shards[0], shards[0]] });
    expect(without).toMatchObject({ codes: [{ optimal: false }], incomplete: [{ missing: [1], unfinished: [] }] });
    const stopped = await search({ ...EXACT, shard: { index: 1, count: 3 }, signal: AbortSignal.abort() });
    const short = await merge({ codes: [...without.codes, stopped] });
    expect(short).toMatchObject({ codes: [{ optimal: false }], incomplete: [{ missing: [], unfinished: [1] }] });
  });

  test("shards that came unequally far keep the best code, with a record that repeats it", async () => {
    const kinds = new Set();
    for (let seed = 0; seed < 8; seed++) {
      const shards = await shardsOf({ ...UNIFORM, seed }, 3, (index) => ({ candidates: [30, 60, 90][index] }));
      const [code] = (await merge({ codes: shards })).codes;
      expect(code.d).toBe(Math.max(...shards.map(({ d }) => d)));
      const { generators, x, d } = code;
      expect(await repeat(code)).toMatchObject({ generators, x, d });
      kinds.add(code.search.shard ? "shard" : "whole");
    }
    expect(kinds.size).toBe(2);
  });

  test("so do shards that ran by the clock", async () => {
    const { codes, incomplete } = await merge({ codes: await shardsOf({ ...UNIFORM, time: 0.03 }, 3) });
    expect(incomplete).toEqual([]);
    expect((await repeat(codes[0])).x).toEqual(codes[0].x);
  });

  test("shards of different seeds do not complete each other", async () => {
    const shards = await shardsOf({ ...UNIFORM, candidates: 9 }, 2, (seed) => ({ seed }));
    const { incomplete } = await merge({ codes: shards });
    expect(incomplete.map(({ seed, missing }) => `${seed} lacks ${missing}`)).toEqual(["0 lacks 1", "1 lacks 0"]);
  });
});

test("unrelated runs give the best code for each cell, whatever their order", async () => {
  const small = { n: 4, M: 16, method: "exact" };
  const rivals = await Promise.all([1, 2, 3].map((seed) => search({ ...UNIFORM, seed, candidates: 9 })));
  const [cyclic, commutative] = [await search(small), await search({ ...small, group: "commutative" })];
  const atLeast = await search({ ...UNIFORM, atLeast: true, candidates: 1 });
  const codes = [...rivals, atLeast, commutative, solve({ M: 16, b: cyclic.generators[0] }), cyclic];
  const best = rivals.toSorted((first, second) => second.d - first.d)[0];
  expect(await mergedText(codes)).toBe(linesOf([cyclic, commutative, best, atLeast]));
  expect(await mergedText(codes.toReversed())).toBe(await mergedText(codes));
});

describe("the command", () => {
  test("joins the files of --shard, names what is missing, and may write over an input", () => {
    const cwd = scratchFolder();
    const args = "search -n 8 -M 500 --method shell -Q 50 --json";
    for (const index of [0, 1, 2]) {
      const { stdout } = groupcode(`${args} --shard ${index}/3 -o ${index}.json`, { cwd });
      expect(verify(JSON.parse(stdout)).problems).toEqual([]);
    }
    expect(groupcode("merge 2.json 0.json -o 0.json", { cwd }).stderr).toContain("missing shards: 1 of 3");
    const whole = groupcode(args).stdout;
    expect(groupcode("merge 1.json 0.json -o 1.json --json", { cwd })).toMatchObject({ stdout: whole, stderr: "" });
    expect(textOf(join(cwd, "1.json"))).toBe(whole);
  });

  test("writes nothing if a code does not hold, and passes over a half-written last line", () => {
    const cwd = scratchFolder();
    const code = solve({ M: 20, b: [1, 5] });
    writeFileSync(join(cwd, "false.jsonl"), linesOf([code, { ...code, d: 1.2 }]));
    const refused = groupcode("merge false.jsonl -o out.jsonl", { cwd });
    expect(refused).toMatchObject({ status: 1, stderr: expect.stringMatching(/false.jsonl, line 2.*does not hold/) });
    expect(existsSync(join(cwd, "out.jsonl"))).toBe(false);

    writeFileSync(join(cwd, "torn.jsonl"), linesOf([code, code]).slice(0, -30));
    expect(groupcode("merge torn.jsonl -o out.jsonl", { cwd }).stderr).toContain("half-written last line");
    expect(codesIn(join(cwd, "out.jsonl"))).toEqual([code]);
  });

  test.each(["3/3", "1", "0/0", "a/b"])("refuses --shard %s", (shard) => {
    expect(groupcode(`search -n 4 -M 20 --shard ${shard}`)).toMatchObject({ status: 2, stdout: "" });
  });
});

test("a malformed shard record is bad input", async () => {
  const [code] = await shardsOf({ ...UNIFORM, candidates: 2 }, 2);
  for (const shard of [null, { index: 2, count: 2 }, { index: 0, count: 2, merged: [null] }]) {
    const codes = [{ ...code, search: { ...code.search, shard } }];
    await expect(merge({ codes })).rejects.toMatchObject({ name: "InputError" });
  }
});
