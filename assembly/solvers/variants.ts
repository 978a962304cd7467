// The list of the solver variants. The build reads their names from it: SimdF64 is `--solver simd-f64`.
import { Group } from "../group/group";
import { Shortlist } from "../rows/shortlist";
import { DENSE_IS_FASTER_TO, latticeIsFaster } from "../tuning";
import { DenseRows } from "./dense";
import { EnumeratedRows } from "./enumerated";
import { RowSource } from "./row-source";
import { ScannedRows } from "./scanned";

/** The numbers are part of the ABI, so a new variant goes just before Count. */
export enum Solver {
  Auto,
  Dense,
  Scalar,
  SimdF64,
  SimdF32,
  SimdI16,
  Lattice,
  Count,
}

/** A search lists up to `batch` rows. Null if the group is too large for the variant. */
export function openRowSource(solver: Solver, group: Group, batch: i32): RowSource | null {
  switch (solver === Solver.Auto ? fastestSolver(group) : solver) {
    case Solver.Dense:
      return DenseRows.fits(group) ? new DenseRows(group) : null;
    case Solver.Scalar:
      return ScannedRows.open<f64>(group, new Shortlist(batch), false);
    case Solver.SimdF64:
      return ScannedRows.open<f64>(group, new Shortlist(batch));
    case Solver.SimdF32:
      return ScannedRows.open<f32>(group, new Shortlist(batch));
    case Solver.SimdI16:
      return ScannedRows.open<i16>(group, new Shortlist(batch));
    case Solver.Lattice:
      return EnumeratedRows.fits(group) ? new EnumeratedRows(group, new Shortlist(batch)) : null;
  }
  return unreachable();
}

function fastestSolver(group: Group): Solver {
  if (group.M <= DENSE_IS_FASTER_TO) return Solver.Dense;
  return latticeIsFaster(group.blocks, group.M) ? Solver.Lattice : Solver.SimdI16;
}
