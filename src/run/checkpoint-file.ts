// The checkpoint as it is stored.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import type { Code, Shard } from "../code/code.js";
import { InputError, shown } from "../core/errors.js";
import { fileError } from "../formats/files.js";
import type { LedgerState } from "../search/ledger.js";
import type { Identity } from "../search/record.js";

const FORMAT = "groupcode-checkpoint/1";

/** The progress of one search. A sweep has one for each cell that it has begun. */
export interface SavedSearch {
  job: Identity;
  shard: Shard;
  /** Spent so far, over all runs. */
  seconds: number;
  state: LedgerState;
  /** The best code from tasks that `state` does not count, such as another build's, with its own record. */
  earlier?: Code;
}

/** Most cells of a long sweep are finished, and need turning into JSON only once. Progress makes a new SavedSearch. */
const texts = new WeakMap<SavedSearch, string>();

export function checkpointText(searches: SavedSearch[]): string {
  for (const saved of searches) if (!texts.has(saved)) texts.set(saved, JSON.stringify(saved));
  const content = `[${searches.map((saved) => texts.get(saved)).join(",")}]`;
  return `{"format":"${FORMAT}","sha256":"${sha256(content)}","searches":${content}}\n`;
}

export function sha256(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}

/** An absent or empty file holds no searches. */
export function readCheckpoint(path: string): SavedSearch[] {
  const text = readOwnFile(path);
  if (text === "") return [];
  const format = /^\s*\{\s*"format":\s*"(groupcode-checkpoint\/\d+)"/.exec(text)?.[1];
  if (format === undefined) {
    throw new InputError(`${path} is damaged or is not a checkpoint: it begins ${shown(text.slice(0, 40))}`);
  }
  if (format !== FORMAT) {
    throw new InputError(`the checkpoint ${path} has the format ${format}; expected ${FORMAT}, so upgrade groupcode`);
  }
  let stored: { sha256: unknown; searches: unknown };
  try {
    stored = JSON.parse(text);
  } catch {
    throw new InputError(`the checkpoint ${path} is damaged: it is cut short or is not JSON`);
  }
  if (!Array.isArray(stored.searches) || stored.sha256 !== sha256(JSON.stringify(stored.searches))) {
    throw new InputError(`the checkpoint ${path} is damaged: its checksum does not match`);
  }
  return stored.searches;
}

/** The text of a file that a run reads back and rewrites, which a device or a pipe cannot be. Absent is empty. */
export function readOwnFile(path: string): string {
  try {
    const found = statSync(path, { throwIfNoEntry: false });
    if (found && !found.isFile()) throw new InputError(`${path} is not a regular file; expected one, or a new name`);
    return found ? readFileSync(path, "utf8") : "";
  } catch (error) {
    throw fileError("read", path, error);
  }
}

export function cellName({ n, M }: { n: number; M: number }): string {
  return `n = ${n}, M = ${M}`;
}
