// A basis of the associated lattice, spanned by the generators and M·Z^k, and its LLL reduction.
// Entries are integers held in doubles. Each basis vector remembers the group element that it stands for.
import { Element, Group } from "../group/group";
import { addMultiple, dot } from "../maths/vector";
import { reserve, reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";

const LOVASZ: f64 = 0.9;
/** Past this, a double no longer holds the sum of two entries exactly. */
const EXACT_LIMIT: f64 = 2e15;

export class LatticeBasis {
  private readonly size: i32 = this.group.blocks;
  readonly elements: Span<Element> = reserveZeroed<Element>(this.size + 1);
  /** The squared lengths of the Gram–Schmidt vectors. */
  readonly squaredHeights: Span<f64> = reserve<f64>(this.size);
  private readonly width: i32 = this.group.width;
  private readonly vectors: Span<f64> = reserveZeroed<f64>((this.size + 1) * this.width);
  private readonly orthogonal: Span<f64> = reserve<f64>(this.size * this.width);
  private readonly projections: Span<f64> = reserve<f64>(this.size * this.width);

  constructor(private readonly group: Group) {
    for (let j = 0; j < this.size; j++) this.vector(j)[j] = <f64>group.M;
    for (let index = 0; index < group.rank; index++) {
      if (group.orders[index] === 1) continue;
      this.vector(this.size).copy(group.generator(index), this.width);
      this.elements[this.size] = group.placeOf(index);
      this.absorb(this.size);
    }
  }

  vector(index: i32): Span<f64> {
    return this.vectors.from(index * this.width);
  }

  /** The Gram–Schmidt coefficients of a vector along the earlier ones. */
  projectionsOf(index: i32): Span<f64> {
    return this.projections.from(index * this.width);
  }

  private subtract(target: i32, source: i32, times: f64): void {
    addMultiple(this.vector(target), this.vector(source), -times, this.width);
    this.elements[target] = this.group.combine(this.elements[target], this.elements[source], -(<i64>times));
  }

  private swap(first: i32, second: i32): void {
    const vectors = this.vectors;
    for (let j = 0, width = this.width; j < this.size; j++) vectors.swap(first * width + j, second * width + j);
    this.elements.swap(first, second);
  }

  /** Euclid's algorithm, block by block, folds the spare vector into a triangular basis. */
  private absorb(spare: i32): void {
    const modulus = <f64>this.group.M;
    const vector = this.vector(spare);
    for (let block = 0; block < this.size; block++) {
      while (vector[block] !== 0) {
        this.swap(block, spare);
        this.subtract(spare, block, nearest(vector[block] / this.vector(block)[block]));
        for (let j = block + 1; j < this.size; j++) vector[j] -= modulus * nearest(vector[j] / modulus);
      }
    }
  }

  private orthogonalise(index: i32, stretch: Span<f64>): void {
    const width = this.width;
    const vector = this.vector(index);
    const projections = this.projectionsOf(index);
    const target = this.orthogonal.from(index * width);
    for (let j = 0; j < width; j += 2) target.setVector(j, f64x2.mul(vector.vector(j), stretch.vector(j)));
    for (let onto = 0, source = this.orthogonal; onto < index; onto++, source = source.from(width)) {
      const coefficient = dot(target, source, width) / this.squaredHeights[onto];
      projections[onto] = coefficient;
      addMultiple(target, source, -coefficient, width);
    }
    this.squaredHeights[index] = dot(target, target, width);
  }

  /** Returns the largest multiple that it subtracted, or infinity where that could not be done exactly. */
  private sizeReduce(index: i32): f64 {
    const projections = this.projectionsOf(index);
    let most: f64 = 0;
    for (let onto = index - 1; onto >= 0; onto--) {
      if (abs(projections[onto]) <= 0.51) continue;
      const times = nearest(projections[onto]);
      const source = this.vector(onto);
      for (let j = 0; j < this.size; j++) if (!(abs(times * source[j]) < EXACT_LIMIT)) return Infinity;
      this.subtract(index, onto, times);
      projections[onto] -= times;
      for (let j = 0, earlier = this.projectionsOf(onto); j < onto; j++) projections[j] -= times * earlier[j];
      most = max(most, abs(times));
    }
    return most;
  }

  /** Reduces for lengths measured after multiplying coordinate j by stretch[j]. False if rounding prevents it. */
  reduce(stretch: Span<f64>): bool {
    const heights = this.squaredHeights;
    let index = 0;
    for (let left = 500 * this.size * this.size; index < this.size; left--) {
      this.orthogonalise(index, stretch);
      const subtracted = this.sizeReduce(index);
      if (left === 0 || subtracted === Infinity) return false;
      // A large multiple cancels digits, so the vector is measured again.
      if (subtracted > 64) continue;
      const overlap = index > 0 ? this.projectionsOf(index)[index - 1] : 0.0;
      if (index === 0 || heights[index] >= (LOVASZ - overlap * overlap) * heights[index - 1]) index++;
      else this.swap(index, --index);
    }
    return true;
  }
}
