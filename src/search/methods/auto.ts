// The default search. Its list of tasks does not depend on the budget, so a larger budget only carries it further.

import { FAMILIES, includesFamily, takesDimension } from "../../code/family.js";
import type { Job } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import { exactSeconds, planExact } from "./exact/plan.js";
import { bestRota, takingTurns } from "./rota.js";
import { defaultSeconds, earlyWalkSeconds, MOST_DEFAULT_SECONDS, walksWithin } from "./walk-plan.js";

/** An exact search this short starts at once. */
const INSTANT_SECONDS = 0.2;
/** An exact search longer than this is never reached. */
const ENDLESS_SECONDS = 1e6;
/** Walks get this share of an exact search's time before it, so that a short budget still gives a good code. */
const WALKS_FIRST = 0.15;

/** A stretch of the list. */
interface Stage extends Pick<Plan, "outline" | "run"> {
  tasks: number;
}

export function planAuto(job: Job): Plan {
  const seconds = exactSeconds(job);
  if (seconds <= INSTANT_SECONDS) return planExact(job);
  const walks = takingTurns(job, bestRota);
  const stages: Stage[] = [];
  const planned = (): number => stages.reduce((sum, { tasks }) => sum + tasks, 0);
  let walksPlanned = 0;
  const addWalks = (total: number): void => {
    const before = walksPlanned;
    walksPlanned = Math.max(before, total);
    stages.push({ ...walks, tasks: walksPlanned - before, run: (number, task) => walks.run(before + number, task) });
  };
  const addExact = (exactJob: Job): Plan => {
    const exact = planExact(exactJob);
    stages.push({ tasks: exact.taskCount, outline: exact.outline, run: exact.run });
    return exact;
  };

  const isShort = seconds <= MOST_DEFAULT_SECONDS;
  if (!isShort) {
    const narrow = provableWithin(job);
    const narrowSeconds = narrow ? exactSeconds(narrow) : 0;
    if (narrow) {
      addWalks(walksWithin(job, WALKS_FIRST * narrowSeconds));
      addExact(narrow);
    }
    const left = MOST_DEFAULT_SECONDS - narrowSeconds;
    addWalks(walksWithin(job, Math.min(defaultSeconds(job), left)));
  }
  const usualTasks = planned();
  addWalks(seconds > ENDLESS_SECONDS ? Infinity : walksWithin(job, WALKS_FIRST * seconds));
  const exactFrom = planned();
  const exact = seconds > ENDLESS_SECONDS ? undefined : addExact(job);

  return {
    taskCount: planned(),
    defaultTasks: () => (isShort ? planned() : usualTasks),
    taskSeconds: earlyWalkSeconds(job),
    coverage: exact && ((tasks) => exact.coverage?.(Math.max(0, tasks - exactFrom)) ?? 0),
    outline: () => stages.map(({ tasks, outline }) => [tasks, outline()]),
    run(number, task) {
      let stage = 0;
      let within = number;
      for (; within >= stages[stage].tasks; stage++) within -= stages[stage].tasks;
      return stages[stage].run(within, task);
    },
  };
}

/** The widest question inside the job's whose optimum is quick to prove. A wider search must not lose that optimum. */
function provableWithin(job: Job): Job | undefined {
  const families = FAMILIES.filter((family) => includesFamily(job.group, family) && takesDimension(family, job.n));
  return families
    .reverse()
    .flatMap((group) => [...new Set([job.atLeast, false])].map((atLeast) => ({ ...job, group, atLeast })))
    .slice(1)
    .find((narrow) => exactSeconds(narrow) <= MOST_DEFAULT_SECONDS);
}
