// The codes that meet Rankin's bound: the simplex, the biorthogonal code, and those between them.
import { primeFactors } from "../code/integers.js";

/**
 * The generators of a code that meets Rankin's bound, or nothing if no commutative group has one.
 *
 * Such a code is M/p regular simplices of p points in orthogonal subspaces, and its b holds every residue that p does
 * not divide. p = M gives the simplex and p = 2 the biorthogonal code; the least prime of M takes the fewest
 * dimensions. A cyclic group always serves.
 */
export function classicalGenerators(n: number, M: number): number[][] | undefined {
  if (M > 2 * n) return undefined;
  const simplexSize = M <= n + 1 ? M : primeFactors(M)[0];
  const b = [1];
  for (let entry = 2; 2 * entry <= M; entry++) {
    const isSignBlock = n % 2 === 1 && 2 * entry === M;
    if (entry % simplexSize !== 0 && !isSignBlock) b.push(entry);
  }
  if (b.length > n >> 1) return undefined;
  while (b.length < n >> 1) b.push(0);
  return [b];
}
