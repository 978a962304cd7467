// The script of a WebPool's workers. Each serves one search.

import { InputError } from "../../base/errors.js";
import { type Chunk, type ChunkResult, runChunk } from "../../search/engine/chunk.js";
import type { Plan } from "../../search/engine/plan.js";
import { planSearch } from "../../search/prepare.js";
import { Core } from "../../wasm/core.js";

/** An error would lose its class on the way. */
export type Reply = { result: ChunkResult } | { message: string; isInputError: boolean };

let core: Core | undefined;
let plan: Plan | undefined;

function replyTo(chunk: Chunk): Reply {
  try {
    core ??= new Core();
    plan ??= planSearch(chunk.job);
    return { result: runChunk(core, plan, chunk, () => false) };
  } catch (error) {
    return { message: (error as Error).message, isInputError: error instanceof InputError };
  }
}

self.onmessage = ({ data }: MessageEvent<Chunk>): void => self.postMessage(replyTo(data));
