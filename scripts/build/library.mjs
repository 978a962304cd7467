// Compiles src/, and puts the core beside it.
import * as fs from "node:fs";
import { manifest, runTool } from "./tools.mjs";

/** seedrandom is CommonJS. Inlined, it lets a browser load groupcode/core with no bundler. */
async function inlineSeedrandom(folder) {
  const { build } = await import("esbuild");
  const licence = fs.readFileSync("node_modules/seedrandom/seedrandom.js", "utf8").match(/\/\*[\s\S]*?\*\//)[0];
  await build({
    entryPoints: ["src/base/random.ts"],
    outfile: `${folder}/base/random.js`,
    bundle: true,
    format: "esm",
    platform: "browser",
    alias: { seedrandom: "./node_modules/seedrandom/seedrandom.js" },
    banner: { js: `// Includes seedrandom, under this licence:\n${licence}` },
  });
}

export async function compileLibrary(folder) {
  await runTool("typescript/bin/tsc", "--outDir", folder);
  await inlineSeedrandom(folder);
  for (const file of ["core.wasm", "wasm/built.js", "wasm/built.d.ts"]) {
    fs.copyFileSync(`build/generated/${file}`, `${folder}/${file}`);
  }
  fs.chmodSync(manifest.bin.groupcode, 0o755);
}
