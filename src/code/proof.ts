// What `optimal` means: what is proven, over which groups and which orders. Nothing else decides or words it.
import { InputError, shown } from "../base/errors.js";
import { checkChoice, checkOrder, MAX_ORDER } from "../base/limits.js";
import { blocksOf, type GroupSpec } from "../group/blocks.js";
import { meetsRankin } from "./bounds.js";
import type { Code, SearchRecord } from "./code.js";

interface FamilyTraits {
  groups: string;
  takesOddN: boolean;
  holds(spec: GroupSpec): boolean;
}

/** From the narrowest to the widest: each includes those before it. */
const TRAITS = {
  cyclic: { groups: "cyclic groups", takesOddN: true, holds: ({ generators }) => generators.length === 1 },
  commutative: { groups: "commutative groups of rotation blocks", takesOddN: false, holds: () => true },
} satisfies Record<string, FamilyTraits>;

export type Family = keyof typeof TRAITS;
export const FAMILIES = Object.keys(TRAITS) as Family[];

/** The groups that a question is about, or that a proof covers. */
export interface Scope {
  n: number;
  family: Family;
  leastOrder: number;
  mostOrder: number;
}

/** The part of a code that its claim rests on. */
export type Claimant = Pick<Code, "n" | "M" | "generators" | "d" | "optimal" | "search">;

/** Rankin's bound can be checked on the spot, so it is `proven`. A finished exact search is only on record. */
export type Optimality = "proven" | "claimed" | "none";

/** The methods whose tasks can add up to every case. */
const EXHAUSTIVE_METHODS = ["exact", "auto"];
/** No task of theirs is a random draw. */
const DRAWING_METHODS = ["uniform", "shell"];

/** Two solves of one group may differ by the certificate's allowance. */
const TIE = 1e-8;

/** Whether one distance is larger than another by more than rounding explains. */
export function exceeds(d: number, other: number): boolean {
  return d * (1 - TIE) > other;
}

export function groupsOf(family: Family): string {
  return TRAITS[family].groups;
}

/** The narrowest that holds the group as it is written. */
export function familyOf(spec: GroupSpec): Family {
  return FAMILIES.find((family) => TRAITS[family].holds(spec)) as Family;
}

export function includesFamily(wider: Family, narrower: Family): boolean {
  return FAMILIES.indexOf(wider) >= FAMILIES.indexOf(narrower);
}

/** What a search or a look-up asks about. Throws an InputError where that is no question. */
export function scopeOf(question: { n: number; M: number; atLeast?: boolean; group?: Family }): Scope {
  const { n, atLeast = false } = question;
  const M = checkOrder(question.M);
  if (typeof atLeast !== "boolean") throw new InputError(`atLeast is ${shown(atLeast)}; expected true or false`);
  const family = checkChoice("the group", question.group ?? "cyclic", FAMILIES);
  if (blocksOf({ n }).signs > 0 && !TRAITS[family].takesOddN) {
    throw new InputError(`n is ${n}; expected an even n for ${groupsOf(family)}`);
  }
  return { n, family, leastOrder: M, mostOrder: atLeast ? Math.min(MAX_ORDER, Math.floor((21 * M) / 20)) : M };
}

export function isInScope(spec: GroupSpec, { n, family, leastOrder, mostOrder }: Scope): boolean {
  return spec.n === n && spec.M >= leastOrder && spec.M <= mostOrder && includesFamily(family, familyOf(spec));
}

export function describeScope({ family, leastOrder, mostOrder }: Scope): string {
  return `${groupsOf(family)} of order ${leastOrder}${mostOrder > leastOrder ? ` to ${mostOrder}` : ""}`;
}

/** What the code's search asked about. Throws an InputError if the code is no answer to that. */
export function recordedScope(code: Omit<Claimant, "optimal">): Scope {
  const { n, M, search } = code;
  if (!search) return { n, family: familyOf(code), leastOrder: M, mostOrder: M };
  const scope = scopeOf({ n, M: search.M ?? M, atLeast: search.atLeast, group: search.group });
  if (isInScope(code, scope)) return scope;
  const written = `${code.generators.length > 1 ? `${code.generators.length} generators and ` : ""}${M} points`;
  throw new InputError(`the search was among ${describeScope(scope)}, but the code has ${written}`);
}

/** Why nothing supports calling the code optimal, if nothing does. The code's own `optimal` plays no part. */
export function objectionTo(code: Omit<Claimant, "optimal">): string | undefined {
  let scope: Scope;
  try {
    scope = recordedScope(code);
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
  if (meetsRankin(code.n, scope.leastOrder, code.d)) return undefined;
  const gap = code.search ? gapIn(code.search) : "no search is recorded";
  return gap && `d is under Rankin's bound for M = ${scope.leastOrder}, and ${gap}`;
}

/** What keeps a record from being that of a finished exact search. */
function gapIn({ method, foundBy, M, candidates, task, covered, shard, time }: SearchRecord): string | undefined {
  if (!EXHAUSTIVE_METHODS.includes(method)) return `the method ${shown(method)} does not examine every group`;
  if (shard !== undefined) return "the record is that of one shard";
  if (covered !== 1) return `the share of the cases covered is ${shown(covered ?? 0)}, not 1`;
  if (time !== undefined) return "the search ran out of time";
  if (M === undefined) return "the record lacks the M asked for";
  if (DRAWING_METHODS.includes(foundBy)) return `the method ${method} finds no code by ${shown(foundBy)}`;
  if (!(Number.isInteger(candidates) && Number.isInteger(task) && candidates > Math.max(0, task))) {
    return `the winning task, ${shown(task)}, is not among the ${shown(candidates)} that were done`;
  }
  return undefined;
}

/** The code, with `optimal` set to what its d and its record support. */
export function judged<Judged extends Claimant>(code: Judged): Judged {
  return { ...code, optimal: objectionTo(code) === undefined };
}

export function optimalityOf(code: Claimant): Optimality {
  if (!code.optimal || objectionTo(code) !== undefined) return "none";
  return meetsRankin(code.n, recordedScope(code).leastOrder, code.d) ? "proven" : "claimed";
}

/** Whether the code's claim answers a question, which may differ from the one that its search asked. */
export function isOptimalIn(code: Claimant, asked: Scope): boolean {
  if (optimalityOf(code) === "none" || !isInScope(code, asked)) return false;
  if (meetsRankin(code.n, asked.leastOrder, code.d)) return true;
  const { family, leastOrder, mostOrder } = recordedScope(code);
  return includesFamily(family, asked.family) && leastOrder <= asked.leastOrder && mostOrder >= asked.mostOrder;
}

/** Such as "optimal among cyclic groups of order 100"; nothing for a code with no claim. */
export function describeClaim(code: Claimant): string | undefined {
  const optimality = optimalityOf(code);
  if (optimality === "none") return undefined;
  const scope = recordedScope(code);
  if (optimality === "claimed") return `optimal among ${describeScope(scope)}`;
  return `optimal among all codes of ${scope.leastOrder} or more points`;
}
