import type { Job, Method } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import { planAuto } from "./auto.js";
import { planExact } from "./exact/plan.js";
import { planExchange } from "./exchange.js";
import { planLattice } from "./lattice/plan.js";
import { planCoset } from "./rota.js";
import { planShell } from "./shell.js";
import { planUniform } from "./uniform.js";

const PLANNERS: Record<Method, (job: Job) => Plan> = {
  auto: planAuto,
  shell: planShell,
  uniform: planUniform,
  exchange: planExchange,
  coset: planCoset,
  lattice: planLattice,
  exact: planExact,
};

/** Throws an InputError where the method cannot serve the job. Planning is quick: tables wait for the first task. */
export function planJob(job: Job): Plan {
  return PLANNERS[job.method](job);
}
