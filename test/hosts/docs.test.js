// The code in README.md and docs/ runs as written, against the installed tarball.
//
// A page's blocks run in order, in one empty folder, and each must succeed:
//   sh       under bash -e
//   console  the lines that begin with "$ ", likewise; the output shown is not compared
//   js, ts   as a module of its own, under Node; ts must type-check too
//   python   as a script, with NumPy and Wasmtime
//   matlab   as a script, under Octave
// A block that cannot run here says why in its first line, where readers see it: a comment that matches NEEDS.
import { existsSync, mkdtempSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { ROOT, run, userEnvironment } from "../support/packed.js";
import { HOST_PROGRAMS } from "./hosts.js";
import { PYTHON_PROGRAMS } from "./languages.js";
import { compile, WITH_NODE_TYPES } from "./typescript.js";

const NEEDS = /^(#|\/\/) Needs (a clone|Slurm|hours|the network)\b/;

const project = inject("project");
// Offline, so that an unmarked `npm install` fails, and fetches nothing.
const env = {
  ...userEnvironment(join(project, "node_modules", ".bin"), HOST_PROGRAMS, PYTHON_PROGRAMS),
  npm_config_offline: "true",
};
const shell = (source, folder) => run("bash", ["-e", "-c", source], folder, env);

const RUNNERS = {
  sh: shell,
  console: (source, folder) => shell(source.match(/(?<=^\$ )(?:.*\\\n)*.*/gm).join("\n"), folder),
  js(source, folder) {
    writeFileSync(join(folder, "block.js"), source);
    return run("node", ["block.js"], folder, env);
  },
  async ts(source, folder) {
    writeFileSync(join(folder, "block.ts"), source);
    await compile("block.ts", folder, ...WITH_NODE_TYPES);
    return run("node", ["block.js"], folder, env);
  },
  python(source, folder) {
    writeFileSync(join(folder, "block.py"), source);
    return run("python", ["block.py"], folder, env);
  },
  matlab(source, folder) {
    writeFileSync(join(folder, "block.m"), source);
    return run("octave-cli", ["--norc", "--no-history", "block.m"], folder, env);
  },
};
const ALIASES = { bash: "sh", shell: "sh", javascript: "js", typescript: "ts" };

function blocksOf(page) {
  const text = readFileSync(join(ROOT, page), "utf8");
  return [...text.matchAll(/^( *)```(\w*).*\n([\s\S]*?)^\1```$/gm)]
    .map(({ 1: indent, 2: language, 3: body, index }) => ({
      language: ALIASES[language] ?? language,
      source: body.replace(new RegExp(`^${indent}`, "gm"), ""),
      line: text.slice(0, index).split("\n").length,
    }))
    .filter(({ language }) => language in RUNNERS);
}

const pages = ["README.md", ...readdirSync(join(ROOT, "docs")).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith(".md") && existsSync(join(ROOT, page)))
  .map((page) => ({ page, blocks: blocksOf(page) }))
  .filter(({ blocks }) => blocks.length > 0);

for (const { page, blocks } of pages) {
  describe(page, () => {
    const folder = mkdtempSync(join(project, "page-"));
    for (const { language, source, line } of blocks) {
      test.skipIf(NEEDS.test(source))(`the ${language} block at line ${line}`, () => RUNNERS[language](source, folder));
    }
  });
}

test("at most one block in four is excused", () => {
  const blocks = pages.flatMap(({ blocks }) => blocks);
  expect(blocks.length).toBeGreaterThan(10);
  expect(blocks.filter(({ source }) => NEEDS.test(source)).length).toBeLessThanOrEqual(blocks.length / 4);
});

test.each([
  ["sh", "groupcode solve -M 20 -b 2,4\ntrue", "expected"],
  ["console", "$ groupcode serach\nfine\n", "unknown command"],
  ["js", 'import { missing } from "groupcode";', "missing"],
  ["ts", 'import { bound } from "groupcode";\nbound({ n: 4, M: 20 }).missing;', "TS2339"],
  ["python", "import numpy\nnumpy.missing", "AttributeError"],
  ["matlab", "missing_function(1)", "undefined"],
])("a wrong %s block would fail", async (language, source, message) => {
  await expect(RUNNERS[language](source, mkdtempSync(join(project, "page-")))).rejects.toThrow(message);
});

test.each(["python", "matlab"])("the %s block that reads a code's points prints its d", async (language) => {
  const folder = mkdtempSync(join(project, "page-"));
  const exports = ["npy", "csv"].map((format) => `groupcode export code.json --format ${format} -o points.${format}`);
  await shell(["groupcode solve -M 20 -b 1,5 -o code.json", ...exports].join("\n"), folder);
  const blocks = pages.flatMap(({ blocks }) => blocks).filter((block) => block.language === language);
  const { source } = blocks.find(({ source }) => /"points\.(npy|csv)"/.test(source));
  const printed = /\d\.\d+/.exec(await RUNNERS[language](source, folder));
  expect(Number(printed)).toBeCloseTo(JSON.parse(readFileSync(join(folder, "code.json"), "utf8")).d, 3);
});
