// A frame whose order may be as large as 2^52. Unlike Frame it keeps nothing for the minimal vectors, only the adjugate.
import { gcd } from "../../maths/gcd";
import { reserveZeroed } from "../../memory/arena";
import { Span } from "../../memory/span";

export class ExactFrame {
  determinant: i64 = 1;
  private readonly vectors: Span<f64> = reserveZeroed<f64>(this.planes * this.planes);
  private readonly adjugate: Span<i64> = reserveZeroed<i64>(this.planes * this.planes);

  /** Starts with the lattice's basis as the frame. */
  constructor(readonly planes: i32) {
    for (let j = 0; j < planes; j++) {
      this.vectors[j * planes + j] = 1;
      this.adjugate[j * planes + j] = 1;
    }
  }

  /** In the lattice's basis. */
  vector(j: i32): Span<f64> {
    return this.vectors.from(j * this.planes);
  }

  /** Each basis vector's angle in plane j, in steps of 2π/det F. */
  anglesIn(j: i32): Span<i64> {
    return this.adjugate.from(j * this.planes);
  }

  /** A lattice vector's angle in plane j. It is also the determinant that the frame would have with it in place j. */
  angleOf(vector: Span<f64>, j: i32): i64 {
    const angles = this.anglesIn(j);
    let sum: i64 = 0;
    for (let at = 0, planes = this.planes; at < planes; at++) sum += <i64>vector[at] * angles[at];
    return sum;
  }

  /** Bareiss's update. The new frame must span the space. */
  replace(moved: i32, vector: Span<f64>): void {
    const planes = this.planes;
    const before = this.determinant;
    const after = this.angleOf(vector, moved);
    const source = this.anglesIn(moved);
    const keep = <f64>after / <f64>before;
    for (let j = 0; j < planes; j++) {
      if (j === moved) continue;
      const angle = this.angleOf(vector, j);
      const take = <f64>angle / <f64>before;
      const target = this.anglesIn(j);
      for (let at = 0; at < planes; at++) {
        // The products overflow, but what the estimate misses is small, and so is right in the low 64 bits.
        const estimate = <i64>nearest(keep * <f64>target[at] - take * <f64>source[at]);
        const missed = after * target[at] - angle * source[at] - estimate * before;
        target[at] = missed === 0 ? estimate : estimate + missed / before;
      }
    }
    this.vector(moved).copy(vector, planes);
    this.determinant = after;
  }

  isCyclic(): bool {
    let divisor = this.determinant;
    for (let at = 0; at < this.planes * this.planes && divisor > 1; at++) {
      divisor = gcd<i64>(divisor, abs(this.adjugate[at]));
    }
    return divisor === 1;
  }

  /** Writes the group's order, then k generators of k entries. */
  writeGroup(group: Span<f64>): void {
    const planes = this.planes;
    group[0] = <f64>this.determinant;
    for (let at = 0; at < planes * planes; at++) {
      group[1 + at] = <f64>(this.anglesIn(at % planes)[at / planes] % this.determinant);
    }
  }
}
