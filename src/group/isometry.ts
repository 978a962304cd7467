// Multiplying b by a unit mod M, permuting its entries and negating entries all give the same code.

import { fold, gcd, inverseMod, lcm, mod, multiplyMod } from "../base/integers.js";
import { checkedSpec } from "./checks.js";
import { groupOf } from "./group.js";

export interface CanonicalOptions {
  M: number;
  /** A generator of M points. */
  b: number[];
  /** Needed only when odd. */
  n?: number;
}

export interface IsometryOptions extends Omit<CanonicalOptions, "b"> {
  /** Generators of M points each. */
  from: number[];
  to: number[];
}

/** to[j] ≡ signs[j] · unit · from[permutation[j]] (mod M), counting from 0. */
export interface Isometry {
  unit: number;
  permutation: number[];
  signs: (1 | -1)[];
}

/**
 * The one generator that stands for all those of the same code. Its entries lie from 0 to M/2, in order of their gcd
 * with M and then of size, and it is the least such list.
 */
export function canonicalGenerator({ M, b, n }: CanonicalOptions): number[] {
  const [entries] = checkedGenerators(M, [b], n);
  const unit = canonicalUnit(entries, M);
  return entries
    .map((entry) => fold(multiplyMod(unit, entry, M), M))
    .sort((left, right) => gcd(left, M) - gcd(right, M) || left - right);
}

/** The map that takes one generator to the other, or null if they give different codes. */
export function findIsometry({ M, from, to, n }: IsometryOptions): Isometry | null {
  const [source, target] = checkedGenerators(M, [from, to], n);
  const unit = fold(multiplyMod(canonicalUnit(source, M), inverseMod(canonicalUnit(target, M), M), M), M);
  const images = source.map((entry) => multiplyMod(unit, entry, M));
  const permutation: number[] = [];
  for (const entry of target) {
    const place = images.findIndex((image, at) => fold(image, M) === fold(entry, M) && !permutation.includes(at));
    if (place < 0) return null;
    permutation.push(place);
  }
  return { unit, permutation, signs: permutation.map((place, at) => (images[place] === target[at] ? 1 : -1)) };
}

function checkedGenerators(M: number, generators: number[][], n: number | undefined): number[][] {
  const dimension = checkedSpec({ M, generators, n }).n;
  for (const b of generators) groupOf({ n: dimension, M, generators: [b] });
  return generators.map((b) => b.map((entry) => mod(entry, M)));
}

/**
 * An entry of order m sees only the unit mod m. So the unit is settled order by order, the highest first, each time
 * keeping the residues that make those entries least.
 */
function canonicalUnit(b: number[], M: number): number {
  const orderOf = (entry: number): number => M / gcd(entry, M);
  const orders = [...new Set(b.map(orderOf))].sort((left, right) => right - left);
  let modulus = orders[0];
  let units: number[] = [];
  for (const [stage, order] of orders.entries()) {
    const reduced = b.filter((entry) => orderOf(entry) === order).map((entry) => entry / (M / order));
    const wider = lcm(modulus, order);
    const candidates =
      stage === 0
        ? reduced.map((entry) => inverseMod(entry, order))
        : units.flatMap((unit) => promisingLifts(unit, modulus, reduced, order));
    modulus = wider;
    // Units that agree on all that the later orders see have the same future, and one of them is enough.
    const seenLater = gcd(modulus, orders.slice(stage + 1).reduce(lcm, 1));
    const least = leastUnits(candidates, reduced, order);
    units = [...new Map(least.reverse().map((unit) => [fold(unit, seenLater), unit])).values()].reverse();
  }
  // The sign block of an odd n may bring a factor 2 that no entry has.
  return gcd(units[0], M) === 1 ? units[0] : units[0] + modulus;
}

/**
 * Of the units mod lcm(modulus, order) that are `unit` mod `modulus`, those that take some entry as near to 0 as it can
 * come, from either side. They are in ascending order.
 */
function promisingLifts(unit: number, modulus: number, entries: number[], order: number): number[] {
  const shared = gcd(modulus, order);
  const ways = order / shared;
  if (ways === 1) return [unit];
  const stepInverse = inverseMod(modulus / shared, ways);
  const lifts = entries.flatMap((entry) =>
    [entry, order - entry].map((signed) => {
      let image = multiplyMod(unit, signed, shared);
      while (gcd(image, order) !== 1) image += shared;
      const wanted = multiplyMod(image, inverseMod(signed, order), order);
      return unit + modulus * multiplyMod((wanted - unit) / shared, stepInverse, ways);
    }),
  );
  return [...new Set(lifts)].sort((left, right) => left - right);
}

/** The units under which the entries, folded and sorted, come first. */
function leastUnits(units: number[], entries: number[], order: number): number[] {
  let least = new Float64Array(entries.length).fill(order);
  let winners: number[] = [];
  for (const unit of units) {
    const images = new Float64Array(entries.map((entry) => fold(multiplyMod(unit, entry, order), order))).sort();
    const differs = images.findIndex((image, at) => image !== least[at]);
    if (differs < 0) winners.push(unit);
    else if (images[differs] < least[differs]) [least, winners] = [images, [unit]];
  }
  return winners;
}
