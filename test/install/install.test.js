// Every way to get the package, each in a scratch folder.
import {
  cpSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { search, verify } from "groupcode";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { ROOT, run, userEnvironment } from "../support/packed.js";

const JOB = { n: 24, M: 2 ** 16, method: "shell", candidates: 5000, threads: 2 };
const COMMAND = "search -n 24 -M 65536 --method shell -Q 5000 --threads 2 --json".split(" ");
// It has no process.exit: a thread that is left running shows as a program that never ends.
const LIBRARY_USER = `
  import { best, plot, search } from "groupcode";
  let threads = 0;
  process.on("worker", () => threads++);
  const code = await search(${JSON.stringify(JOB)});
  const figure = await plot({ kind: "spectrum", codes: [await best({ n: 8, M: 256 })] });
  console.log(JSON.stringify({ code, threads, figure }));
`;

const folder = mkdtempSync(join(tmpdir(), "groupcode-install-"));
const repository = join(folder, "repository");
const gitUrl = `git+${pathToFileURL(repository)}`;
const clone = join(folder, "clone");
let expected;

/** A repository of the files as they are now, so that what is not yet committed is tested too. */
async function commitWorkingTree() {
  const files = await run("git", ["ls-files", "-z", "--cached", "--others", "--exclude-standard"], ROOT);
  for (const file of files.split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(repository, file));
  }
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run("git", ["init"], repository);
  await run("git", ["add", "."], repository);
  await run("git", [...settings.flatMap((setting) => ["-c", setting]), "commit", "-m", "Snapshot"], repository);
}

beforeAll(async () => {
  await commitWorkingTree();
  await run("git", ["clone", repository, clone], folder);
  expected = await search(JOB);
  expect(verify(expected).problems).toEqual([]);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

/** `home` is the folder that holds node_modules. */
async function expectWorking(command, home) {
  expect(JSON.parse(await run(command, COMMAND, scratchFolder()))).toEqual(expected);
  writeFileSync(join(home, "user.mjs"), LIBRARY_USER);
  const used = JSON.parse(await run("node", ["user.mjs"], home));
  expect(used).toEqual({ code: expected, threads: 2, figure: expect.stringContaining("<svg") });
  const shipped = readdirSync(join(home, "node_modules", "groupcode"));
  expect(shipped).toEqual(expect.arrayContaining(["LICENSE", "catalogue", "dist", "docs", "examples"]));
  expect(shipped).not.toContain("src");
}

const INSTALLERS = join(ROOT, "test/install/installers/node_modules");

/** An environment whose `npm` is that version, with a global folder of its own. */
function withNpm(version) {
  const [programs, prefix] = [scratchFolder(), scratchFolder()];
  symlinkSync(join(INSTALLERS, `npm${version}`, "bin/npm-cli.js"), join(programs, "npm"));
  const env = { ...userEnvironment(programs), npm_config_prefix: prefix };
  const expectInstalled = () => expectWorking(join(prefix, "bin", "groupcode"), join(prefix, "lib"));
  return { npm: (args, cwd) => run("npm", args, cwd, env), prefix, expectInstalled };
}

function emptyProject() {
  const project = join(scratchFolder(), "project");
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  return { project, expectInstalled: () => expectWorking(join(project, "node_modules", ".bin", "groupcode"), project) };
}

// The first of these finds the clone bare.
test.each([12, 11, 10])("the README's commands work twice in a row on npm %i", async (version) => {
  const [sentence] = readFileSync(join(ROOT, "README.md"), "utf8").match(/^To \[install\].*/m);
  const commands = [...sentence.matchAll(/`npm (.*?)`/g)].map(([, words]) => words.split(" "));
  const { npm, expectInstalled } = withNpm(version);
  expect(await npm(["--version"], clone)).toMatch(new RegExp(`^${version}\\.`));
  for (const words of [...commands, ...commands]) await npm(words, clone);
  await expectInstalled();
});

describe("from a git URL", () => {
  test("npm 11 installs into a project", async () => {
    const { project, expectInstalled } = emptyProject();
    await withNpm(11).npm(["install", gitUrl], project);
    await expectInstalled();
  });

  test("npm 12 installs globally, once git is allowed", async () => {
    const { npm, expectInstalled } = withNpm(12);
    await npm(["install", "-g", "--allow-git=all", gitUrl], scratchFolder());
    await expectInstalled();
  });

  test("npm 10 is stopped before it leaves a dead link, and told a way that works", async () => {
    const { npm, prefix, expectInstalled } = withNpm(10);
    const cwd = scratchFolder();
    const refusal = await npm(["install", "-g", gitUrl], cwd).catch((error) => error.message);
    const [, tarball] = /run npm pack with that URL, and then npm install -g (\S+)/.exec(refusal);
    expect(readdirSync(prefix, { recursive: true }).filter((path) => path.includes("groupcode"))).toEqual([]);
    await npm(["pack", gitUrl], cwd);
    await npm(["install", "-g", tarball], cwd);
    await expectInstalled();
  });
});

// For a git URL, Yarn packs a clone in this way, after minutes spent on fetching the tools for every platform.
test("Yarn 1 packs the package, and installs that", async () => {
  const { project, expectInstalled } = emptyProject();
  const registry = (await run("npm", ["config", "get", "registry"], project)).trim();
  const env = { ...userEnvironment(), YARN_REGISTRY: registry, YARN_CACHE_FOLDER: scratchFolder() };
  const yarn = (args, cwd) => run("node", [join(INSTALLERS, "yarn/bin/yarn.js"), ...args], cwd, env);
  const tarball = join(scratchFolder(), "groupcode.tgz");
  await run("npm", ["run", "build"], clone);
  await yarn(["pack", "--filename", tarball], clone);
  await yarn(["add", "--non-interactive", tarball], project);
  await expectInstalled();
});

describe("in a fresh clone", () => {
  async function freshClone() {
    const fresh = scratchFolder();
    await run("git", ["clone", repository, fresh], folder);
    return fresh;
  }

  test.each([
    ["18.20.8", [], "groupcode needs Node 20.19 or later"],
    ["20.18.3", [], "groupcode needs Node 20.19 or later"],
    ["22.11.0", ["--checked"], "the tests need 22.12 or later"],
  ])("Node %s is told what it lacks before anything is installed", async (version, flags, message) => {
    const fresh = await freshClone();
    const disguise = `data:text/javascript,Object.defineProperty(process.versions, "node", { value: "${version}" })`;
    await expect(run("node", ["--import", disguise, "scripts/build.mjs", ...flags], fresh)).rejects.toThrow(message);
    expect(existsSync(join(fresh, "node_modules"))).toBe(false);
  });

  test("npm start alone prints a code, and changes no file of the repository", async () => {
    const fresh = await freshClone();
    expect(await run("npm", ["start"], fresh)).toMatch(/^d +\d\.\d+/m);
    expect(await run("git", ["status", "--porcelain"], fresh)).toBe("");
  });

  // One file shows that the tools arrive and the build runs; `npm test` itself covers the rest.
  test("npm test alone passes", async () => {
    expect(await run("npm", ["test", "--", "test/unit/portable.test.js"], await freshClone())).toMatch(
      /Test Files +1 passed/,
    );
  });
});
