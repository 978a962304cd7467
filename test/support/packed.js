// The package as its users get it: packed, and installed elsewhere.
import { execFile } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const MANIFEST = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** The URL of a public entry, such as ".", "./core" or "./core.wasm", for a program outside the package. */
export function entryUrl(name) {
  const entry = MANIFEST.exports[name];
  return pathToFileURL(join(ROOT, entry.default ?? entry));
}

/** A user's environment: without the settings and the tools that `npm run` and vitest hand down. */
export function userEnvironment(...programFolders) {
  const inherited =
    /^(npm_(package|lifecycle|command|config_(local_prefix|prefix|global_prefix|loglevel))|VITEST|NODE_(ENV|PATH))/;
  const path = process.env.PATH.split(delimiter).filter((folder) => !folder.includes("node_modules"));
  return {
    ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name))),
    PATH: [...programFolders, ...path].join(delimiter),
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_prefer_offline: "true",
    npm_config_update_notifier: "false",
    DENO_NO_UPDATE_CHECK: "1",
    DO_NOT_TRACK: "1",
    NO_COLOR: "1",
  };
}

/** Resolves to a program's standard output. It rejects, with all the output, if the program fails or never exits. */
export function run(program, args, cwd, env = userEnvironment()) {
  return new Promise((resolve, reject) => {
    const options = { cwd, env, maxBuffer: 2 ** 28, timeout: 600_000, killSignal: "SIGKILL" };
    const child = execFile(program, args, options, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout.slice(-4000)}`)) : resolve(stdout),
    );
    child.stdin.end();
  });
}

/** Resolves to the path of the tarball. */
export async function pack(folder) {
  const [{ filename }] = JSON.parse(await run("npm", ["pack", "--json", "--pack-destination", folder], ROOT));
  return join(folder, filename);
}

/** Makes a project that depends on groupcode, from a tarball or a git URL. */
export async function installInProject(source, project) {
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  await run("npm", ["install", source], project);
  return project;
}
