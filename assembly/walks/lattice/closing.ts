// Gives a frame exactly the order wanted, by changing one vector.
//
// The lattice vectors that do so differ by the frame's other vectors, so one of them leans toward each of those by at
// most half a turn. How far is luck, and the search tries its luck on every frame that it passes.
import { inverseMod, nearProduct } from "../../maths/modular";
import { reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { ExactFrame } from "./exact-frame";

/** A basis vector whose angle is no unit cannot reach every order. So many are tried. */
const TRIED_ROWS = 3;

export class Closing {
  /** The change in the vector, as a multiple of each frame vector. */
  private readonly leans: Span<f64> = reserve<f64>(this.frame.planes);

  constructor(
    private readonly frame: ExactFrame,
    private readonly order: i64,
  ) {}

  /** The sum of the squared leans of vector j, or Infinity if it is not under the limit. */
  squaredLean(j: i32, limit: f64): f64 {
    const frame = this.frame;
    const modulus = frame.determinant;
    const reciprocal = 1 / <f64>modulus;
    for (let row = 0; row < min(TRIED_ROWS, frame.planes); row++) {
      const angle = frame.anglesIn(j)[row];
      const inverse = inverseMod(abs(angle) % modulus, modulus);
      if (inverse === 0) continue;
      const times = nearProduct(angle < 0 ? -inverse : inverse, (this.order - modulus) % modulus, modulus, reciprocal);
      let sum: f64 = 0;
      for (let other = 0; other < frame.planes && sum < limit; other++) {
        if (other === j) continue;
        const turns = <f64>nearProduct(times, frame.anglesIn(other)[row], modulus, reciprocal) / <f64>modulus;
        const lean = turns - nearest(turns);
        this.leans[other] = lean;
        sum += lean * lean;
      }
      this.leans[j] = <f64>(this.order - modulus) / <f64>modulus;
      sum += this.leans[j] * this.leans[j];
      return sum < limit ? sum : Infinity;
    }
    return Infinity;
  }

  /** The vector for place j, straight after `squaredLean` has found it. */
  writeVector(j: i32, vector: Span<f64>): void {
    const frame = this.frame;
    for (let at = 0; at < frame.planes; at++) {
      let change: f64 = 0;
      for (let other = 0; other < frame.planes; other++) change += this.leans[other] * frame.vector(other)[at];
      vector[at] = frame.vector(j)[at] + nearest(change);
    }
  }
}
