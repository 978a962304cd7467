import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";

/**
 * The powers of a unit mod M, up to sign. An entry of a walk stands for its products with all of them, which share one
 * weight. The rows then come in equal sets too. With a size of 1 there is no symmetry.
 */
export class Symmetry {
  private readonly powers: Span<f64> = reserve<f64>(this.size);
  private readonly reciprocal: f64 = 1.0 / this.M;

  constructor(
    readonly M: i32,
    unit: i32,
    readonly size: i32,
  ) {
    this.powers[0] = 1;
    for (let power = 1; power < size; power++) this.powers[power] = this.image(unit, power - 1);
  }

  /** The value times that power of the unit, from 0 to M/2. */
  image(value: i32, power: i32): i32 {
    const product = this.powers[power] * value;
    return <i32>abs(product - this.M * nearest(product * this.reciprocal));
  }

  /** The angles that the entries stand for, newly reserved. */
  imagesOf(entries: Span<i32>, length: i32): Span<i32> {
    const angles = reserve<i32>(length * this.size);
    for (let j = 0; j < length * this.size; j++) angles[j] = this.image(entries[j / this.size], j % this.size);
    return angles;
  }

  /** Whether the value stands for its set, as the least member. */
  isLeast(value: i32): bool {
    for (let power = 1; power < this.size; power++) if (this.image(value, power) < value) return false;
    return true;
  }
}
