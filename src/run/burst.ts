import type { Code } from "../code/code.js";
import { type SolveOptions, solveWith } from "../code/solve.js";
import type { Core } from "../core/core.js";
import { InputError } from "../core/errors.js";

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
