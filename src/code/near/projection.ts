// A block with next to no weight adds a dimension to the enumeration, and prunes nothing. Where the other blocks
// decide its angle, it can be left out until a point is measured.

import type { Group } from "../../group/group.js";
import { angleLattice, type Basis } from "./basis.js";
import { isLight } from "./cover.js";

export interface Projection {
  /** It has a row for each block that is enumerated. Their columns come first, then those that are only carried. */
  basis: Basis;
  /** In the order of the columns. */
  weights: number[];
}

export function project(group: Group, weights: number[], limit: number): Projection {
  const heaviestFirst = [...weights.keys()].sort((first, second) => weights[second] - weights[first]);
  const triangle = angleLattice(group, heaviestFirst);
  // A whole turn on the diagonal says that no element turns this block without turning a heavier one.
  const carried = heaviestFirst.filter(
    (block, at) => isLight(weights[block], limit, weights.length) && triangle[at][at] === BigInt(group.M),
  );
  const kept = heaviestFirst.filter((block) => !carried.includes(block));
  const columns = [...kept, ...carried];
  return { basis: angleLattice(group, columns).slice(0, kept.length), weights: columns.map((block) => weights[block]) };
}
