import { meetsRankin } from "./bounds.js";
import type { Code } from "./code.js";
import { blockWeights, forEachSquaredDistance, squaredChord } from "./distances.js";
import { blockAngles, factorGroup, groupOrder } from "./group.js";
import { mod } from "./integers.js";
import { checkCode } from "./shape.js";

export interface Verdict {
  valid: boolean;
  /** Each claim that does not hold, in words. */
  problems: string[];
  /** The distance that x really has; null if the group is not of order M. */
  d: number | null;
  /** The most that the certificate allows any x; null if it proves nothing. */
  certified: number | null;
}

/** Recomputes the order, the distance and the certificate. Throws an InputError for what is not a code at all. */
export function verify(value: Code): Verdict {
  const code = checkCode(value);
  const { n, M, x, d, mu } = code;
  const problems: string[] = [];
  const length = Math.hypot(...x);
  if (!(Math.abs(length - 1) < 1e-12)) problems.push(`x has length ${length}, not 1`);
  const rightMu = M % 2 === 0 ? -1 : 1;
  if (n % 2 === 1 && mu !== rightMu) problems.push(`mu is ${mu}, but M = ${M} needs ${rightMu}`);

  const factors = factorGroup(code);
  if (groupOrder(factors) !== M) {
    problems.push(`the group has ${groupOrder(factors)} elements, not M = ${M}`);
    return { valid: false, problems, d: null, certified: null };
  }
  let least = Infinity;
  forEachSquaredDistance(M, factors, blockWeights(x), (squaredDistance) => {
    if (squaredDistance < least) least = squaredDistance;
  });
  const distance = Math.sqrt(least);
  if (!(d > 0 && Math.abs(distance - d) <= 1e-9 * d))
    problems.push(`d is given as ${d}, but x has distance ${distance}`);

  const ceiling = certifiedCeiling(code, problems);
  if (ceiling !== null && !(ceiling - least <= 1e-8 * least + 1e-13)) {
    problems.push(`the certificate allows d up to ${Math.sqrt(ceiling)}, above ${distance}`);
  }
  if (code.optimal && !meetsRankin(n, M, distance * (1 + 1e-9)) && !claimsExactSearch(code)) {
    problems.push("optimal is true, but d is under Rankin's bound and no finished exact search is recorded");
  }
  return { valid: problems.length === 0, problems, d: distance, certified: ceiling && Math.sqrt(ceiling) };
}

/** Only running the search again could check this claim. */
function claimsExactSearch({ search }: Code): boolean {
  return search?.covered === undefined ? search?.method === "exact" : search.covered === 1;
}

/** Weak duality: no x has d² above the largest column of a convex combination of rows. */
function certifiedCeiling(code: Code, problems: string[]): number | null {
  const { M, certificate } = code;
  const total = certificate.reduce((sum, { multiplier }) => sum + multiplier, 0);
  if (!(total > 0 && total < Infinity) || certificate.some(({ multiplier }) => multiplier < 0)) {
    problems.push("the certificate's multipliers must not be negative, and must have a positive sum");
    return null;
  }
  const generators = blockAngles(code);
  const columns = generators[0].map(() => 0);
  for (const { element, multiplier } of certificate) {
    const angles = columns.map((_, block) =>
      element.reduce((angle, exponent, index) => (angle + mod(exponent, M) * generators[index][block]) % M, 0),
    );
    if (angles.every((angle) => angle === 0)) {
      problems.push(`the certificate's element [${element}] is the identity`);
      return null;
    }
    for (const [block, angle] of angles.entries()) columns[block] += (multiplier / total) * squaredChord(angle, M);
  }
  return Math.max(...columns);
}
