// Exports for the benchmarks.
import { nearestElement } from "../ivp";
import { releaseScratch } from "../memory";
import { Solver } from "../status";

export function scanOnce(solver: Solver, weights: usize): i32 {
  releaseScratch();
  return nearestElement(solver, weights);
}
