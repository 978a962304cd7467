// What the tests of sweeps, checkpoints, shards and Slurm share.
import { existsSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";

/** Polls until `look` returns something, and returns that. */
export async function until(what, look, seconds = 100) {
  for (const deadline = Date.now() + 1000 * seconds; Date.now() < deadline; await sleep(20)) {
    const found = look();
    if (found) return found;
  }
  throw new Error(`gave up waiting until ${what}`);
}

export const textOf = (path) => (existsSync(path) ? readFileSync(path, "utf8") : "");

export const linesOf = (codes) => codes.map((code) => `${JSON.stringify(code)}\n`).join("");

export function codesIn(path) {
  return textOf(path)
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));
}

export const savedSearches = (path) => JSON.parse(textOf(path) || "{}").searches ?? [];

/** The tasks that a checkpoint holds as done, over all its cells. */
export function savedTasks(path) {
  return savedSearches(path).reduce((sum, { state }) => sum + state.done, 0);
}

/** Text that a shell, or Slurm's file name patterns, would change if it were not kept as text. */
export const AWKWARD = `a b'c"d $HOME $(touch made) \`touch made\` %j;*`;
