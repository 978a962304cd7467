// The default search. Its list of tasks does not depend on the budget, so a larger budget only carries it further.

import { blocksOf } from "../../group/blocks.js";
import type { Job } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import type { Task } from "../engine/task.js";
import { cosetTask } from "./coset.js";
import { exactSeconds, planExact } from "./exact/plan.js";
import { exchangeTask, FEW_POINTS } from "./exchange.js";
import { latticeProspect, latticeRunner } from "./lattice/plan.js";
import { bestSymmetries } from "./symmetries.js";
import {
  defaultSeconds,
  earlyWalkSeconds,
  isScannable,
  MOST_DEFAULT_SECONDS,
  outlineOfWalks,
  walkSeconds,
  walksWithin,
} from "./walk-plan.js";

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
  const walks = mixedWalks(job);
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
    // Allowing more points must not cost the optimum that the search would have proven without them.
    const narrow = { ...job, atLeast: false };
    const narrowSeconds = job.atLeast ? exactSeconds(narrow) : Infinity;
    if (narrowSeconds <= MOST_DEFAULT_SECONDS) {
      addWalks(walksWithin(job, WALKS_FIRST * narrowSeconds));
      addExact(narrow);
    }
    const left = MOST_DEFAULT_SECONDS - (stages.length > 0 ? narrowSeconds : 0);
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

type Walk = (turn: number, seconds: number, task: Task) => void;

/** The heuristics, taking turns in the shares that suit the size. */
function mixedWalks(job: Job): Omit<Stage, "tasks"> {
  const symmetries = bestSymmetries(job);
  const lattice = latticeRunner(job);
  const walks: Record<Heuristic, Walk> = {
    exchange: (turn, seconds, task) => exchangeTask(job, turn, seconds, task),
    coset: (turn, seconds, task) => cosetTask(job, symmetries, turn, seconds, task),
    lattice: (_, seconds, task) => lattice(seconds, task),
  };
  const rota = rotaFor(job, symmetries[0]?.promise ?? 0);
  const run: Plan["run"] = (number, task) => {
    const place = number % rota.length;
    const method = rota[place];
    const turnsIn = (names: Heuristic[]): number => names.filter((name) => name === method).length;
    const turn = Math.floor(number / rota.length) * turnsIn(rota) + turnsIn(rota.slice(0, place));
    return walks[method](turn, walkSeconds(job, number), task);
  };
  return { outline: () => [rota, outlineOfWalks(job)], run };
}

type Heuristic = "exchange" | "coset" | "lattice";

/** A method that wins at this size gets two turns, and one that might gets one. docs/search.md has the measurements. */
function rotaFor(job: Job, cosetPromise: number): Heuristic[] {
  const { planes } = blocksOf(job);
  if (!isScannable(job)) return ["lattice"];
  const latticeMight = latticeProspect(job) !== "loses";
  const latticeWins = latticeProspect(job) === "wins";
  const cosetMight = cosetPromise >= 50 && !(latticeWins && planes <= 9);
  const cosetWins = cosetMight && cosetPromise >= 110;
  const rota: Heuristic[] = [];
  if (!(latticeWins || cosetWins) || job.from || job.M <= FEW_POINTS) rota.push("exchange");
  if (latticeMight) rota.push("lattice");
  if (cosetMight) rota.push("coset");
  if (latticeWins && !cosetWins) rota.push("lattice");
  if (cosetWins) rota.push("coset");
  return rota;
}
