import { reserve } from "../memory/arena";
import { Span } from "../memory/span";
import { Frontier } from "./frontier";

/** A walk over lists of entries, each step to the most promising list that is one move from any visited. */
export abstract class BestFirstWalk {
  readonly best: Span<i32> = reserve<i32>(this.length);
  bestSquaredDistance: f64 = 0;
  /** Counted from the sizes of the loops, in about nanoseconds, so that it does not depend on the machine. */
  work: f64 = 50000;

  protected readonly entries: Span<i32> = reserve<i32>(this.length);
  protected readonly frontier: Frontier = new Frontier(this.length);
  protected steps: i32 = 0;
  /** The d² that the scores were last fitted to. */
  protected fittedTo: f64 = 0;

  constructor(
    start: Span<i32>,
    readonly length: i32,
  ) {
    this.entries.copy(start, length);
    this.best.copy(start, length);
    this.frontier.markSeen(start);
  }

  /** False when there is nowhere left to go. */
  abstract step(): bool;

  protected keepIfBest(squaredDistance: f64): void {
    if (squaredDistance <= this.bestSquaredDistance) return;
    this.bestSquaredDistance = squaredDistance;
    this.best.copy(this.entries, this.length);
  }
}
