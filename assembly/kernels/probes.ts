// An export for the tests and the benchmarks.
import { currentGroup } from "../abi/host";
import { paddedRow, startCall } from "../memory/arena";
import { spanAt } from "../memory/span";
import { openRowSource, Solver } from "../solvers/variants";

/** The element that moves the point with these weights least, by one search of a scanning variant. */
export function scanOnce(solver: Solver, weights: usize): f64 {
  startCall();
  const padded = paddedRow(currentGroup.width);
  padded.copy(spanAt<f64>(weights), currentGroup.blocks);
  const source = openRowSource(solver, currentGroup, 1);
  return source && source.list(padded, Infinity) > 0 ? <f64>source.elements[0] : 0;
}
