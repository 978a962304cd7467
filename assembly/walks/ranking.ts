import { reserve } from "../memory/arena";
import { Span } from "../memory/span";

/** The few choices with the lowest scores, lowest first. */
export class Ranking {
  count: i32 = 0;
  readonly choices: Span<i32> = reserve<i32>(this.size);
  readonly scores: Span<f32> = reserve<f32>(this.size);

  constructor(private readonly size: i32) {}

  /** The score that a choice must be under to get in. */
  bar(): f32 {
    return this.count < this.size ? f32.MAX_VALUE : this.scores[this.size - 1];
  }

  has(choice: i32): bool {
    for (let at = 0; at < this.count; at++) if (this.choices[at] === choice) return true;
    return false;
  }

  hasScore(score: f32): bool {
    for (let at = 0; at < this.count; at++) if (abs(this.scores[at] - score) <= 1e-5 * abs(score)) return true;
    return false;
  }

  insert(choice: i32, score: f32): void {
    let at = this.count < this.size ? this.count++ : this.size - 1;
    for (; at > 0 && this.scores[at - 1] > score; at--) {
      this.scores[at] = this.scores[at - 1];
      this.choices[at] = this.choices[at - 1];
    }
    this.scores[at] = score;
    this.choices[at] = choice;
  }
}
