import type { Job, Method } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import { planAuto } from "./auto.js";
import { planExact } from "./exact/plan.js";
import { planExchange } from "./exchange.js";
import { planLattice } from "./lattice/plan.js";
import { planCoset } from "./rota.js";
import { planShell } from "./shell.js";
import { planUniform } from "./uniform.js";
import { solveSeconds } from "./walk-plan.js";

const PLANNERS: Record<Method, (job: Job) => Plan> = {
  auto: planAuto,
  shell: planShell,
  uniform: planUniform,
  exchange: planExchange,
  coset: planCoset,
  lattice: planLattice,
  exact: planExact,
};

const WALKING_METHODS: Method[] = ["auto", "exchange", "coset", "lattice"];
const SLOW_SOLVE_SECONDS = 0.1;

/** Task 0 cannot be stopped, and a walk takes several solves. Where those are slow, it gives way to one random draw. */
export function withQuickStart(job: Job, plan: Plan): Plan {
  if (!WALKING_METHODS.includes(job.method) || solveSeconds(job) < SLOW_SOLVE_SECONDS) return plan;
  const draws = planUniform({ ...job, method: "uniform" });
  return {
    ...plan,
    defaultTasks: () => Math.max(2, plan.defaultTasks()),
    outline: () => [draws.outline(), plan.outline()],
    run: (number, task) => (number === 0 ? draws : plan).run(number, task),
  };
}

/** Throws an InputError where the method cannot serve the job. Planning is quick: tables wait for the first task. */
export function planJob(job: Job): Plan {
  return PLANNERS[job.method](job);
}
