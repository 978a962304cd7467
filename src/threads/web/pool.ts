import { InputError } from "../../base/errors.js";
import { checkInteger } from "../../base/limits.js";
import type { Chunk, ChunkResult } from "../../search/engine/chunk.js";
import type { Executor } from "../../search/engine/orchestrator.js";
import type { Reply } from "./worker.js";

const MAX_WORKERS = 1024;

/**
 * Runs the chunks of one search on Web Workers. A plain static page has no shared memory for a stop flag, so stopping
 * ends the busy workers, and their chunks come back with no task done.
 */
export class WebPool implements Executor {
  readonly lanes: number;
  readonly #workers = new Set<Worker>();
  readonly #idle: Worker[] = [];
  readonly #abandons = new Set<() => void>();
  #stopped = false;

  constructor(threads: number) {
    this.lanes = checkInteger("the number of threads", threads, 1, MAX_WORKERS);
    if (typeof Worker !== "function") {
      throw new InputError(
        `the number of threads is ${threads}, but this host has no Web Workers; leave it out, or in Node import groupcode`,
      );
    }
  }

  async run(chunk: Chunk): Promise<ChunkResult> {
    const nothing: ChunkResult = { start: chunk.start, end: chunk.start };
    // Task 0 always finishes, so that even the shortest search has a code.
    const mayAbandon = chunk.shard.index + chunk.start > 0;
    if (this.#stopped && mayAbandon) return nothing;
    const worker = this.#idle.pop() ?? this.#start();
    return new Promise((resolve, reject) => {
      const abandon = (): void => {
        worker.terminate();
        resolve(nothing);
      };
      if (mayAbandon) this.#abandons.add(abandon);
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if (mayAbandon && !this.#abandons.delete(abandon)) return;
        this.#idle.push(worker);
        if ("result" in data) resolve(data.result);
        else reject(data.isInputError ? new InputError(data.message) : new Error(`a worker failed: ${data.message}`));
      };
      worker.onerror = (event) => {
        event.preventDefault();
        reject(new Error(`a worker failed: ${event.message || "its script did not load"}`));
      };
      worker.postMessage(chunk);
    });
  }

  stop(): void {
    this.#stopped = true;
    for (const abandon of this.#abandons) abandon();
    this.#abandons.clear();
  }

  close(): void {
    for (const worker of this.#workers) worker.terminate();
  }

  #start(): Worker {
    // Bundlers find a worker's script only by this exact form.
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    this.#workers.add(worker);
    return worker;
  }
}
