// The list of the solver variants. The build reads their names from it: SimdF64 is `--solver simd-f64`.
import { Group } from "../group/group";
import { Scan } from "../rows/scan";
import { Shortlist } from "../rows/shortlist";
import { openScanner } from "../rows/walsh";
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
  const last = group.lastRow();
  switch (solver) {
    case Solver.Auto:
      if (group.M <= DENSE_IS_FASTER_TO) return openRowSource(Solver.Dense, group, batch);
      if (latticeIsFaster(group.blocks, group.M)) return openRowSource(Solver.Lattice, group, batch);
      return new ScannedRows(group, new Shortlist(batch), openScanner(group, last));
    case Solver.Dense:
      return DenseRows.fits(group) ? new DenseRows(group) : null;
    case Solver.Scalar:
      return new ScannedRows(group, new Shortlist(batch), new Scan<f64>(group, last, false));
    case Solver.SimdF64:
      return new ScannedRows(group, new Shortlist(batch), new Scan<f64>(group, last));
    case Solver.SimdF32:
      return new ScannedRows(group, new Shortlist(batch), new Scan<f32>(group, last));
    case Solver.SimdI16:
      return new ScannedRows(group, new Shortlist(batch), new Scan<i16>(group, last));
    case Solver.Lattice:
      return EnumeratedRows.fits(group) ? new EnumeratedRows(group, new Shortlist(batch)) : null;
  }
  return unreachable();
}
