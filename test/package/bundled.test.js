// A program for Node that esbuild has bundled. test/hosts/ bundles for the browser.
import { spawnSync } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { ROOT } from "../support/packed.js";

const PROGRAM = `
  import { best, plot, search, slurmScript, solve, sweep } from "groupcode";
  const long = { n: 8, M: 256, method: "uniform", time: 0.11, threads: 1 };
  const calls = {
    solve: () => solve({ M: 20, b: [1, 5] }),
    small: () => search({ n: 4, M: 20 }),
    plot: () => plot({ kind: "spectrum", codes: [calls.solve()] }),
    best: () => best({ n: 8, M: 256 }),
    search: () => search(long),
    sweep: async () => (await sweep(long)).map(({ code, error }) => code ?? error)[0],
    slurm: () => slurmScript({ ...long, shards: 2, output: "code.json" }),
  };
  (async () => {
    const results = {};
    for (const name in calls) results[name] = await (async () => calls[name]())().catch((error) => error.message);
    console.log(JSON.stringify(results));
  })();
`;

async function resultsOf(format, external = []) {
  const folder = scratchFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(ROOT, join(folder, "node_modules", "groupcode"), "junction");
  const outfile = join(folder, format === "cjs" ? "bundle.cjs" : "bundle.mjs");
  const stdin = { contents: PROGRAM, resolveDir: folder };
  await build({ stdin, bundle: true, platform: "node", format, external, outfile, logLevel: "error" });
  const { stdout, stderr } = spawnSync(process.execPath, [outfile], { cwd: folder, encoding: "utf8" });
  expect(stdout, stderr).not.toBe("");
  return JSON.parse(stdout);
}

test.each(["esm", "cjs"])("in a bundle as %s, a call works or says to mark the package external", async (format) => {
  const [bundled, external] = [await resultsOf(format), await resultsOf(format, ["groupcode"])];
  const code = expect.objectContaining({ format: "groupcode/1" });
  const [plot, slurm] = ["<svg", "sbatch"].map((text) => expect.stringContaining(text));
  expect(external).toEqual({ solve: code, small: code, plot, best: code, search: code, sweep: code, slurm });
  const advice = expect.stringContaining("mark the package as external");
  expect(bundled).toEqual({ ...external, best: advice, search: advice, sweep: advice, slurm: advice });
});
