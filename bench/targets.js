// The solver's targets, each a ratio of two things measured side by side. All of them take about two minutes.
// usage: node bench/targets.js [--quick] [--only scan,growth] [--reference PATH]
// --reference names a Python script to compare with. Called as `python3 PATH M`, it reads one generator a line,
// prints each d, and ends its standard error with "TIME ms a solve".
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs, promisify } from "node:util";
import { medianMilliseconds, sampleGenerators, solvingPass } from "../dist/bench/solvers.js";
import { solveWith } from "../dist/code/solve.js";
import { encode, solve, verify } from "../dist/index.js";
import { SOLVERS } from "../dist/wasm/abi.js";
import { Core } from "../dist/wasm/core.js";
import {
  asPower,
  CLI,
  describeMachine,
  measureCommand,
  printHeading,
  printRow,
  QUICK,
  rounded,
  timed,
} from "./shared.js";

const { values: flags } = parseArgs({
  options: { quick: { type: "boolean" }, only: { type: "string" }, reference: { type: "string" } },
});
const LARGE = QUICK ? 2 ** 12 : 2 ** 19;
const HUGE = 8 * LARGE;
/** How long a process is kept busy, so that its start-up counts for little. */
const PROCESS_SECONDS = QUICK ? 0.05 : 4;

const run = promisify(execFile);
const folder = mkdtempSync(join(tmpdir(), "groupcode-bench-"));
const groupcode = (line, ...paths) => run(process.execPath, [CLI, ...line.split(" "), ...paths]);
const ms = (value) => `${rounded(value)} ms`;
const check = (code) => assert.deepEqual(verify(code).problems, []);

function report(what, figures, value, { least = 0, most = Infinity, unit = "×" }) {
  const verdict = QUICK ? "" : value >= least && value <= most ? "met" : "MISSED";
  printRow(what, figures, `${rounded(value)}${unit}`, `${least ? `≥ ${least}` : `≤ ${most}`}${unit}`, verdict);
}

/** The least time of each, in ms, over a few turns: a busy moment then slows neither side alone. */
async function sideBySide(...works) {
  const least = works.map(() => Infinity);
  for (let turn = 0; turn < (QUICK ? 1 : 3); turn++) {
    for (const [at, { pass, count = 1 }] of works.entries()) {
      least[at] = Math.min(least[at], (await medianMilliseconds(pass, QUICK ? 0.01 : 0.2)) / count);
    }
  }
  return least;
}

function solving(n, M, count = 16) {
  const core = new Core();
  const batch = sampleGenerators(n, M, count);
  let bytes = 0;
  for (const b of batch) {
    check(solveWith(core, { n, M, b }));
    bytes = Math.max(bytes, core.effort().scratchBytes);
  }
  return { pass: solvingPass(core, { n, M, batch, solver: "auto" }), count, bytes };
}

/** Scans of all rows at the optimal weights, with their tables built each time, as a solve must once. */
function scanning(M, count = 16) {
  const core = new Core();
  const cases = sampleGenerators(48, M, count).map((b) => {
    const code = solve({ M, b });
    return { code, weights: b.map((_, block) => code.x[2 * block] ** 2) };
  });
  const scan = ({ code, weights }) => {
    core.setGroup(M, code.generators);
    core.doubles.set(weights);
    return core.abi.scanOnce(SOLVERS.indexOf("simd-f32"), core.buffer);
  };
  for (const { code, weights } of cases) {
    const [nearest] = encode(code, [scan({ code, weights })]);
    assert(Math.abs(Math.hypot(...nearest.map((value, at) => value - code.x[at])) - code.d) < 1e-9);
  }
  return { pass: () => cases.map(scan), count };
}

/** A file of generators at n = 48 that keeps one thread busy for about `seconds`. */
async function batchFile(M, seconds) {
  const { pass, count } = solving(48, M, 4);
  const each = (await medianMilliseconds(pass, QUICK ? 0.01 : 0.2)) / count;
  const batch = sampleGenerators(48, M, Math.ceil((1000 * seconds) / each));
  const path = join(folder, "generators.csv");
  writeFileSync(path, `${batch.join("\n")}\n`);
  return { path, batch };
}

const outputOf = (lane) => join(folder, `codes-${lane}.jsonl`);
const solveFile = (M, path, threads, lane = 0) =>
  groupcode(`solve -M ${M} --threads ${threads} --batch`, path, "-o", outputOf(lane));

async function headline() {
  const line = `search -n 48 -M ${asPower(LARGE)} --method shell -Q ${QUICK ? 64 : 2048} --threads 2`;
  const { seconds, megabytes } = await measureCommand(line);
  report(`Peak memory of \`${line}\``, `${rounded(seconds)} s`, megabytes, { most: 200, unit: " MB" });
}

async function reference() {
  if (flags.reference === undefined) return printRow("The Python reference", "needs --reference PATH", "", "", "");
  for (const [M, least] of QUICK
    ? [[4096, 10]]
    : [
        [4096, 10],
        [65536, 15],
        [2 ** 19, 20],
      ]) {
    const { path, batch } = await batchFile(M, PROCESS_SECONDS);
    const ours = (1000 * (await timed(() => solveFile(M, path, 1))).seconds) / batch.length;
    // The reference solves the first few, and its own clock leaves out its start-up. Ours includes it.
    const shared = batch.slice(0, QUICK ? 2 : 40);
    const running = run("python3", [flags.reference, M]);
    running.child.stdin.end(`${shared.join("\n")}\n`);
    const { stdout, stderr } = await running;
    const codes = readFileSync(outputOf(0), "utf8").split("\n", shared.length);
    const distances = stdout.split("\n");
    for (const [at, line] of codes.entries()) assert(Math.abs(JSON.parse(line).d - distances[at]) < 1e-7);
    const theirs = Number(/([\d.]+) ms a solve\s*$/.exec(stderr)[1]);
    const what = `The Python reference over \`solve --batch --threads 1\`, M = ${asPower(M)}`;
    report(what, `${ms(theirs)}, ${ms(ours)}`, theirs / ours, { least });
  }
}

