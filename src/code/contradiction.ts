// A distance is checked and a finished search is only on record, so where the two disagree the distance wins.

import { isInScope } from "./family.js";
import { type Claimant, describeClaim, exceeds, optimalityOf, recordedScope } from "./proof.js";

export interface Contradiction<Compared extends Claimant = Claimant> {
  /** The code that is recorded as optimal. */
  claim: Compared;
  /** The best of the codes that it covers and that beat it. */
  better: Compared;
}

export function contradictionsAmong<Compared extends Claimant>(
  claims: Compared[],
  rivals: Compared[] = claims,
): Contradiction<Compared>[] {
  const bestFirst = rivals.toSorted((first, second) => second.d - first.d);
  return claims
    .filter((claim) => optimalityOf(claim) === "claimed")
    .flatMap((claim) => {
      const scope = recordedScope(claim);
      const better = bestFirst.find((rival) => isInScope(rival, scope));
      return better && exceeds(better.d, claim.d) ? [{ claim, better }] : [];
    });
}

/** The codes, with `optimal` switched off where it is contradicted. */
export function withdrawn<Compared extends Claimant>(codes: Compared[], contradictions: Contradiction[]): Compared[] {
  const refuted = new Set(contradictions.map(({ claim }) => claim));
  return codes.map((code) => (refuted.has(code) ? { ...code, optimal: false } : code));
}

export function describeContradiction({ claim, better }: Contradiction): string {
  const generators = better.generators.map((b) => `(${b.join(",")})`).join(", ");
  return (
    `contradiction at n = ${claim.n}: d = ${claim.d} is recorded as ${describeClaim(claim)}, ` +
    `but M = ${better.M}, b = ${generators} has d = ${better.d}; the claim is false`
  );
}
