// A run on Slurm as its files show it: what is still missing, and the merge of what is there.
import { statSync } from "node:fs";
import { join, resolve } from "node:path";
import { setImmediate } from "node:timers/promises";
import type { Code } from "../code/code.js";
import { checkInteger } from "../code/limits.js";
import { InputError } from "../core/errors.js";
import { codeLine } from "../formats/code-file.js";
import { checkWritable, writeAtomically } from "../formats/files.js";
import { mergeCodes } from "../search/merge.js";
import { checkShard, prepareSearch, type Search, type SearchOptions } from "../search/orchestrator.js";
import { requestOfJob } from "../search/record.js";
import { checkApart, checkPath } from "./checkpoint.js";
import { savedProgress, sha256 } from "./checkpoint-file.js";
import { verified } from "./merge.js";
import { ResultsFile, readResults } from "./results-file.js";
import { asRanges, userOptions } from "./slurm-script.js";
import type { CellResult } from "./sweep.js";
import { type Cell, type CellOptions, finishedAmong, prepareCells, searchesOf } from "./sweep-cells.js";

export interface SlurmOptions extends Omit<CellOptions, "shard" | "checkpoint" | "onSaveError"> {
  /** The number of tasks in the job array. */
  shards: number;
  /** With a list for n or M this is a sweep, which adds to the file. A single search replaces it. */
  output: string;
  /** The folder for the shards' checkpoints, results and logs. Default: the output's name with `.slurm` added. */
  checkpoint?: string;
  /** Options for sbatch, one an entry. */
  sbatch?: string[];
}

/** This release put its version into the names of its files. Every later one keeps those names, and so finds the work. */
const NAMING_VERSION = "0.1.0";

export class SlurmRun {
  readonly count: number;
  readonly isSweep: boolean;
  readonly cells: Cell[];
  readonly startCodes: Code[];
  readonly output: string;
  readonly root: string;
  /** Named after the options but not the budget: other jobs stay apart, and a larger budget finds the old work. */
  readonly folder: string;
  readonly #searches: Search[];
  readonly #cellsName: string;

  constructor(readonly options: SlurmOptions) {
    this.count = checkShard({ index: 0, count: options.shards }).count;
    this.isSweep = Array.isArray(options.n) || Array.isArray(options.M);
    // Gives the words of a local search for a code to start from that does not fit.
    if (!this.isSweep && !Array.isArray(options.from)) prepareSearch(options as SearchOptions);
    this.cells = prepareCells({ ...options, shard: undefined });
    this.#searches = searchesOf(this.cells);
    this.startCodes = [...new Set(this.#searches.flatMap(({ job }) => job.from ?? []))];
    if (options.threads !== undefined) checkInteger("the number of threads", options.threads, 1);
    userOptions(options.sbatch);
    checkApart(options);
    checkWritable(checkPath("the output", options.output));
    this.output = resolve(options.output);
    this.root = resolve(checkPath("the checkpoint folder", options.checkpoint ?? `${this.output}.slurm`));
    if (statSync(this.root, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new InputError(`${this.root} is a file; expected a folder for the shards' checkpoints, or a new name`);
    }
    const identities = this.#searches.map(({ job }) => ({ version: NAMING_VERSION, ...requestOfJob(job) }));
    const { n: _n, M: _M, from: _from, ...shared } = identities[0];
    this.folder = join(this.root, `${this.count}-shards-${shortHash(shared)}`);
    this.#cellsName = shortHash(identities);
  }

  /** `quote` lets a script put a shell variable in the place of the index. */
  resultsOf(index: number | string, quote = (text: string) => text): string {
    return `${quote(this.folder)}/shard-${index}.jsonl`;
  }

  /** A checkpoint serves one set of cells, while finished results serve any. */
  checkpointOf(index: number | string, quote = (text: string) => text): string {
    return `${quote(this.folder)}/shard-${index}.${this.#cellsName}.checkpoint`;
  }

  /** The shards with work left. A checkpoint that one of them would refuse is refused here, before it queues. */
  missingShards(): number[] {
    const known = finishedAmong(this.isSweep ? readResults(this.output) : []);
    const open = this.#searches.filter((search) => known(search).length === 0);
    const missing = this.#indices().filter((index) => this.#codesOf(index, open).includes(undefined));
    for (const index of missing) savedProgress(this.checkpointOf(index), this.#inShard(index, this.#searches));
    return missing;
  }

  /** Writes to the output each cell that all shards have finished. */
  async merge(): Promise<CellResult[]> {
    const file = this.isSweep ? await ResultsFile.open(this.output) : undefined;
    try {
      const known = finishedAmong(file?.codes ?? []);
      const knownLines = new Set(file?.codes.map(codeLine));
      const byShard = this.#indices().map((index) => this.#codesOf(index, this.#searches));
      const results: CellResult[] = [];
      let position = 0;
      for (const { n, M, search, error = "" } of this.cells) {
        const parts = search ? byShard.map((codes) => codes[position]) : [];
        if (search) position++;
        // Lets the lock's heartbeat through.
        await setImmediate();
        const code = search ? (known(search)[0] ?? this.#joined(parts)) : error;
        if (typeof code === "string") {
          results.push({ n, M, error: code });
          continue;
        }
        const skipped = knownLines.has(codeLine(code));
        if (!file) await writeAtomically(this.output, codeLine(code));
        else if (!skipped) file.append(code);
        results.push({ n, M, code, skipped });
      }
      await file?.arrange(results.flatMap(({ code }) => code ?? []));
      return results;
    } finally {
      file?.close();
    }
  }

  /** The code of all shards together, or why there is none. */
  #joined(parts: (Code | undefined)[]): Code | string {
    const missing = this.#indices().filter((index) => !parts[index]);
    if (missing.length > 0) {
      return `missing shards: ${asRanges(missing)} of ${this.count}; see the logs in ${this.folder}, and submit again`;
    }
    try {
      return mergeCodes(parts.map((code, index) => verified({ code: code as Code, place: this.resultsOf(index) })))
        .codes[0];
    } catch (error) {
      return (error as Error).message;
    }
  }

  #codesOf(index: number, searches: Search[]): (Code | undefined)[] {
    const finished = finishedAmong(readResults(this.resultsOf(index)));
    return this.#inShard(index, searches).map((search) => finished(search).at(-1));
  }

  #inShard(index: number, searches: Search[]): Search[] {
    return searches.map((search) => ({ ...search, shard: { index, count: this.count } }));
  }

  #indices(): number[] {
    return Array.from({ length: this.count }, (_, index) => index);
  }
}

function shortHash(value: unknown): string {
  return sha256(JSON.stringify(value)).slice(0, 10);
}
