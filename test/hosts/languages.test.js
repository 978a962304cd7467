// The Python and Go examples of the installed tarball, against Node.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { best, decode, encode, search, solve, verify } from "groupcode";
import { beforeAll, describe, expect, inject, onTestFinished, test } from "vitest";
import { run } from "../support/packed.js";
import { PYTHON, runGo, runPython } from "./languages.js";

const project = inject("project");
const installed = join(project, "node_modules", "groupcode");
const wasm = join(installed, "dist", "core.wasm");

const PROGRAMS = {
  Wasmtime: [PYTHON, "-B", join(installed, "examples", "python", "search.py")],
  wazero: [join(project, "go-search"), "--wasm", wasm],
};
beforeAll(() => runGo(["build", "-o", PROGRAMS.wazero[0], "."], installed), 600_000);

/** The code that Node's engine finds on the raw ABI, in one call for each seed. */
function searchInNode(n, M, work, seeds) {
  const core = new WebAssembly.Instance(new WebAssembly.Module(readFileSync(wasm))).exports;
  const reports = seeds.map((seed) => {
    core.startSearch(n, M, seed);
    core.advanceSearch(work, core.bufferStart());
    const [d, , ...b] = new Float64Array(core.memory.buffer, core.bufferStart(), 2 + (n >> 1));
    return { d, b };
  });
  const { b } = reports.reduce((first, second) => (second.d > first.d ? second : first));
  return solve({ n, M, b });
}

describe.each(Object.keys(PROGRAMS))("the search on %s", (host) => {
  const [program, ...fixed] = PROGRAMS[host];
  const argumentsOf = (line) => [...fixed, ...line.split(" ")];

  async function finish(child) {
    const texts = [child.stdout, child.stderr].map(async (stream) => (await stream.toArray()).join(""));
    const [[status], stdout, stderr] = await Promise.all([once(child, "close"), ...texts]);
    return { status, stdout, stderr };
  }
  const start = (line) => spawn(program, argumentsOf(line));

  test.each([
    [2, 2, 0, [0]],
    [3, 4, 3600, [0]],
    [7, 1001, 0.05, [2 ** 53 - 1]],
    [9, 500, 0.05, [5, 6, 7]],
    [4, 2 ** 26, 0.05, [1]],
    [24, 8161, 0.11, [1, 2]],
    [48, 2 ** 19, 0.3, [0]],
    [256, 300, 0.1, [0]],
  ])("has Node's bits at n = %i, M = %i", async (n, M, work, seeds) => {
    const line = `--nominal --seed ${seeds[0]} --threads ${seeds.length} ${n} ${M} ${work}`;
    const code = JSON.parse(await run(program, argumentsOf(line), project));
    expect(code).toEqual(searchInNode(n, M, work, seeds));
    expect(verify(code).problems).toEqual([]);
  });

  async function expectRepeatable({ stdout, stderr }) {
    expect(verify(JSON.parse(stdout)).problems).toEqual([]);
    expect(await run(program, argumentsOf(/to repeat: (.*)/.exec(stderr)[1]), project)).toBe(stdout);
  }

  test("that the clock ends repeats from what it prints", async () => {
    const ended = await finish(start("--threads 2 16 4096 0.3"));
    expect(ended.status).toBe(0);
    await expectRepeatable(ended);
  });

  test("prints its best code when interrupted", async () => {
    const child = start("16 4096 3600");
    onTestFinished(() => child.kill());
    const ending = finish(child);
    // Only a running search has spent this much processor time, in hundredths of a second.
    const spent = () => Number(readFileSync(`/proc/${child.pid}/stat`, "utf8").split(" ")[13]);
    await expect.poll(spent, { timeout: 120_000 }).toBeGreaterThan(200);
    child.kill("SIGINT");
    const ended = await ending;
    expect(ended.status).toBe(130);
    await expectRepeatable(ended);
  });

  test.each([
    ["1 20 1", "from 2 to 256"],
    ["4294967300 20 1", "4294967300"],
    ["4 67108865 1", /from 2 to (2\^26|67108864)/],
    ["4 many 1", "many"],
    ["4 20 nan", "finite"],
    ["--threads 0 4 20 1", "threads is 0"],
    ["--seed 9007199254740993 4 20 1", "seed"],
    ["4 20", "SECONDS"],
  ])("refuses %s", async (line, cause) => {
    expect(await finish(start(line))).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(cause) });
  });
});

