import { Element } from "../group/group";
import { reserve } from "../memory/arena";
import { Span } from "../memory/span";

/**
 * Scores the elements of a group a strip at a time, without storing the matrix. The score of an element is
 * Σ_j Re(amplitude_j · e^{iθ_j}). With the weights y as amplitudes it is 1 − d²/2.
 */
export abstract class Scanner {
  stripCount: i32 = 0;
  /** No score that a strip reports is further than this from the truth. */
  scoreError: f64 = 0;
  /** What the last strip found. */
  readonly hitElements: Span<Element> = reserve<Element>(this.mostHits);
  readonly hitScores: Span<f64> = reserve<f64>(this.mostHits);

  constructor(private readonly mostHits: i32) {}

  /** Sets the amplitudes, whose moduli must sum to 1. Without imaginary parts, pass null. */
  abstract aim(real: Span<f64>, imaginary: Span<f64> | null): void;

  /** Lists every element of the strip whose true score reaches the floor, and a few just under. Returns how many. */
  abstract scanStrip(strip: i32, floor: f64): i32;
}
