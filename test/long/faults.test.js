// Whatever goes wrong with one generator or cell is reported, and the rest go on.
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { groupcode } from "../support/helpers.js";

const INJECTOR = fileURLToPath(new URL("../support/inject-fault.cjs", import.meta.url));
const withFault = (variables) => ({ ...process.env, NODE_OPTIONS: `--require "${INJECTOR}"`, ...variables });
const linesIn = (text) => text.trim().split("\n");

test.each([
  ["a trap on the calling thread", 1, {}, "unreachable"],
  ["a trap in a worker", 2, {}, "unreachable"],
  ["a worker that dies", 2, { FAULT_KILLS: "yes" }, "a worker failed"],
])("in a batch, %s costs one line", (_, threads, variables, cause) => {
  // Enough work that the pool has taken over by the marked line.
  const rows = Array.from({ length: 1500 }, (_, at) => `1,${at + 2},${3 * at + 1000},77,1234,20011,${7 * at + 9},5000`);
  const args = `solve -M 65536 --batch - --threads ${threads}`;
  const input = rows.toSpliced(1400, 0, "1,2,3,4,5,6,7,4321").join("\n");
  const { status, stdout, stderr } = groupcode(args, { input, env: withFault({ FAULT_AT: "4321", ...variables }) });
  expect(linesIn(stderr)).toEqual([expect.stringMatching(`line 1401: the solver failed: .*${cause}`)]);
  expect([status, stdout]).toEqual([1, groupcode(args, { input: rows.join("\n") }).stdout]);
});

test("a fault of ours decides the exit status over bad input", () => {
  const run = (input) => groupcode("solve -M 100 --batch -", { input, env: withFault({ FAULT_AT: "7" }) }).status;
  expect(["1,9\n", "2,4\n1,9\n", "2,4\n1,7\n", "1,7\n2,4\n"].map(run)).toEqual([0, 2, 1, 1]);
});

test.each([
  ["a trap on the calling thread", "-Q 5", {}],
  ["a trap in a worker", "-Q 3000 --threads 2", {}],
  ["a worker that dies", "-Q 3000 --threads 2", { FAULT_KILLS: "yes" }],
])("in a sweep, %s costs one cell", (_, flags, variables) => {
  const sweep = (orders, env) => groupcode(`sweep -n 16 -M ${orders} --method uniform --json ${flags}`, { env });
  const { status, stdout, stderr } = sweep("100,301,102,103", withFault({ FAULT_AT: "301", ...variables }));
  expect(linesIn(stderr)).toEqual([expect.stringContaining("n = 16, M = 301 failed")]);
  expect([status, stdout]).toEqual([1, sweep("100,102,103").stdout]);
});
