import { type BestOptions, betterInWiderFamily } from "../catalogue/best.js";
import type { Entry } from "../catalogue/entries.js";
import type { Code } from "../code/code.js";
import { familyOf, scopeOf } from "../code/family.js";
import { digits } from "./describe.js";
import { warn } from "./output.js";

/** Tells a user who asked for a narrow family what a wider one would give. It never changes a result. */
export function mentionWiderFamily(
  code: Code,
  { M = code.M, atLeast, group }: Pick<BestOptions, "M" | "atLeast" | "group">,
  entries?: Entry[],
): void {
  const { n } = code;
  const entry = betterInWiderFamily(scopeOf({ n, M, atLeast, group }), code.d, entries);
  if (!entry) return;
  const gain = (100 * (entry.d / code.d - 1)).toFixed(1);
  const command = `groupcode best -n ${n} -M ${entry.M} --group ${familyOf(entry)}`;
  warn(`the catalogue has d = ${digits(entry.d)}, ${gain}% more, in a wider family: ${command}`);
}
