import { InputError } from "../base/errors.js";
import { gcd, mod, multiplyMod } from "../base/integers.js";
import { counted } from "../base/names.js";
import { type Blocks, blockAngles, blockCount, blocksOf, type GroupSpec } from "./blocks.js";

/** A product of cyclic factors. An element is a number below M whose digits count them, the first one's lowest. */
export interface Group extends Blocks {
  M: number;
  factors: Factor[];
}

export interface Factor {
  /** The factor's generator: an angle in steps of 2π/M for each block. */
  angles: number[];
  order: number;
  /** The same element, as an exponent for each of the given generators. */
  exponents: number[];
}

function orderOf(angles: number[], M: number): number {
  return M / angles.reduce((divisor, angle) => (divisor === 1 ? 1 : gcd(divisor, angle)), M);
}

export function groupOrder(factors: Factor[]): number {
  return factors.reduce((product, { order }) => product * order, 1);
}

/**
 * The fewest independent generators, each one's order dividing the next one's: Smith's normal form, mod M.
 * Column operations touch only a working copy, so the rows remain elements of the group.
 */
export function invariantFactors(spec: GroupSpec): Factor[] {
  const { M, generators } = spec;
  const blocks = blockCount(blocksOf(spec));
  const rows = blockAngles(spec).map((angles, index) => [
    ...angles,
    ...angles,
    ...generators.map((_, other) => Number(other === index)),
  ]);
  // Most entries are or become zero, and a remainder is slow.
  const lessMultiple = (value: number, times: number, other: number): number =>
    other === 0 ? value : mod(value - multiplyMod(times, other, M), M);
  const subtractRow = (target: number[], source: number[], times: number): void => {
    for (let at = 0; at < target.length; at++) target[at] = lessMultiple(target[at], times, source[at]);
  };
  const isolatePivot = (step: number): void => {
    for (let row = step + 1; row < rows.length; row++) {
      while (rows[row][step] !== 0) {
        if (rows[step][step] !== 0) subtractRow(rows[row], rows[step], Math.floor(rows[row][step] / rows[step][step]));
        if (rows[row][step] !== 0) [rows[step], rows[row]] = [rows[row], rows[step]];
      }
    }
    for (let column = step + 1; column < blocks; column++) {
      while (rows[step][column] !== 0) {
        const times = rows[step][step] === 0 ? 0 : Math.floor(rows[step][column] / rows[step][step]);
        for (const row of rows) row[column] = lessMultiple(row[column], times, row[step]);
        if (rows[step][column] !== 0) for (const row of rows) [row[step], row[column]] = [row[column], row[step]];
      }
    }
  };

  for (let step = 0; step < Math.min(rows.length, blocks); step++) {
    for (;;) {
      isolatePivot(step);
      const below = rows.slice(step + 1);
      if (below.some((row) => row[step] !== 0)) continue;
      const divisor = gcd(rows[step][step], M);
      const stray = below.find((row) => row.some((entry, column) => column < blocks && entry % divisor !== 0));
      if (!stray) break;
      subtractRow(rows[step], stray, -1);
    }
  }
  return rows
    .map((row) => ({ angles: row.slice(blocks, 2 * blocks), exponents: row.slice(2 * blocks) }))
    .map(({ angles, exponents }) => ({ angles, order: orderOf(angles, M), exponents }))
    .filter(({ order }) => order > 1)
    .reverse();
}

/** Independent generators of the group: the given ones where they are independent, else its invariant factors. */
export function factorGroup(spec: GroupSpec): Factor[] {
  const given = blockAngles(spec).map((angles, index) => ({
    angles,
    order: orderOf(angles, spec.M),
    exponents: spec.generators.map((_, other) => Number(other === index)),
  }));
  if (given.length === 1) return given;
  const invariant = invariantFactors(spec);
  return groupOrder(given) === groupOrder(invariant) ? given.filter(({ order }) => order > 1) : invariant;
}

export function hasAllPoints(spec: GroupSpec): boolean {
  return groupOrder(factorGroup(spec)) === spec.M;
}

/** Throws an InputError unless the group has M elements. */
export function groupOf(spec: GroupSpec): Group {
  const factors = factorGroup(spec);
  const order = groupOrder(factors);
  const { planes, signs } = blocksOf(spec);
  if (order === spec.M) return { planes, signs, M: order, factors };
  const subject = spec.generators.length === 1 ? `b = (${spec.generators[0].join(",")}) generates` : "the b generate";
  throw new InputError(`${subject} ${counted(order, "point")}; expected M = ${spec.M}`);
}

/** An element's number, as exponents of the given generators. */
export function exponentsOf(element: number, { factors, M }: Group): number[] {
  const exponents = factors[0].exponents.map(() => 0);
  let rest = element;
  for (const factor of factors) {
    const digit = rest % factor.order;
    rest = (rest - digit) / factor.order;
    for (let at = 0; at < exponents.length; at++) {
      exponents[at] = (exponents[at] + multiplyMod(digit, factor.exponents[at], M)) % M;
    }
  }
  return exponents;
}
