import { Span } from "../../memory/span";
import { BestFirstWalk } from "../best-first";
import { COSET_AGEING, COSET_MARGIN, COSET_REFIT_GAIN, LEAST_BETA, SURE_GAIN, tilt } from "../tuning";
import { Correlation } from "./correlation";
import { Periods } from "./periods";

/** Over unions of cosets. Its entries are shifts: the logarithm of one member of each coset. */
export class CosetWalk extends BestFirstWalk {
  private readonly correlation: Correlation = new Correlation(this.periods);
  private readonly planes: i32 = this.periods.subgroup.blocks * this.periods.cosets;
  private removal: i32 = 0;

  constructor(
    private readonly periods: Periods,
    start: Span<i32>,
  ) {
    super(start, periods.cosets);
    this.work += <f64>periods.length * (20 + 2 * periods.subgroup.blocks);
    this.solveEntries();
  }

  step(): bool {
    if (this.hasOutgrownFit()) this.refit();
    if (this.length === 2) {
      this.tryPairs();
      return this.hasOutgrownFit();
    }
    // The cosets take turns, but for the last one changed: its other replacements are in the frontier.
    this.removal = (this.removal + 1) % this.length;
    if (this.removal === this.frontier.lastChange) this.removal = (this.removal + 1) % this.length;
    this.addNeighbours(this.removal);
    this.steps++;
    if (isNaN(this.frontier.takeBest(this.entries, null))) return false;
    this.solveEntries();
    return true;
  }

  private passWork(): f64 {
    return 2500 + 0.1 * this.periods.length * (this.length + 2);
  }

  private solveEntries(): void {
    this.keepIfBest(this.periods.solve(this.entries, this.bestSquaredDistance * SURE_GAIN));
    this.work += this.passWork() + 150 * this.length * this.length;
  }

  private hasOutgrownFit(): bool {
    return this.bestSquaredDistance > this.fittedTo * COSET_REFIT_GAIN;
  }

  private refit(): void {
    this.fittedTo = this.bestSquaredDistance;
    this.correlation.aim(this.fittedTo + (2 * COSET_MARGIN) / (this.planes * (tilt(this.fittedTo) + LEAST_BETA)));
    this.frontier.clear();
    this.work += 2.0 * this.periods.length;
  }

  private score(coset: i32): void {
    this.correlation.score(this.entries, coset);
    this.work += this.passWork() + 3000 + 3.2 * this.correlation.rowsScored;
  }

  private addNeighbours(coset: i32): void {
    const ranking = this.correlation.ranking;
    const present = this.entries[coset];
    this.score(coset);
    for (let at = 0; at < ranking.count; at++) {
      this.entries[coset] = ranking.choices[at];
      this.frontier.add(this.entries, null, coset, Math.log(1 + ranking.scores[at]) - COSET_AGEING * this.steps);
    }
    this.entries[coset] = present;
  }

  /** Turning both cosets gives the same code, so all that is left to choose is the second. */
  private tryPairs(): void {
    const ranking = this.correlation.ranking;
    this.score(1);
    for (let at = 0; at < ranking.count; at++) {
      this.entries[1] = ranking.choices[at];
      this.solveEntries();
    }
  }
}
