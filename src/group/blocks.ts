// How Rⁿ splits into the blocks that a group turns. Nothing else derives them from n.

import { mod } from "../base/integers.js";

/** The planes come first, and take two coordinates each. Each sign is one coordinate, which is multiplied by ±1. */
export interface Blocks {
  planes: number;
  signs: number;
}

/** A group as a code file has it. With `signs`, a generator names every block; without, only the planes. */
export interface GroupSpec {
  n: number;
  M: number;
  signs?: number;
  generators: number[][];
}

type Shape = Pick<GroupSpec, "n" | "M" | "signs">;

export function blocksOf({ n, signs = n % 2 }: Omit<Shape, "M">): Blocks {
  return { planes: (n - signs) / 2, signs };
}

/** How many entries a generator has. */
export function entryCount(shape: Omit<Shape, "M">): number {
  return blocksOf(shape).planes + (shape.signs ?? 0);
}

export function blockCount({ planes, signs }: Blocks): number {
  return planes + signs;
}

/** The rule for odd n without `signs`: every generator flips the one sign, unless M is odd and leaves no room for that. */
export function muOf({ n, M, signs }: Shape): 1 | -1 | undefined {
  if (signs !== undefined || n % 2 === 0) return undefined;
  return M % 2 === 0 ? -1 : 1;
}

/** The angle of the sign that flips, if there is one. */
export function flipAngles(size: Shape): number[] {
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

/** Only the fields that make the group, and `signs` only where the rule for odd n would give another. */
export function plainSpec({ n, M, signs, generators }: GroupSpec): GroupSpec {
  if (signs === undefined) return { n, M, generators };
  const { planes } = blocksOf({ n });
  const plain = { n, M, generators: generators.map((b) => b.slice(0, planes)) };
  const isImplied = (angles: number[], row: number): boolean => angles[planes] === mod(generators[row][planes], M);
  return signs === 0 || (signs === 1 && blockAngles(plain).every(isImplied)) ? plain : { n, M, signs, generators };
}
