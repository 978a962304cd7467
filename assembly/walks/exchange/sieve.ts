import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { SHORTLISTED } from "../tuning";

/** Picks, from all M/2 entries, the few that may suit the vacant place. */
export abstract class Sieve {
  count: i32 = 0;
  readonly choices: Span<i32> = reserve<i32>(SHORTLISTED);

  /** Returns the work, in nanoseconds. */
  abstract sift(entries: Span<i32>, vacant: i32, step: i32): f64;
}
