// A solve beside native HiGHS, as native_highs.py drives it. The two take turns, on one thread and the same generators.
// usage: node bench/native.js [--quick] [-n 8,48] [-M 2^10..2^14]
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { sampleGenerators, solvingPass } from "../dist/bench/solvers.js";
import { parseRanges } from "../dist/cli/ranges.js";
import { solve } from "../dist/index.js";
import { Core } from "../dist/wasm/core.js";
import { installPythonPackages, PYTHON } from "../test/hosts/languages.js";
import {
  asPower,
  describeMachine,
  median,
  printHeading,
  printRow,
  processorSeconds,
  QUICK,
  rounded,
} from "./shared.js";

const { values: flags } = parseArgs({
  options: {
    quick: { type: "boolean" },
    dimensions: { type: "string", short: "n", default: QUICK ? "4,48" : "4,8,16,48,128" },
    orders: { type: "string", short: "M", default: QUICK ? "2^6,1001,2^14" : "2^6,2^10,2^13,2^16,2^19" },
  },
});
const [dimensions, orders] = [parseRanges("-n", flags.dimensions), parseRanges("-M", flags.orders)];
for (const n of dimensions) assert(n % 2 === 0, `-n has ${n}; expected even dimensions`);
const [TURNS, SECONDS] = QUICK ? [1, 0.01] : [3, 0.1];
const PRICINGS = ["fft", "product"];

await installPythonPackages();
const peer = spawn(PYTHON, [fileURLToPath(new URL("native_highs.py", import.meta.url))], {
  env: { ...process.env, OPENBLAS_NUM_THREADS: "1" },
  stdio: ["pipe", "pipe", "inherit"],
});
const answers = createInterface(peer.stdout)[Symbol.asyncIterator]();

async function peerSeconds(M, batch, pricing) {
  peer.stdin.write(`${JSON.stringify({ M, batch, pricing, seconds: SECONDS })}\n`);
  const { value, done } = await answers.next();
  assert(!done, "the peer ended without an answer");
  const { distances, seconds } = JSON.parse(value);
  for (const [at, b] of batch.entries()) {
    const { d } = solve({ M, b });
    assert(Math.abs(distances[at] / d - 1) < 1e-7, `for b = ${b}, HiGHS has d = ${distances[at]} and we have ${d}`);
  }
  return seconds;
}

function ownSeconds(n, M, batch) {
  const pass = solvingPass(new Core(), { n, M, batch, solver: "auto" });
  pass();
  const started = processorSeconds();
  let solves = 0;
  for (; processorSeconds() - started < SECONDS; solves += batch.length) pass();
  return (processorSeconds() - started) / solves;
}

console.log(describeMachine());
printHeading("n", "M", "µs, here", ...PRICINGS.flatMap((pricing) => [`µs, HiGHS with ${pricing}`, "Ratio"]));
for (const n of dimensions) {
  for (const M of orders) {
    const batch = sampleGenerators(n, M, QUICK ? 4 : 16);
    // The engine optimises the module while it runs.
    ownSeconds(n, M, batch);
    const turns = [];
    while (turns.length < TURNS) {
      const own = ownSeconds(n, M, batch);
      const cells = [1e6 * own];
      for (const pricing of PRICINGS) {
        const seconds = await peerSeconds(M, batch, pricing);
        cells.push(1e6 * seconds, seconds / own);
      }
      turns.push(cells);
    }
    printRow(n, asPower(M), ...turns[0].map((_, column) => rounded(median(turns.map((cells) => cells[column])))));
  }
}
peer.stdin.end();
