// Solves one group through the raw ABI, as a host in any language would. Run: node examples/node-abi.js
import { readFile } from "node:fs/promises";

const bytes = await readFile(new URL(import.meta.resolve("groupcode/core.wasm")));
const core = (await WebAssembly.instantiate(bytes)).instance.exports;
if (core.abiVersion() !== 1 || core.selfTest() !== 0) throw new Error("this host cannot run the module");

// A call may grow the memory, which empties older views, so take a new one after each.
const buffer = core.bufferStart();
const view = () => new DataView(core.memory.buffer, buffer, core.bufferSize());
const LITTLE_ENDIAN = true;

function check(status) {
  if (status !== 0) throw new Error(`the core returned status ${status}`);
}

const [n, M, b] = [4, 20, [1, 5]];
for (const [index, entry] of b.entries()) view().setInt32(4 * index, entry, LITTLE_ENDIAN);
check(core.setGroup(n, M, 1, buffer));
check(core.solve(0, 0, buffer)); // the solver auto, with no cut-off

const result = view();
const d = result.getFloat64(0, LITTLE_ENDIAN);
const x = Array.from({ length: n }, (_, index) => result.getFloat64(24 + 8 * index, LITTLE_ENDIAN));
const certificate = Array.from({ length: result.getInt32(8, LITTLE_ENDIAN) }, (_, index) => {
  const entry = 24 + 8 * n + 16 * index;
  return { element: [result.getInt32(entry + 8, LITTLE_ENDIAN)], multiplier: result.getFloat64(entry, LITTLE_ENDIAN) };
});
console.log(JSON.stringify({ format: "groupcode/1", n, M, generators: [b], x, d, certificate, optimal: false }));
