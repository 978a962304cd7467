// A solve in steps, which is held as a walk is: between `markWalks` and `closeWalks`.
import { writeResult } from "../abi/solving";
import { Group } from "../group/group";
import { arenaTop, setArenaFloor, startCall } from "../memory/arena";
import { spanAt } from "../memory/span";
import { Ivp } from "../solvers/ivp";
import { Solver } from "../solvers/variants";
import { Status } from "../status";

/** The solve keeps a group of its own, given as to `loadGroup`. 0 if that is too large for the variant. */
export function openSolve(planes: i32, signs: i32, M: f64, rank: i32, angles: usize, solver: Solver): usize {
  startCall();
  const group = new Group(rank, planes + signs);
  group.load<f64>(planes, signs, <i64>M, rank, spanAt<f64>(angles));
  const ivp = Ivp.open(group, solver);
  setArenaFloor(arenaTop());
  return changetype<usize>(ivp);
}

/** Does about that much more work, and ends as `solve` does, or with Paused. Then the result's d is an upper bound. */
export function advanceSolve(address: usize, cutoff: f64, work: f64, result: usize): Status {
  const ivp = changetype<Ivp>(address);
  ivp.pauseAt = ivp.source.work + work;
  const status = ivp.source.searches === 0 ? ivp.solve(cutoff * cutoff) : ivp.resume(cutoff * cutoff);
  if (status === Status.Paused) store<f64>(result, min(2, sqrt(ivp.squaredDistance)));
  return writeResult(ivp, status, result);
}
