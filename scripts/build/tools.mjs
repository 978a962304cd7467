// What the steps of the build need: the tools, and a way to skip what is up to date.
import { execFileSync, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import * as fs from "node:fs";
import { basename, join } from "node:path";

export const manifest = JSON.parse(fs.readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
const stdio = ["ignore", 2, 2];

/** `forTests` adds what Vite asks for: it skips the versions of Node that cannot require() an ES module. */
export function checkNode(forTests) {
  const [major, minor] = process.versions.node.split(".").map(Number);
  const isAtLeast = (leastMajor, leastMinor) => major > leastMajor || (major === leastMajor && minor >= leastMinor);
  const refuse = (need) => {
    throw new Error(`this is Node ${process.versions.node}; ${need}`);
  };
  if (!isAtLeast(...manifest.engines.node.match(/\d+/g).map(Number))) {
    refuse(`groupcode needs Node ${manifest.engines.node.replace(">=", "")} or later`);
  }
  if (forTests && major > 20 && !isAtLeast(22, 12)) refuse("after Node 20, the tests need 22.12 or later");
}

/**
 * For `npm install -g <git URL>`, npm before 12 prepares a temporary clone by a second install, which is global by
 * mistake. It links the clone in the package's place, and would report success with nothing there once the clone goes.
 */
export function refuseGlobalClone() {
  const { _PACOTE_NO_PREPARE_: isPreparingClone, npm_config_global_prefix: prefix } = process.env;
  if (!isPreparingClone || !prefix) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", manifest.name);
  if (!fs.existsSync(folder) || fs.realpathSync(folder) !== fs.realpathSync(".")) return;
  throw new Error(
    "this npm cannot install a git URL globally; " +
      `run npm pack with that URL, and then npm install -g ./${manifest.name}-${manifest.version}.tgz`,
  );
}

export function installTools() {
  const wanted = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wanted.every((name) => fs.existsSync(join("node_modules", name)))) return;
  // npm hands its settings down to us, and they could make this install global, partial or a dry run.
  const inherited = /^npm_config_(global|location|prefix|omit|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["ci", ...flags], { stdio, env, shell: process.platform === "win32" });
}

export async function runTool(script, ...args) {
  const [status] = await once(spawn(process.execPath, [join("node_modules", script), ...args], { stdio }), "close");
  if (status !== 0) throw new Error(`${script} ended with status ${status}`);
}

function fingerprint(paths) {
  const hash = createHash("sha256");
  const visit = (path) => {
    if (!fs.statSync(path).isDirectory()) hash.update(path).update(fs.readFileSync(path));
    else for (const name of fs.readdirSync(path).sort()) visit(join(path, name));
  };
  paths.forEach(visit);
  return hash.digest("hex");
}

/** Makes the folder anew, unless it was last made from the same inputs. */
export async function unlessCurrent(folder, inputs, make) {
  const stamp = join("build", `${basename(folder)}.stamp`);
  const current = fingerprint([...inputs, "scripts/build", "package.json"]);
  if (fs.existsSync(folder) && fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === current) return;
  for (const path of [stamp, folder]) fs.rmSync(path, { recursive: true, force: true });
  fs.mkdirSync(folder, { recursive: true });
  await make(folder);
  fs.writeFileSync(stamp, current);
}
