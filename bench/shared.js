// What the benchmarks share.
import { fileURLToPath } from "node:url";
import { markdownTable } from "../dist/formats/table.js";

export { rounded } from "../dist/formats/table.js";
export { describeMachine } from "../dist/run/machine.js";

/** A pass of a few seconds, which checks the answers and whose times mean nothing. */
export const QUICK = process.argv.includes("--quick");

export const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

export async function timed(work, clock = () => performance.now() / 1000) {
  const started = clock();
  const result = await work();
  return { result, seconds: clock() - started };
}

export function printTable(header, rows) {
  console.log(markdownTable(header, rows));
}

/** With printRow, a table whose rows appear as they are measured. */
export function printHeading(...names) {
  process.stdout.write(`\n${markdownTable(names, [])}`);
}

export function printRow(...cells) {
  console.log(`| ${cells.join(" | ")} |`);
}

export function asPower(M) {
  return Number.isInteger(Math.log2(M)) ? `2^${Math.log2(M)}` : String(M);
}
