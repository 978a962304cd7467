// Gives a frame exactly the order wanted, by changing one vector.
//
// The lattice vectors that do so differ by the frame's other vectors, so one of them leans toward each of those by at
// most half a turn. How far is luck, and the search tries its luck on every frame that it passes.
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
    for (let row = 0; row < min(TRIED_ROWS, frame.planes); row++) {
      const inverse = inverseMod(frame.anglesIn(j)[row], modulus);
      if (inverse === 0) continue;
      const times = reducedProduct(inverse, (this.order - modulus) % modulus, modulus);
      let sum: f64 = 0;
      for (let other = 0; other < frame.planes && sum < limit; other++) {
        if (other === j) continue;
        const turns = <f64>reducedProduct(times, frame.anglesIn(other)[row], modulus) / <f64>modulus;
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

/** Congruent to the product, and within a few moduli of zero. The low 64 bits are enough to tell it. */
function reducedProduct(first: i64, second: i64, modulus: i64): i64 {
  return first * second - <i64>nearest((<f64>first * <f64>second) / <f64>modulus) * modulus;
}

/** 0 where there is none. */
function inverseMod(value: i64, modulus: i64): i64 {
  let remainder = modulus;
  let next = abs(value);
  let factor: i64 = 0;
  let nextFactor: i64 = value < 0 ? -1 : 1;
  while (next !== 0) {
    const quotient = remainder / next;
    const rest = remainder - quotient * next;
    const restFactor = factor - quotient * nextFactor;
    remainder = next;
    next = rest;
    factor = nextFactor;
    nextFactor = restFactor;
  }
  return remainder === 1 ? factor : 0;
}
