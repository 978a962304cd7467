import { planExact } from "./exact/plan.js";
import type { Job, Method } from "./job.js";
import type { Plan } from "./plan.js";
import { planShell } from "./shell.js";
import { planUniform } from "./uniform.js";

const PLANNERS: Partial<Record<Method, (job: Job) => Plan>> = {
  auto: planUniform,
  shell: planShell,
  uniform: planUniform,
  exact: planExact,
};

/** Throws an InputError where the method cannot serve the job. Planning is quick: tables wait for the first task. */
export function planJob(job: Job): Plan {
  return (PLANNERS[job.method] ?? planUniform)(job);
}
