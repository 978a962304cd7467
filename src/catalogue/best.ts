import { InputError } from "../base/errors.js";
import { checkChoice, checkDimension, checkPositive } from "../base/limits.js";
import type { Code } from "../code/code.js";
import { contradictionsAmong, describeContradiction, withdrawn } from "../code/contradiction.js";
import {
  FAMILIES,
  type Family,
  familyOf,
  includesFamily,
  isInScope,
  reachesDistance,
  type Scope,
  scopeOf,
} from "../code/family.js";
import { exceeds, isOptimalIn } from "../code/proof.js";
import { solveWith } from "../code/solve.js";
import { plainSpec } from "../group/blocks.js";
import { localCore } from "../threads/local-core.js";
import { catalogueEntries, type Entry } from "./entries.js";

export interface BestOptions {
  n: number;
  M?: number;
  /** In place of M: asks for the catalogue's largest code with at least this d. A larger one may exist. */
  distance?: number;
  /** Allows up to 5% more points than M, where that gives a larger d. */
  atLeast?: boolean;
  /** Default: cyclic. Each family includes the narrower ones. */
  group?: Family;
  /** Hears of an entry in question that is recorded as optimal, and that another entry beats. */
  onNote?: (note: string) => void;
}

/** The catalogue's code, or nothing where it has none. */
export function best(options: BestOptions): Code | undefined {
  const entry = bestEntry(options);
  return entry && codeOf(entry);
}

export function codeOf(entry: Entry): Code {
  return { ...solveWith(localCore(), plainSpec(entry)), optimal: entry.optimal, search: entry.search };
}

/** The entries of one dimension whose group belongs to the family. */
export function familyEntries(
  { n, group = "cyclic" }: Pick<BestOptions, "n" | "group">,
  entries: Entry[] = catalogueEntries(checkDimension(n)),
): Entry[] {
  checkChoice("the group", group, FAMILIES);
  return entries.filter((entry) => includesFamily(group, familyOf(entry)));
}

export function bestEntry(
  options: BestOptions,
  entries: Entry[] = catalogueEntries(checkDimension(options.n)),
): Entry | undefined {
  const { n, M, distance, atLeast, group, onNote } = options;
  if ((M === undefined) === (distance === undefined)) throw new InputError("expected either M or a distance");
  if (M === undefined) return largestEntry(options, entries);
  const scope = scopeOf({ n, M, atLeast, group });
  const answers = entries.filter((entry) => isInScope(entry, scope));
  const contradictions = contradictionsAmong(answers, entries);
  for (const contradiction of contradictions) onNote?.(describeContradiction(contradiction));
  return withdrawn(answers, contradictions)
    .map((entry) => ({ ...entry, optimal: isOptimalIn(entry, scope) }))
    .reduce<Entry | undefined>((held, entry) => (!held || improves(entry, held) ? entry : held), undefined);
}

/** A smaller gain is not worth a user's attention. */
const NOTABLE_GAIN = 1.01;

/** The catalogue's best answer to the same question in a wider family, if that is notably better than d. */
export function betterInWiderFamily(
  asked: Scope,
  d: number,
  entries: Entry[] = catalogueEntries(asked.n),
): Entry | undefined {
  const widest = { ...asked, family: FAMILIES[FAMILIES.length - 1] };
  return entries
    .filter((entry) => isInScope(entry, widest) && !isInScope(entry, asked) && entry.d > NOTABLE_GAIN * d)
    .sort((first, second) => second.d - first.d)[0];
}

/** It is never optimal: each proof is about the d of some orders, and none about the most points for a d. */
function largestEntry(options: BestOptions, entries: Entry[]): Entry | undefined {
  if (options.atLeast) throw new InputError("at-least goes with M; a distance gives the most points already");
  const least = checkPositive("the distance", options.distance);
  const wideEnough = entries.filter(({ d }) => reachesDistance(d, least));
  const sizes = familyEntries(options, wideEnough).map(({ M }) => M);
  if (sizes.length === 0) return undefined;
  const entry = bestEntry({ ...options, distance: undefined, M: Math.max(...sizes) }, wideEnough);
  return entry && { ...entry, optimal: false };
}

/** By a larger d, or by a proof for the same d. */
export function improves(entry: Entry, held: Entry): boolean {
  return exceeds(entry.d, held.d) || (entry.optimal && !held.optimal && !exceeds(held.d, entry.d));
}
