// Judges the frame that one move would make, without making the move.
import { gcd } from "../../maths/gcd";
import { squaredChord } from "../../maths/trig";
import { largest } from "../../maths/vector";
import { Span } from "../../memory/span";
import { Simplex } from "../../simplex/simplex";
import { Status } from "../../status";
import { Frame } from "./frame";
import { Move } from "./move";

/** The angle of minimal vector `index` in plane j. */
function angleAfter(frame: Frame, move: Move, j: i32, index: i32): f64 {
  const own = frame.anglesIn(j);
  if (j === move.moved) return own[index];
  const moved = frame.anglesIn(move.moved);
  const cross = <f64>moved[move.step] * own[index] - <f64>own[move.step] * moved[index];
  return own[index] + nearest((move.sign * cross) / frame.determinant);
}

/** Writes the group's order, then k generators of k entries. Returns whether it is cyclic. */
export function writeGroupAfter(frame: Frame, move: Move, group: Span<i32>): bool {
  const planes = frame.planes;
  let divisor = <i32>frame.determinant + move.sign * frame.anglesIn(move.moved)[move.step];
  group[0] = divisor;
  for (let at = 0; at < planes * planes; at++) {
    group[1 + at] = <i32>angleAfter(frame, move, at % planes, at / planes);
    if (divisor > 1) divisor = gcd<i32>(divisor, abs(group[1 + at]));
  }
  return divisor === 1;
}

/** Whether the rows of the minimal vectors leave room for a d² above the cut-off. */
export function mayBeat(frame: Frame, move: Move, M: i32, simplex: Simplex, squaredCutoff: f64): bool {
  const width = simplex.pool.width;
  const planes = frame.planes;
  const reciprocal = f64x2.splat(1.0 / M);
  simplex.clear();
  for (let index = 0; index < frame.vectorCount; index++) {
    const row = simplex.pool.append();
    for (let j = 0; j < width; j++) row[j] = j < planes ? inline.always(angleAfter(frame, move, j, index)) : 0;
    for (let j = 0; j < width; j += 2) {
      const turns = f64x2.mul(row.vector(j), reciprocal);
      row.setVector(j, inline.always(squaredChord(f64x2.sub(turns, f64x2.nearest(turns)))));
    }
    // In a frame this small a minimal vector is a whole number of turns, and so no element at all.
    if (largest(row, width) < 1e-20) return false;
  }
  return simplex.optimise(squaredCutoff, false) !== Status.CutOff;
}
