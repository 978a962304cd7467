// Known answers, for a host to check that it runs the module correctly.
import { loadGroup } from "./group";
import { solveIvp, squaredDistance } from "./ivp";
import { releaseScratch, spanAt } from "./memory";
import { Solver, Status } from "./status";

function failures(n: i32, M: i32, b: usize, d: f64): i32 {
  let failed = 0;
  for (let solver = Solver.Auto; solver <= Solver.Lattice; solver++) {
    releaseScratch();
    const solved = loadGroup(n, M, 1, spanAt<i32>(b)) && solveIvp(solver, 0) === Status.Ok;
    if (!solved || !(abs(sqrt(squaredDistance) - d) < 1e-8)) failed++;
  }
  return failed;
}

/** Runs each case with each solver, and returns how many runs went wrong. */
export function countFailures(): i32 {
  const tetrahedron = failures(3, 4, memory.data<i32>([1]), sqrt<f64>(8.0 / 3.0));
  const simplex = failures(10, 11, memory.data<i32>([1, 3, 4, 5, 9]), sqrt<f64>(2.2));
  const degenerate = failures(6, 900, memory.data<i32>([254, 464, 1]), 0.378828796);
  const spaceTime = failures(8, 4096, memory.data<i32>([1, 575, 1059, 1921]), 0.336285223);
  return tetrahedron + simplex + degenerate + spaceTime;
}
