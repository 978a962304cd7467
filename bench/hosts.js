// The module's size, and the time for a solve in each host. Usage: node bench/hosts.js [--quick]
// It needs the hosts of `npm run test:hosts`.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import seedrandom from "seedrandom";
import { solve, verify } from "../dist/index.js";
import { MODULE_BASE64 } from "../dist/wasm/built.js";
import { callIn, HOSTS } from "../test/hosts/hosts.js";

const quick = process.argv.includes("--quick");
const SIZES = [
  [8, 12],
  [16, 16],
  [48, 19],
].slice(0, quick ? 1 : 3);
const random = seedrandom("hosts\0");

const batches = SIZES.map(([n, bits]) => {
  const draw = (_, j) => (j === 0 ? 1 : Math.floor(random() * 2 ** bits));
  const problems = Array.from({ length: 8 }, () => ({ M: 2 ** bits, b: Array.from({ length: n / 2 }, draw) }));
  const codes = problems.map((problem) => solve(problem));
  assert(codes.every((code) => verify(code).valid));
  return { problems, distances: codes.map(({ d }) => d) };
});

/** Runs in the host, with nothing but the entry. Samples are long, as a browser's clock is coarse. */
function measure({ solve }, { batches, samples, milliseconds }) {
  return batches.map(({ problems, distances }) => {
    if (problems.some((problem, at) => solve(problem).d !== distances[at])) throw new Error("d differs from Node's");
    const sample = () => {
      const started = performance.now();
      let solves = 0;
      for (; performance.now() - started < milliseconds; solves += problems.length) problems.forEach(solve);
      return (performance.now() - started) / solves;
    };
    return Array.from({ length: samples }, sample).sort((first, second) => first - second)[samples >> 1];
  });
}

const modules = {
  "groupcode/core.wasm": readFileSync(new URL("../dist/core.wasm", import.meta.url)),
  "inside the library, with the search kernels": Buffer.from(MODULE_BASE64, "base64"),
};
console.log("| Module | kB | kB with gzip |\n| --- | ---: | ---: |");
for (const [name, bytes] of Object.entries(modules)) {
  console.log(`| ${name} | ${Math.round(bytes.length / 1000)} | ${Math.round(gzipSync(bytes).length / 1000)} |`);
}

const headings = SIZES.map(([n, bits]) => `n = ${n}, M = 2^${bits} (ms)`);
console.log(`\n| Host | ${headings.join(" | ")} | Worst ratio to Node |\n| --- |${" ---: |".repeat(SIZES.length + 1)}`);
const root = fileURLToPath(new URL("..", import.meta.url));
let inNode;
for (const host of HOSTS) {
  const times = await callIn(host, root, measure, { batches, samples: quick ? 3 : 11, milliseconds: quick ? 30 : 200 });
  inNode ??= times;
  const ratio = Math.max(...times.map((time, at) => time / inNode[at]));
  console.log(`| ${host} | ${times.map((time) => time.toPrecision(3)).join(" | ")} | ${ratio.toFixed(2)} |`);
}
