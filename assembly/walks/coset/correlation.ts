// Scores every replacement of one coset, by a cyclic correlation in bytes.
//
// A shift's score is the sum over the rows of how far they stay under a target distance. The rows that lack most
// come first, so that a batch of 128 shifts can be given up after a few dozen rows.
import { reserve } from "../../memory/arena";
import { roundUp, Span } from "../../memory/span";
import { Ranking } from "../ranking";
import { OVERRUN, Periods } from "./periods";

const KEPT = 3;
/** With two cosets, one scoring covers every code of this prime, so more of the best are worth a look. */
const KEPT_OF_PAIRS = 24;
/** Rows that lack less than the neediest so many are rarely left short. */
const WANTED_ROWS = 700;
const MOST_ROWS = 2048;
const ROWS_BETWEEN_CHECKS = 16;
const BATCH = 128;

export class Correlation {
  /** The best shifts of the last scoring, and its rows times its batches. */
  readonly ranking: Ranking = new Ranking(this.periods.cosets === 2 ? KEPT_OF_PAIRS : KEPT);
  rowsScored: i32 = 0;

  private target: f64 = 0;
  private bytesPerUnit: f64 = 0;
  /** What a coset adds to a row, in bytes. */
  private readonly supplies: Span<u8> = reserve<u8>(2 * this.periods.length + OVERRUN);
  /** The least lack for which a row is listed. It drifts so that about WANTED_ROWS are. */
  private leastLack: i32 = 1;
  private rowCount: i32 = 0;
  private readonly listedRows: Span<i32> = reserve<i32>(MOST_ROWS + 16);
  private readonly listedLacks: Span<u8> = reserve<u8>(MOST_ROWS + 16);
  private readonly sortedRows: Span<i32> = reserve<i32>(MOST_ROWS + 16);
  private readonly sortedLacks: Span<u8> = reserve<u8>(MOST_ROWS + 16);
  private readonly places: Span<i32> = reserve<i32>(256);
  private readonly batchScores: Span<u8> = reserve<u8>(BATCH);

  constructor(private readonly periods: Periods) {}

  aim(squaredDistance: f64): void {
    const table = this.periods.table;
    const supplies = this.supplies;
    this.target = squaredDistance;
    // No row lacks the whole target, and no coset can add more than 4/cosets.
    this.bytesPerUnit = 255 / min(0.8 * squaredDistance, 4.0 / this.periods.cosets);
    const factor = <f32>(this.bytesPerUnit / this.periods.cosets);
    for (let at = 0, end = 2 * this.periods.length + OVERRUN; at < end; at++) {
      supplies[at] = <u8>min(255, <i32>(table[at] * factor + 0.5));
    }
  }

  /** Ranks the shifts to put in the place of shifts[removed]. */
  score(shifts: Span<i32>, removed: i32): void {
    const periods = this.periods;
    for (let at = 0; at < periods.cosets; at++) periods.weights[at] = at === removed ? 0 : 1 / <f32>periods.cosets;
    while (!this.listNeedyRows(shifts) && this.leastLack < 255) this.leastLack += 4;
    if (this.rowCount > WANTED_ROWS) this.leastLack++;
    else if (this.leastLack > 1) this.leastLack--;
    this.sortRows();
    this.ranking.count = 0;
    this.rowsScored = 0;
    for (let first = 0, bar = 255; first < periods.length; first += BATCH) {
      if (!this.scoreBatch(first, bar)) continue;
      const scores = this.batchScores;
      for (let at = 0, end = min(periods.length - first, BATCH); at < end; at++) {
        if (<i32>scores[at] >= bar || first + at === shifts[removed]) continue;
        this.ranking.insert(first + at, scores[at]);
        bar = <i32>min<f32>(255, this.ranking.bar());
      }
    }
  }

  /** False if there are too many to list. */
  private listNeedyRows(shifts: Span<i32>): bool {
    const periods = this.periods;
    const bar = <f32>(this.target - this.leastLack / this.bytesPerUnit);
    let count = 0;
    for (let row = 0, length = periods.length; row < length && count <= MOST_ROWS; row += 16) {
      for (let bits = inline.always(periods.sumRows(shifts, row, bar)); bits !== 0; bits &= bits - 1) {
        const lack = (this.target - periods.sums[ctz(bits)]) * this.bytesPerUnit;
        this.listedRows[count] = row + ctz(bits);
        this.listedLacks[count++] = <u8>min(255, <i32>(lack + 0.5));
      }
    }
    this.rowCount = count;
    return count <= MOST_ROWS;
  }

  /** A counting sort, the greatest lack first. */
  private sortRows(): void {
    const places = this.places;
    const lacks = this.listedLacks;
    const rowCount = this.rowCount;
    places.clear(256);
    for (let at = 0; at < rowCount; at++) places[lacks[at]] += 1;
    for (let lack = 255, place = 0; lack >= 0; lack--) {
      const count = places[lack];
      places[lack] = place;
      place += count;
    }
    for (let at = 0; at < rowCount; at++) {
      const place = places[lacks[at]];
      places[lacks[at]] = place + 1;
      this.sortedRows[place] = this.listedRows[at];
      this.sortedLacks[place] = lacks[at];
    }
  }

  /** Writes the scores of the batch of shifts from `first`, as far as they stay under the bar. False if none does. */
  private scoreBatch(first: i32, bar: i32): bool {
    const rows = max(this.scoreHalf(first, 0, bar), this.scoreHalf(first, BATCH / 2, bar));
    this.rowsScored += roundUp(min(rows, this.rowCount), ROWS_BETWEEN_CHECKS);
    return rows > this.rowCount;
  }

  /** The registers hold only half a batch. Returns the rows after which all reached the bar, or more than there are. */
  private scoreHalf(first: i32, half: i32, bar: i32): i32 {
    const bars = i8x16.splat(<i8>bar);
    const table = this.supplies.from(first + half);
    const rows = this.sortedRows;
    const lacks = this.sortedLacks;
    let sum0 = i8x16.splat(0);
    let sum1 = sum0;
    let sum2 = sum0;
    let sum3 = sum0;
    let at = 0;
    let isOpen = true;
    for (const count = this.rowCount; at < count && isOpen; ) {
      for (const end = min(count, at + ROWS_BETWEEN_CHECKS); at < end; at++) {
        const lack = v128.load8_splat(lacks.address(at));
        const supply = table.address(rows[at], BATCH / 2);
        sum0 = i8x16.add_sat_u(sum0, i8x16.sub_sat_u(lack, v128.load(supply)));
        sum1 = i8x16.add_sat_u(sum1, i8x16.sub_sat_u(lack, v128.load(supply, 16)));
        sum2 = i8x16.add_sat_u(sum2, i8x16.sub_sat_u(lack, v128.load(supply, 32)));
        sum3 = i8x16.add_sat_u(sum3, i8x16.sub_sat_u(lack, v128.load(supply, 48)));
      }
      isOpen = v128.any_true(i8x16.sub_sat_u(bars, i8x16.min_u(i8x16.min_u(sum0, sum1), i8x16.min_u(sum2, sum3))));
    }
    const scores = this.batchScores.from(half);
    scores.setVector(0, sum0);
    scores.setVector(16, sum1);
    scores.setVector(32, sum2);
    scores.setVector(48, sum3);
    return at + <i32>isOpen;
  }
}
