// Searches and groups from their definitions, with none of the reductions that the exact search makes.
import { solve } from "groupcode";
import { gcd } from "./definition.js";

/** Every list whose entry j runs from 0 to below sizes[j]. */
function* tuples(sizes) {
  if (sizes.length === 0) yield [];
  else
    for (const head of tuples(sizes.slice(0, -1)))
      for (let last = 0; last < sizes.at(-1); last++) yield [...head, last];
}

/** The elements that the generators make, by closure, each as its angles joined by commas. */
export function elementsOf(generators, M) {
  const identity = generators[0].map(() => 0);
  const elements = new Map([[identity.join(), identity]]);
  for (const element of elements.values()) {
    for (const generator of generators) {
      const sum = element.map((angle, block) => (angle + generator[block]) % M);
      elements.set(sum.join(), sum);
    }
  }
  return [...elements.keys()];
}

/** Every b of M points, with entries from 0 to M − 1. */
export function* everyGenerator(n, M) {
  const signBlock = n % 2 === 1 && M % 2 === 0 ? M / 2 : M;
  for (const b of tuples(Array(n >> 1).fill(M))) if (b.reduce(gcd, signBlock) === 1) yield b;
}

/** Generators of every subgroup of order M in (Z/M)^k, from each Hermite basis of a lattice that holds M·Z^k. */
export function* everyGroup(planes, M, order = M) {
  if (planes === 0) {
    if (order === 1) yield [];
    return;
  }
  for (let own = 1; own <= order; own++) {
    if (order % own !== 0) continue;
    for (const smaller of everyGroup(planes - 1, M, order / own)) {
      const inside = new Set(planes === 1 ? [""] : elementsOf(smaller, M));
      for (const head of tuples(smaller.map((row, at) => row[at] || M))) {
        if (!inside.has(head.map((angle) => (angle * own) % M).join())) continue;
        yield [...smaller.map((row) => [...row, 0]), [...head, (M / own) % M]];
      }
    }
  }
}

export function naiveOptimum(n, M, group) {
  let best = 0;
  if (group === "cyclic") for (const b of everyGenerator(n, M)) best = Math.max(best, solve({ n, M, b }).d);
  else for (const generators of everyGroup(n / 2, M)) best = Math.max(best, solve({ n, M, generators }).d);
  return best;
}

/** Every way to write M as a product of factors of at least `least`, in rising order. */
function* everyProduct(M, least = 2) {
  if (M === 1) yield [];
  for (let factor = least; factor <= M; factor++) {
    if (M % factor === 0) for (const rest of everyProduct(M / factor, factor)) yield [factor, ...rest];
  }
}

function* everyMultiset(items, size) {
  if (size === 0) yield [];
  else
    for (const [at, item] of items.entries())
      for (const rest of everyMultiset(items.slice(at), size - 1)) yield [item, ...rest];
}

/** Among all commutative groups: each product of cyclic ones, with any characters for the planes and the signs. */
export function naiveSignedOptimum(n, M) {
  let best = 0;
  for (const orders of everyProduct(M)) {
    const characters = [...tuples(orders)].map((digits) => digits.map((digit, at) => (digit * M) / orders[at]));
    const real = characters.filter((angles) => angles.every((angle) => (2 * angle) % M === 0));
    for (let signs = n % 2; signs <= n; signs += 2) {
      for (const planes of everyMultiset(characters, (n - signs) / 2)) {
        for (const flips of everyMultiset(real, signs)) {
          const generators = orders.map((_, at) => [...planes, ...flips].map((angles) => angles[at]));
          if (elementsOf(generators, M).length === M) best = Math.max(best, solve({ M, signs, generators }).d);
        }
      }
    }
  }
  return best;
}
