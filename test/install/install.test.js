// Every way to get the package, each in a scratch folder.
import { cpSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { search, verify } from "groupcode";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { scratchFolder } from "../support/helpers.js";
import { installInProject, pack, ROOT, run } from "../support/packed.js";

const JOB = { n: 24, M: 2 ** 16, method: "shell", candidates: 5000, threads: 2 };
const COMMAND = "search -n 24 -M 2^16 --method shell -Q 5000 --threads 2 --json".split(" ");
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
const sources = { "a git URL": `git+${pathToFileURL(repository)}` };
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
  sources["a tarball"] = await pack(folder);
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

describe.each(["a tarball", "a git URL"])("from %s", (source) => {
  test("npm install gives the command and the library, with their threads", async () => {
    const project = await installInProject(sources[source], join(scratchFolder(), "project"));
    await expectWorking(join(project, "node_modules", ".bin", "groupcode"), project);
  });

  test("so does npm install -g", async () => {
    const prefix = scratchFolder();
    await run("npm", ["install", "-g", "--prefix", prefix, sources[source]], scratchFolder());
    await expectWorking(join(prefix, "bin", "groupcode"), join(prefix, "lib"));
  });
});

describe("in a fresh clone", () => {
  async function freshClone() {
    const clone = scratchFolder();
    await run("git", ["clone", repository, clone], folder);
    return clone;
  }

  test("npm start alone prints a code, and changes no file of the repository", async () => {
    const clone = await freshClone();
    expect(await run("npm", ["start"], clone)).toMatch(/^d +\d\.\d+/m);
    expect(await run("git", ["status", "--porcelain"], clone)).toBe("");
  });

  // One file shows that the tools arrive and the build runs; `npm test` itself covers the rest.
  test("npm test alone passes", async () => {
    expect(await run("npm", ["test", "--", "test/portable.test.js"], await freshClone())).toMatch(
      /Test Files +1 passed/,
    );
  });
});
