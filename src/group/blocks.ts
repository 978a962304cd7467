// How Rⁿ splits into the blocks that a group turns. Nothing else derives them from n.

import { InputError, shown } from "../base/errors.js";
import { mod } from "../base/integers.js";
import { checkDimension, MAX_DIMENSION } from "../base/limits.js";

/** The planes come first, and take two coordinates each. Each sign is one coordinate, which is multiplied by ±1. */
export interface Blocks {
  planes: number;
  signs: number;
}

/** A group as a code file has it. A generator names the planes only. */
export interface GroupSpec {
  n: number;
  M: number;
  generators: number[][];
}

export function blocksOf({ n }: Pick<GroupSpec, "n">): Blocks {
  return { planes: n >> 1, signs: n % 2 };
}

export function blockCount({ planes, signs }: Blocks): number {
  return planes + signs;
}

/** The rule for odd n: every generator flips the one sign, unless M is odd and so leaves no room for a flip. */
export function muOf({ n, M }: Pick<GroupSpec, "n" | "M">): 1 | -1 | undefined {
  if (blocksOf({ n }).signs === 0) return undefined;
  return M % 2 === 0 ? -1 : 1;
}

/** The angle of the sign that flips, if there is one. */
export function flipAngles(size: Pick<GroupSpec, "n" | "M">): number[] {
  return muOf(size) === -1 ? [size.M / 2] : [];
}

/** Each generator as an angle for each block, in steps of 2π/M. */
export function blockAngles(spec: GroupSpec): number[][] {
  const signs = muOf(spec) === 1 ? [0] : flipAngles(spec);
  return spec.generators.map((b) => {
    const angles = b.map((entry) => mod(entry, spec.M));
    angles.push(...signs);
    return angles;
  });
}

/** More than any group needs: M ≤ 2^26 takes at most 26. */
const MAX_GENERATORS = 256;

/** Checks rows of integers against n, and returns n. Without n, it is twice the length of a row. */
export function checkGenerators(generators: unknown, n?: number): number {
  if (!Array.isArray(generators) || generators.length === 0 || generators.length > MAX_GENERATORS) {
    throw new InputError(`generators is ${shown(generators)}; expected from 1 to ${MAX_GENERATORS} rows of integers`);
  }
  let dimension = n;
  for (const b of generators) {
    if (!Array.isArray(b) || b.length === 0) throw new InputError(`b is ${shown(b)}; expected a list of integers`);
    if (dimension === undefined && 2 * b.length > MAX_DIMENSION) {
      throw new InputError(
        `b has ${b.length} entries; expected at most ${MAX_DIMENSION / 2}, for n = ${MAX_DIMENSION}`,
      );
    }
    dimension ??= 2 * b.length;
    const { planes } = blocksOf({ n: checkDimension(dimension) });
    if (b.length !== planes) {
      const entries = b.length === 1 ? "1 entry" : `${b.length} entries`;
      throw new InputError(`b has ${entries}; expected ${planes}, for n = ${dimension}`);
    }
    for (const entry of b) {
      if (!Number.isSafeInteger(entry)) {
        throw new InputError(`b has the entry ${shown(entry)}; expected an integer, below 2^53 in size`);
      }
    }
  }
  return dimension as number;
}
