// What the tests share. They run the built package in dist/, as its users do.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const CLI = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

const words = (args) => (typeof args === "string" ? args.split(" ") : args.map(String));

/** Runs the command to its end. `args` is a list, or a line to split at spaces. */
export function groupcode(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...words(args)], { encoding: "utf8", maxBuffer: 2 ** 28, ...options });
}

/** Starts the command. `ended` resolves to its status, signal and output. */
export function startGroupcode(args, options = {}) {
  const child = spawn(process.execPath, [CLI, ...words(args)], options);
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name]?.on("data", (piece) => {
      output[name] += piece;
    });
  }
  const ended = new Promise((resolve) => child.on("close", (status, signal) => resolve({ status, signal, ...output })));
  onTestFinished(() => child.kill("SIGKILL"));
  return { child, ended };
}

/** A folder that goes when the test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "groupcode-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}
