// Known answers, for a host to check that it runs the module correctly.
import { Group } from "../group/group";
import { startCall } from "../memory/arena";
import { spanAt } from "../memory/span";
import { Ivp } from "../solvers/ivp";
import { Solver } from "../solvers/variants";
import { Status } from "../status";

function failures(group: Group, planes: i32, signs: i32, M: i64, angles: usize, d: f64): i32 {
  group.load<i32>(planes, signs, M, 1, spanAt<i32>(angles));
  let failed = 0;
  for (let solver = 0; solver < Solver.Count; solver++) {
    startCall();
    const ivp = Ivp.open(group, solver);
    if (!ivp || ivp.solve(0) !== Status.Ok || !(abs(sqrt(ivp.squaredDistance) - d) < 1e-8)) failed++;
  }
  return failed;
}

/** Loads each case into the group and runs each solver on it. Returns how many runs went wrong. */
export function countFailures(group: Group): i32 {
  const tetrahedron = failures(group, 1, 1, 4, memory.data<i32>([1, 2]), sqrt<f64>(8.0 / 3.0));
  const simplex = failures(group, 5, 0, 11, memory.data<i32>([1, 3, 4, 5, 9]), sqrt<f64>(2.2));
  const degenerate = failures(group, 3, 0, 900, memory.data<i32>([254, 464, 1]), 0.378828796);
  const spaceTime = failures(group, 4, 0, 4096, memory.data<i32>([1, 575, 1059, 1921]), 0.336285223);
  return tetrahedron + simplex + degenerate + spaceTime;
}
