// The LDData format for lattice rules: `# lattice`, then k, M and the entries of b, one a line.

import { InputError, shown } from "../base/errors.js";
import { checkDimension, checkOrder, MAX_DIMENSION } from "../base/limits.js";
import type { Code } from "../code/code.js";
import { blocksOf } from "../group/blocks.js";
import { cellValues, splitCells, withoutComment } from "./table-cells.js";
import { errorAt, fileName, readLines } from "./text.js";

export const LATTICE_MARK = /^\s*#\s*lattice\s*$/i;

export function latticeText({ n, M, generators }: Code): string {
  if (generators.length > 1) {
    throw new InputError(`the code has ${generators.length} generators; the lattice format holds only one`);
  }
  const [b] = generators;
  // The format has no place for n. Our reader finds an odd one in this comment; others skip it.
  const header = ["# lattice", `# groupcode n = ${n}`, `${b.length} # dimensions`, `${M} # points`];
  return `${[...header, ...b].join("\n")}\n`;
}

/** With n, takes the first ⌊n/2⌋ entries. */
export async function readLattice(path: string, n?: number): Promise<{ n: number; M: number; b: number[] }> {
  if (n !== undefined) checkDimension(n);
  const kept: number[] = [];
  let count = 0;
  let isMarked = false;
  let recordedDimension: number | undefined;
  for await (const { first, lines } of readLines(path)) {
    for (const [at, text] of lines.entries()) {
      try {
        isMarked ||= /^\s*"?#\s*lattice\b/i.test(text);
        const recorded = /^# groupcode n = (\d+)/.exec(text.trim());
        if (recorded) recordedDimension = Number(recorded[1]);
        const split = splitCells(withoutComment(text));
        if (split.cells.length === 0) continue;
        if (!isMarked) throw new InputError(`found ${shown(text)}; expected "# lattice" first${hintFor(text)}`);
        const values = cellValues(split, true);
        if (values.length > 1) throw new InputError(`the line has ${values.length} entries; expected one`);
        if (count === 0 && values[0] < 1) throw new InputError(`k is ${values[0]}; expected at least 1`);
        if (count === 1) checkOrder(values[0]);
        if (count - 2 === kept[0]) throw new InputError(`b goes on; expected it to end after k = ${kept[0]} entries`);
        if (count++ < 2 + MAX_DIMENSION / 2) kept.push(values[0]);
      } catch (error) {
        throw error instanceof InputError ? errorAt(path, first + at, error.message) : error;
      }
    }
  }

  const name = fileName(path);
  const [planes, M, ...b] = kept;
  if (count < 2) throw new InputError(`${name} ends too soon; expected "# lattice", then k, M and the entries of b`);
  if (count - 2 < planes) throw new InputError(`${name} ends after ${count - 2} entries of b; expected k = ${planes}`);
  const dimension = n ?? (recordedDimension === 2 * planes + 1 ? recordedDimension : 2 * planes);
  if (dimension > MAX_DIMENSION) {
    throw new InputError(`${name} has ${planes} entries, and n ends at ${MAX_DIMENSION}; take the first few with -n`);
  }
  const wanted = blocksOf({ n: dimension }).planes;
  if (wanted > planes) {
    throw new InputError(`n is ${dimension}; expected at most ${2 * planes + 1}, as ${name} has k = ${planes}`);
  }
  return { n: dimension, M, b: b.slice(0, wanted) };
}

function hintFor(text: string): string {
  return text.trim().startsWith("{") ? " (a code file is solved already)" : " (for a list of generators, use --batch)";
}
