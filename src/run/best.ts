import { meetsRankin } from "../code/bounds.js";
import type { Code } from "../code/code.js";
import { checkChoice, checkDimension, checkOrder, checkPositive } from "../code/limits.js";
import { solveWith } from "../code/solve.js";
import { InputError } from "../core/errors.js";
import { catalogueEntries, type Entry, LEAST_GAIN } from "../formats/catalogue.js";
import { createJob, FAMILIES, type Family, largestOrder } from "../search/job.js";
import { localCore } from "./pool.js";

export interface BestOptions {
  n: number;
  M?: number;
  /** In place of M: asks for the most points with at least this d. */
  distance?: number;
  /** Allows up to 5% more points than M, where that gives a larger d. */
  atLeast?: boolean;
  /** Default: cyclic. The commutative groups include the cyclic ones. */
  group?: Family;
}

/** The catalogue's code, or nothing where it has none. */
export function best(options: BestOptions): Code | undefined {
  const entry = bestEntry(options);
  if (!entry) return undefined;
  const { n, M, generators, optimal, search } = entry;
  return { ...solveWith(localCore(), { n, M, generators }), optimal, search };
}

/** The entries of one dimension whose group belongs to the family. */
export function familyEntries({ n, group = "cyclic" }: Pick<BestOptions, "n" | "group">): Entry[] {
  checkChoice("the group", group, FAMILIES);
  return catalogueEntries(checkDimension(n)).filter(({ generators }) => group !== "cyclic" || generators.length === 1);
}

export function bestEntry(options: BestOptions, entries: Entry[] = familyEntries(options)): Entry | undefined {
  const { n, M, distance, atLeast, group } = options;
  if ((M === undefined) === (distance === undefined)) throw new InputError("expected either M or a distance");
  if (M === undefined) {
    if (atLeast) throw new InputError("at-least goes with M; a distance gives the most points already");
    const least = checkPositive("the distance", distance);
    const sizes = entries.filter(({ d }) => d >= least).map((entry) => entry.M);
    if (sizes.length === 0) return undefined;
    return bestEntry(
      { n, M: Math.max(...sizes), group },
      entries.filter(({ d }) => d >= least),
    );
  }
  const most = largestOrder(createJob({ n, M: checkOrder(M), atLeast, group }));
  // A proof for a narrower family than the one asked about proves nothing here.
  const isProven = ({ optimal, search, d }: Entry): boolean =>
    optimal &&
    (meetsRankin(n, M, d) ||
      ((!atLeast || (search.atLeast === true && search.M === M)) &&
        (group !== "commutative" || search.group === group)));
  return entries
    .filter((entry) => entry.M >= M && entry.M <= most)
    .map((entry) => ({ ...entry, optimal: isProven(entry) }))
    .reduce<Entry | undefined>((held, entry) => (!held || improves(entry, held) ? entry : held), undefined);
}

/** By a larger d, or by a proof for the same d. */
export function improves(entry: Entry, held: Entry): boolean {
  return entry.d > held.d + LEAST_GAIN || (entry.optimal && !held.optimal && entry.d >= held.d - LEAST_GAIN);
}
