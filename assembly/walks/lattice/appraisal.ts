// Judges the frame that one move would make, without making the move.
import { gcd } from "../../group";
import { Span } from "../../memory";
import { appendRow, width } from "../../simplex/pool";
import { clearProgram, optimise } from "../../simplex/simplex";
import { Status } from "../../status";
import { squaredChord } from "../../trig";
import { largest } from "../../vector";
import { anglesIn, determinant, rank, vectorCount } from "./frame";

/** The angle of minimal vector `index` in block j, once sign times minimal vector `step` is added to vector `moved`. */
function angleAfter(moved: i32, step: i32, sign: i32, j: i32, index: i32): f64 {
  const angle = <f64>anglesIn(j)[index];
  if (j === moved) return angle;
  const cross = <f64>anglesIn(moved)[step] * angle - <f64>anglesIn(j)[step] * anglesIn(moved)[index];
  return angle + nearest((sign * cross) / determinant);
}

/**
 * Writes the group's order, then k generators of k entries. True if the group is of the family, and the rows of the
 * minimal vectors leave room for a d² above the cut-off.
 */
export function appraise(moved: i32, step: i32, sign: i32, cyclic: bool, squaredCutoff: f64, group: Span<i32>): bool {
  const M = <i32>determinant + sign * anglesIn(moved)[step];
  let divisor = cyclic ? M : 1;
  group[0] = M;
  for (let at = 0; at < rank * rank; at++) {
    group[1 + at] = <i32>angleAfter(moved, step, sign, at % rank, at / rank);
    if (divisor > 1) divisor = gcd(divisor, abs(group[1 + at]));
  }
  if (divisor > 1) return false;

  clearProgram();
  const reciprocal = f64x2.splat(1.0 / M);
  for (let index = 0; index < vectorCount; index++) {
    const row = appendRow(0);
    for (let j = 0; j < width; j++) row[j] = j < rank ? inline.always(angleAfter(moved, step, sign, j, index)) : 0;
    for (let j = 0; j < width; j += 2) {
      const turns = f64x2.mul(row.vector(j), reciprocal);
      row.setVector(j, inline.always(squaredChord(f64x2.sub(turns, f64x2.nearest(turns)))));
    }
    // In a frame this small a minimal vector is a whole number of turns, and so no element at all.
    if (largest(row, width) < 1e-20) return false;
  }
  return optimise(squaredCutoff, false) !== Status.CutOff;
}
