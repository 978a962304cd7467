// Builds dist/ from a bare checkout, installing the tools first if need be. Up-to-date steps are skipped.
// It prints to standard error only, so that `npm start` and `npm pack --json` keep a clean output.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
const manifest = JSON.parse(fs.readFileSync("package.json", "utf8"));
const stdio = ["ignore", 2, 2];

/**
 * For `npm install -g <git URL>`, npm prepares a temporary clone by a second install, which is global by mistake: it
 * puts a link to the clone in place of the package's folder, and the package would vanish with the clone. This puts an
 * empty folder back. Nothing was in it yet, as npm unpacks a package with bundleDependencies before all that it needs;
 * that is why package.json bundles one.
 */
function undoGlobalLink() {
  const { _PACOTE_NO_PREPARE_: isPreparingClone, npm_config_global_prefix: prefix } = process.env;
  if (!isPreparingClone || !prefix) return;
  const folder = join(prefix, process.platform === "win32" ? "" : "lib", "node_modules", manifest.name);
  if (!fs.existsSync(folder) || !fs.lstatSync(folder).isSymbolicLink()) return;
  if (fs.realpathSync(folder) !== fs.realpathSync(".")) return;
  fs.unlinkSync(folder);
  fs.mkdirSync(folder);
}

function installTools() {
  const wanted = Object.keys({ ...manifest.dependencies, ...manifest.devDependencies });
  if (wanted.every((name) => fs.existsSync(join("node_modules", name)))) return;
  // `npm install -g <git URL>` hands its settings down to us, and they would make this install global too.
  const inherited = /^npm_config_(global|location|prefix|omit|dry_run)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !inherited.test(name)));
  const flags = ["--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  execFileSync("npm", ["ci", ...flags], { stdio, env, shell: process.platform === "win32" });
}

function runTool(script, ...args) {
  execFileSync(process.execPath, [join("node_modules", script), ...args], { stdio });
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

async function step(name, inputs, output, action) {
  const stamp = join("build", `${name}.stamp`);
  const current = fingerprint([...inputs, "scripts/build.mjs", "package.json"]);
  if (fs.existsSync(output) && fs.existsSync(stamp) && fs.readFileSync(stamp, "utf8") === current) return;
  fs.mkdirSync("build", { recursive: true });
  fs.rmSync(stamp, { force: true });
  await action();
  fs.writeFileSync(stamp, current);
}

const GENERATED = "src/core/build.generated.ts";

function compileCore() {
  // One source, linked twice: the published module leaves out the search kernels, whose signatures are free to change.
  runTool("assemblyscript/bin/asc.js", "assembly/index.ts", "--target", "published");
  const kernels = fs.readdirSync("assembly/kernels").map((file) => `assembly/kernels/${file}`);
  runTool("assemblyscript/bin/asc.js", "assembly/index.ts", ...kernels, "--target", "embedded");
  const bytes = fs.readFileSync("build/embedded.wasm").toString("base64");
  const sha256 = createHash("sha256").update(bytes, "base64").digest("hex");
  const constants = Object.entries({ VERSION: manifest.version, MODULE_BASE64: bytes, MODULE_SHA256: sha256 });
  fs.writeFileSync(GENERATED, constants.map(([name, text]) => `export const ${name}: string = "${text}";\n`).join(""));
}

async function compileLibrary() {
  fs.rmSync("dist", { recursive: true, force: true });
  runTool("typescript/bin/tsc");
  // seedrandom is CommonJS. Inlined, it lets a browser load groupcode/core with no bundler.
  const { build } = await import("esbuild");
  const licence = fs.readFileSync("node_modules/seedrandom/seedrandom.js", "utf8").match(/\/\*[\s\S]*?\*\//)[0];
  await build({
    entryPoints: ["src/search/random.ts"],
    outfile: "dist/search/random.js",
    bundle: true,
    format: "esm",
    platform: "browser",
    alias: { seedrandom: "./node_modules/seedrandom/seedrandom.js" },
    banner: { js: `// Includes seedrandom, under this licence:\n${licence}` },
  });
  fs.copyFileSync("build/core.wasm", "dist/core.wasm");
  fs.chmodSync(manifest.bin.groupcode, 0o755);
}

try {
  undoGlobalLink();
  installTools();
  await step("core", ["assembly", "asconfig.json"], GENERATED, compileCore);
  await step("library", ["src", "tsconfig.json"], "dist/core.wasm", compileLibrary);
} catch (error) {
  console.error(`The build failed: ${error.message}`);
  process.exitCode = 1;
}
