import type { Code } from "../code/code.js";
import { type SolveOptions, solveWith } from "../code/solve.js";
import type { Core } from "../core/core.js";
import { InputError } from "../core/errors.js";
import { codeLine } from "../formats/code-file.js";

/** A code, or why that generator has none. */
export type BatchResult = { code: Code; error?: undefined } | { code?: undefined; error: string };

/** Some generators of a batch, solved in one go. */
export interface Burst extends Pick<SolveOptions, "M" | "n" | "solver"> {
  batch: number[][];
}

export function solveBurst(core: Core, { batch, M, n, solver }: Burst): BatchResult[] {
  return batch.map((b) => {
    try {
      return { code: solveWith(core, { M, n, solver, b }) };
    } catch (error) {
      if (error instanceof InputError) return { error: error.message };
      throw error;
    }
  });
}

export interface BurstText {
  /** The codes, as JSON Lines. */
  text: string;
  errors: { index: number; error: string }[];
}

export function solveBurstToText(core: Core, burst: Burst): BurstText {
  const lines: string[] = [];
  const errors: BurstText["errors"] = [];
  for (const [index, { code, error }] of solveBurst(core, burst).entries()) {
    if (code) lines.push(codeLine(code));
    else errors.push({ index, error });
  }
  return { text: lines.join(""), errors };
}