async function highs() {
  const { agrees, solveWhole } = await import("../test/oracles/highs.js");
  // At M = 2^19 HiGHS runs out of its 2 GiB, so this is the largest power of two that it solves.
  const M = LARGE / 2;
  const [b] = sampleGenerators(48, M, 1);
  const theirs = solveWhole({ n: 48, M, b });
  assert(agrees(solve({ M, b }).d, theirs.d));
  const [ours] = await sideBySide(solving(48, M, 1));
  const what = `\`highs\` on the whole LP over a solve, M = ${asPower(M)}`;
  report(what, `${ms(theirs.milliseconds)}, ${ms(ours)}`, theirs.milliseconds / ours, { least: 1000 });
}

async function scan() {
  const { abi } = new Core();
  // One round halves each of the sums 0…11 twice and adds 1 each time; many rounds bring each to 2.
  const rounds = 100_000;
  assert.deepEqual([abi.multiplyAddLoop(1, 0.5, 1), abi.multiplyAddLoop(rounds, 0.5, 1)], [66 / 4 + 12 * 1.5, 24]);
  const loop = { pass: () => abi.multiplyAddLoop(rounds, 0.5, 1) };
  const [solveTime, scanTime, loopTime] = await sideBySide(solving(48, LARGE), scanning(LARGE), loop);
  const what = `A solve over one f32 scan, M = ${asPower(LARGE)}`;
  report(what, `${ms(solveTime)}, ${ms(scanTime)}`, solveTime / scanTime, { most: 10 });
  // A cosine product and a sine product serve two rows, which makes one multiply-and-add for each block and row.
  const rates = [(24 * (LARGE / 2)) / scanTime, (96 * rounds) / loopTime].map((rate) => rate / 1e6);
  const figures = `${rates.map(rounded).join(" and ")} multiply-and-adds a ns`;
  report("The scan's rate over a bare f32x4 loop's", figures, rates[0] / rates[1], { least: 0.5 });
}

async function threads() {
  const compare = (what, together, apart) => {
    const figures = `${rounded(together)} and ${rounded(apart)} a second`;
    report(`Two threads over two processes, ${what}`, figures, (100 * together) / apart, { least: 90, unit: "%" });
  };
  for (const M of QUICK ? [64] : [64, LARGE]) {
    const { path, batch } = await batchFile(M, PROCESS_SECONDS);
    const twice = join(folder, "twice.csv");
    writeFileSync(twice, readFileSync(path, "utf8").repeat(2));
    const apart = await timed(() => Promise.all([0, 1].map((lane) => solveFile(M, path, 1, lane))));
    const together = await timed(() => solveFile(M, twice, 2, 2));
    assert(readFileSync(outputOf(2)).equals(Buffer.concat([0, 1].map((lane) => readFileSync(outputOf(lane))))));
    const rates = [together, apart].map(({ seconds }) => (2 * batch.length) / seconds);
    compare(`\`solve --batch\`, M = ${asPower(M)}`, ...rates);

    const searchRate = async (count) => {
      const line = `search -n 48 -M ${M} --method uniform --time ${PROCESS_SECONDS} --threads ${count} --json`;
      const code = JSON.parse((await groupcode(line)).stdout);
      check(code);
      return code.search.candidates / PROCESS_SECONDS;
    };
    const [first, second] = await Promise.all([searchRate(1), searchRate(1)]);
    compare(`\`search --method uniform\`, M = ${asPower(M)}`, await searchRate(2), first + second);
  }
}

async function lattice() {
  for (const n of [4, 8]) {
    const [huge, small] = await sideBySide(solving(n, HUGE, 32), solving(n, 2 ** 10, 32));
    report(`A solve at M = ${asPower(HUGE)} over 2^10, n = ${n}`, `${ms(huge)}, ${ms(small)}`, huge / small, {
      most: 5,
    });
  }
}

async function growth() {
  const [huge, large] = [solving(48, HUGE, 8), solving(48, LARGE, 8)];
  const times = await sideBySide(huge, large);
  const sizes = `at M = ${asPower(HUGE)} over ${asPower(LARGE)}`;
  report(`Time ${sizes}`, times.map(ms).join(", "), times[0] / times[1], { most: 8 });
  const memory = [huge, large].map(({ bytes }) => `${rounded(bytes / 1024)} KiB`).join(", ");
  report(`Memory ${sizes}`, memory, huge.bytes / large.bytes, { most: rounded(Math.sqrt(8)) });
}

// A child's peak of memory starts at its parent's size, so the headline comes first, and HiGHS last.
const TARGETS = { headline, reference, scan, threads, lattice, growth, highs };
try {
  const chosen = flags.only?.split(",") ?? Object.keys(TARGETS);
  for (const name of chosen) assert(Object.hasOwn(TARGETS, name), `--only takes ${Object.keys(TARGETS)}, not ${name}`);
  console.log(describeMachine());
  printHeading("What (n = 48, unless given)", "Measured", "Result", "Target", "");
  for (const [name, target] of Object.entries(TARGETS)) if (chosen.includes(name)) await target();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