describe("the Python module", () => {
  const file = join(project, "given.json");

  /** The value of an expression, in which `code` is the code that the text holds. */
  async function evaluate(expression, text = "") {
    writeFileSync(file, text);
    const load = expression.includes("code") ? "code = load(sys.argv[1])" : "";
    const script = `import json, sys\nimport numpy as np\nfrom groupcode import *\n${load}\nprint(json.dumps(${expression}))`;
    return JSON.parse(await runPython(["-c", script, file], installed));
  }

  const GROUPS = [
    { n: 2, M: 2, generators: [[1]] },
    { n: 8, M: 4096, generators: [[1, -575, 1059, 2 ** 40 + 1921]] },
    { n: 7, M: 901, generators: [[254, 464, 1]] },
    { n: 5, M: 18, generators: [[2, 4]] },
    {
      n: 4,
      M: 12,
      generators: [
        [2, 4],
        [0, 6],
      ],
    },
    {
      n: 8,
      M: 20,
      signs: 2,
      generators: [
        [4, 4, 8, 0, 0],
        [10, 0, 0, 10, 0],
        [0, 0, 10, 10, 10],
      ],
    },
    {
      n: 3,
      M: 4,
      signs: 3,
      generators: [
        [2, 2, 0],
        [0, 2, 2],
      ],
    },
    { n: 3, M: 10, signs: 1, generators: [[1, 0]] },
    { n: 3, M: 10, signs: 1, generators: [[1, 5]] },
    { n: 4, M: 20, signs: 0, generators: [[1, 5]] },
    { n: 256, M: 257, generators: [Array.from({ length: 128 }, (_, j) => j + 1)] },
  ];

  test.each(GROUPS)("solves as the library does at n = $n, M = $M", async ({ n, M, signs, generators }) => {
    const shape = signs === undefined ? `n=${n}` : `signs=${signs}`;
    const solved = await evaluate(`solve(${M}, np.array(${JSON.stringify(generators)}), ${shape})`);
    expect(solved).toEqual(solve({ n, M, signs, generators }));
  });

  test.each([
    ...GROUPS.map((group) => [`n = ${group.n}, M = ${group.M}`, () => solve(group)]),
    ["a commutative search", () => search({ n: 6, M: 72, method: "exact", group: "commutative" })],
    ["the catalogue", () => best({ n: 16, M: 1024 })],
  ])("encodes and decodes as the library does, over several buffers, with the code of %s", async (_, make) => {
    const code = await make();
    const count = Math.ceil(70_000 / code.n);
    const messages = Array.from({ length: count }, (_, at) => at % code.M);
    const points = encode(code, messages);
    const received = points.map((point) => point.map((value, at) => value + (at % 3) * 0.125));
    const sent = `encode(code, np.arange(${count}) % code["M"])`;
    const expression = `[${sent}.tolist(), decode(code, ${sent} + np.arange(code["n"]) % 3 * 0.125).tolist()]`;
    // As text, so that −0 and 0 agree, which JSON does not tell apart in Node.
    const answer = JSON.stringify(await evaluate(expression, JSON.stringify(code)));
    expect(answer === JSON.stringify([points, decode(code, received)])).toBe(true);
  });

  const small = solve({ M: 20, b: [1, 5] });
  const changed = (fields) => JSON.stringify({ ...small, ...fields });

  test.each([
    ["decode(code, encode(code, 7)).tolist()", 7],
    ["decode(code, encode(code, [[1], [19]])).tolist()", [[1], [19]]],
    ["decode(code, encode(code, [3, 4]).view(complex).astype(np.complex64)).tolist()", [3, 4]],
    ["decode(code, np.asfortranarray(encode(code, np.uint8([3, 4, 5])))[::2]).tolist()", [3, 5]],
    ["[encode(code, []).shape, decode(code, np.empty((0, 4))).shape]", [[0, 4], [0]]],
    ["solve(20.0, np.array([1.0, 5.0]), n=4.0, signs=0.0)", small],
    ["save(code, sys.argv[1]) or load(sys.argv[1])", small],
    ["search(16, 4096, 3600, on_progress=lambda progress: np.float64(progress.d) > 0)['M']", 4096],
  ])("gives %s", async (expression, expected) => {
    expect(await evaluate(expression, `\ufeff${changed({})}\r\n`)).toEqual(expected);
  });

  test.each([
    ["encode(code, [2**32 + 1])", changed({}), "a message is 4294967297"],
    ["encode(code, [1.5])", changed({}), "expected integers"],
    ["decode(code, [1, 0, 0])", changed({}), "3 real coordinates"],
    ["decode(code, [1, 0, 0, np.nan])", changed({}), "not finite"],
    ["solve(20, [2, 4])", "", "do not multiply to M"],
    ["solve(16, [[4, 4], [4, 4]])", "", "not independent"],
    ["solve(20, [1, 5.5])", "", "is 5.5"],
    ["solve(20, [1, 5], n=6)", "", "expected 3 integers"],
    ["code", `${changed({})}\n${changed({})}`, "not one usable code"],
    ["solve(20, [1, 5], signs=1)", "", "0 or M/2"],
    ["solve(20, [1, 10], signs=1, n=4)", "", "signs is 1"],
    ["code", changed({ format: "groupcode/2" }), "groupcode/2 with signs"],
    ["code", "[]", "is a list"],
    ["code", changed({ format: "groupcode/9" }), "format is 'groupcode/9'"],
    ["code", changed({ x: [1, 1, 0, 0] }), "length 1"],
    ["code", changed({ n: 5, x: [1, 0, 0, 0, 0], mu: 1 }), "mu is 1; expected -1"],
  ])("refuses %s, case %#", async (expression, text, cause) => {
    await expect(evaluate(expression, text)).rejects.toThrow(new RegExp(`^ValueError: .*${cause}`, "m"));
  });
});
