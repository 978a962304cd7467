import { Group } from "../group/group";
import { Span } from "../memory/span";
import { Scanner } from "../rows/scanner";
import { Shortlist } from "../rows/shortlist";
import { POOL_BATCHES } from "../tuning";
import { RowSource } from "./row-source";

/** The most violated rows, by a scan. What its precision cannot place is measured again in f64. */
export class ScannedRows extends RowSource {
  constructor(
    private readonly group: Group,
    private readonly shortlist: Shortlist,
    readonly scan: Scanner,
  ) {
    super(shortlist.elements, POOL_BATCHES * shortlist.size, scan.stripCount);
  }

  list(weights: Span<f64>, limit: f64): i32 {
    this.searches++;
    return this.listPart(weights, limit, 0, this.partCount);
  }

  listPart(weights: Span<f64>, limit: f64, first: i32, end: i32): i32 {
    this.shortlist.start(limit);
    this.scan.aim(weights, null);
    this.offerStrips(weights, limit, first, end);
    return this.shortlist.trim();
  }

  /** Goes on with a search whose scan is aimed. Returns how many rows it had to measure again. */
  offerStrips(weights: Span<f64>, limit: f64, first: i32, end: i32): i32 {
    const scan = this.scan;
    const shortlist = this.shortlist;
    let measured = 0;
    const doubt = 2 * scan.scoreError;
    // A rough value is enough to rank a row that is violated beyond doubt, but not to find the one nearest row.
    const trustedBelow = shortlist.size > 1 ? limit - doubt : 0;
    for (let strip = first; strip < end; strip++) {
      const hits = scan.scanStrip(strip, 1 - shortlist.limit / 2);
      for (let hit = 0; hit < hits; hit++) {
        const element = scan.hitElements[hit];
        const screened = 2 - 2 * scan.hitScores[hit];
        if (element === 0 || screened - doubt >= shortlist.limit) continue;
        const isTrusted = screened < trustedBelow && screened > 50 * doubt;
        measured += <i32>!isTrusted;
        shortlist.offer(element, isTrusted ? screened : this.group.squaredDistanceOf(element, weights));
      }
    }
    return measured;
  }
}
