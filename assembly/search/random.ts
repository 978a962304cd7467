import { GOLDEN, mixed } from "../maths/split-mix";

/** A seeded stream of numbers. Neighbouring seeds give unrelated streams. */
export class Random {
  private state: u64 = 0;

  restart(seed: u64): void {
    this.state = mixed(seed + GOLDEN);
  }

  /** Uniform from 0 up to 1. */
  fraction(): f64 {
    this.state += GOLDEN;
    return <f64>(mixed(this.state) >> 12) * f64.EPSILON;
  }

  /** Uniform from 1 to `most`. */
  upTo(most: i32): i32 {
    return 1 + <i32>(this.fraction() * most);
  }
}
