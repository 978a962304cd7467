// Starts the four JavaScript hosts, for the tests here and for bench/hosts.js.
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath, pathToFileURL } from "node:url";
import { chromium } from "playwright-core";
import { run, userEnvironment } from "../support/packed.js";

export const HOSTS = ["Node", "Deno", "Bun", "Chromium"];
export const HOST_PROGRAMS = fileURLToPath(new URL("node_modules/.bin", import.meta.url));

const COMMANDS = { Node: ["node"], Deno: ["deno", "run", "--allow-read"], Bun: ["bun", "--no-install"] };

export function runScript(host, args, cwd) {
  const [program, ...flags] = COMMANDS[host];
  return run(program, [...flags, ...args], cwd, userEnvironment(HOST_PROGRAMS));
}

export function launchChromium() {
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  if (!executablePath) throw new Error("Chromium is not on PATH; install it, or set CHROMIUM to its program");
  const quiet = ["gpu", "quic", "background-networking", "component-update", "sync"].map((name) => `--disable-${name}`);
  return chromium.launch({ executablePath, args: [...quiet, "--no-first-run"] });
}

/** Starts the package's own page server and a browser. */
export async function startBrowser(packageFolder) {
  const script = join(packageFolder, "examples", "web", "serve.js");
  const server = spawn(process.execPath, [script, "0"], { stdio: ["ignore", "pipe", "inherit"] });
  try {
    const { value: url } = await createInterface(server.stdout)[Symbol.asyncIterator]().next();
    if (!url) throw new Error("the page's server did not start");
    const browser = await launchChromium();
    return { browser, url, close: () => browser.close().finally(() => server.kill()) };
  } catch (error) {
    server.kill();
    throw error;
  }
}

/** Calls `task(groupcode/core, argument)` in a host. The task travels as text, and its argument and result as JSON. */
export async function callIn(host, packageFolder, task, argument) {
  const call = (entry) =>
    `import(${JSON.stringify(entry)}).then((core) => (${task})(core, ${JSON.stringify(argument)})).then(JSON.stringify)`;
  if (host === "Chromium") {
    const { browser, url, close } = await startBrowser(packageFolder);
    try {
      const page = await browser.newPage();
      await page.goto(url);
      return JSON.parse(await page.evaluate(call("/dist/portable.js")));
    } finally {
      await close();
    }
  }
  const folder = mkdtempSync(join(tmpdir(), "groupcode-"));
  try {
    const entry = pathToFileURL(join(packageFolder, "dist", "portable.js"));
    writeFileSync(join(folder, "task.mjs"), `console.log(await ${call(entry)});`);
    return JSON.parse(await runScript(host, ["task.mjs"], folder));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
