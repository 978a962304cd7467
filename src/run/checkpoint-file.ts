// The checkpoint as it is stored, and whether it may serve a run.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import type { Shard } from "../code/code.js";
import { solveWith } from "../code/solve.js";
import { InputError, shown } from "../core/errors.js";
import { fileError } from "../formats/files.js";
import type { LedgerState } from "../search/ledger.js";
import { planJob } from "../search/methods.js";
import { positionCount, type Search } from "../search/orchestrator.js";
import { type Identity, identityOf, identityOfSearch } from "../search/record.js";
import { localCore } from "./pool.js";

const FORMAT = "groupcode-checkpoint/1";

/** The progress of one search. A sweep has one for each cell that it has begun. */
export interface SavedSearch {
  job: Identity;
  shard: Shard;
  /** Spent so far, over all runs. */
  seconds: number;
  state: LedgerState;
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

/** Pairs what the file holds with the searches of this run. Throws an InputError if any of it has no place there. */
export function savedProgress(path: string, searches: Search[]): Map<Search, SavedSearch> {
  const byCell = new Map(searches.map((search) => [cellName(search.job), search]));
  const progress = new Map<Search, SavedSearch>();
  for (const saved of readCheckpoint(path)) {
    const search = byCell.get(cellName(saved.job));
    if (search) restoreStart(search, saved.job);
    const mismatch = search ? difference(saved, search) : `it holds ${cellName(saved.job)}, which this run does not`;
    if (!search || mismatch) throw new InputError(`the checkpoint ${path} is from another job: ${mismatch}`);
    const { state, shard } = saved;
    const limit = positionCount(search);
    if (state.done > limit) {
      const reached = shard.index + (state.done - 1) * shard.count + 1;
      throw new InputError(
        `the budget is ${search.tasks} candidates; expected at least the ${reached} that the checkpoint ${path} ` +
          `has reached for ${cellName(search.job)}`,
      );
    }
    progress.set(search, { ...saved, state: { ...state, ahead: state.ahead.filter(({ end }) => end <= limit) } });
  }
  return progress;
}

/** With `--from F -o F`, a run replaces its own start code. Resumed from that result, it takes its first start again. */
function restoreStart(search: Search, saved: Identity): void {
  const { job, startRecord } = search;
  const isOwnResult = startRecord && JSON.stringify(identityOf(job.n, startRecord)) === JSON.stringify(saved);
  if (!isOwnResult || !saved.from) return;
  search.job = { ...job, from: solveWith(localCore(), { n: job.n, ...saved.from }) };
  search.plan = planJob(search.job);
}

export function cellName({ n, M }: { n: number; M: number }): string {
  return `n = ${n}, M = ${M}`;
}

function difference(saved: SavedSearch, search: Search): string | undefined {
  const fields = (job: Identity, { index, count }: Shard): Record<string, unknown> => ({
    ...job,
    shard: `${index}/${count}`,
  });
  const theirs = fields(saved.job, saved.shard);
  const ours = fields(identityOfSearch(search), search.shard);
  const name = Object.keys(ours).find((key) => JSON.stringify(ours[key]) !== JSON.stringify(theirs[key]));
  const told = (value: unknown): string => (value === undefined ? "not set" : shown(value));
  return name && `${name} is ${told(theirs[name])} there, and ${told(ours[name])} here`;
}
