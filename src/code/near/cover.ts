// The angles θ with Σ y·4 sin²(θ/2) under a limit do not form a convex set. This covers them with ellipsoids of one
// shape: one for each set of blocks that turn wide, centred on half a turn in those blocks.

import type { GramSchmidt } from "./basis.js";

/** In radians. A smaller angle makes tighter ellipsoids, and more of them. */
const WIDE = 2;
const WIDE_CHORD = chord(WIDE);

/** How one block's term is bounded from below. */
export interface BlockBound {
  /** The term is at least stiffness·θ² − slack, while the block does not turn wide. */
  stiffness: number;
  slack: number;
  /** The largest |θ| that is not wide, as a share of a whole turn. */
  narrowTurns: number;
  /** When it turns wide, the term is at least this. Infinity if it cannot. */
  wideTerm: number;
  /** It is then also at least wideOffset + stiffness·(π − |θ|)². */
  wideOffset: number;
}

function chord(radians: number): number {
  return 4 * Math.sin(radians / 2) ** 2;
}

/** Such a block adds less than its share of the limit, however it turns. */
export function isLight(weight: number, limit: number, blocks: number): boolean {
  return 4 * weight < limit / blocks;
}

/** The bounds hold for every element under the limit, since the chord is concave in θ² up to half a turn. */
export function boundBlocks(weights: number[], limit: number): BlockBound[] {
  const fairShare = limit / weights.length;
  return weights.map((weight) => {
    const neverWide = { narrowTurns: 0.5, wideTerm: Infinity, wideOffset: Infinity };
    // So light a block would make the ellipsoids endless, and double their number. It is lent some weight.
    if (isLight(weight, limit, weights.length)) {
      return { ...neverWide, stiffness: fairShare / Math.PI ** 2, slack: fairShare - 4 * weight };
    }
    if (weight * WIDE_CHORD > limit) {
      const widest = 2 * Math.asin(Math.sqrt(limit / weight) / 2);
      return { ...neverWide, stiffness: limit / widest ** 2, slack: 0 };
    }
    const wideTerm = weight * WIDE_CHORD;
    const stiffness = wideTerm / WIDE ** 2;
    const wideOffset = wideTerm - stiffness * (Math.PI - WIDE) ** 2;
    return { stiffness, slack: 0, narrowTurns: WIDE / (2 * Math.PI), wideTerm, wideOffset };
  });
}

export function totalSlack(bounds: BlockBound[]): number {
  return bounds.reduce((sum, { slack }) => sum + slack, 0);
}

const TERM_BINS = 64;

/** About how many steps the enumeration takes, by the volumes of the ellipsoids' shadows. */
export function expectedSteps(bounds: BlockBound[], { coordinates }: GramSchmidt, limit: number): number {
  // How many sets of wide blocks use up each share of the limit.
  const sets = new Float64Array(TERM_BINS).fill(1, 0, 1);
  for (const { wideTerm } of bounds) {
    const shift = Math.max(1, Math.round((TERM_BINS * wideTerm) / limit));
    for (let bin = TERM_BINS - 1; bin >= shift; bin--) sets[bin] += sets[bin - shift];
  }
  const offsetShare = 1 - ((Math.PI - WIDE) / WIDE) ** 2;
  const heights = coordinates.map((along, row) => along[row]).reverse();
  return sets.reduce((steps, count, bin) => {
    const radius = Math.sqrt(limit * (1 - (offsetShare * bin) / TERM_BINS) + totalSlack(bounds));
    let [points, sum] = [1, 0];
    for (const [depth, height] of heights.entries()) {
      // A unit ball's volume grows by about this factor with each dimension.
      points = Math.max(1, (points * Math.sqrt((2 * Math.PI) / (depth + 1.5)) * radius) / height);
      sum += points;
    }
    return steps + (count * sum) / 2;
  }, 0);
}
