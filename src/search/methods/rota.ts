// The heuristics, taking turns.

import { InputError } from "../../base/errors.js";
import { checkScannable } from "../../base/limits.js";
import { blocksOf } from "../../group/blocks.js";
import type { Job } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import type { Task } from "../engine/task.js";
import { cosetTask, whyNoSymmetry } from "./coset.js";
import { exchangeTask, FEW_POINTS } from "./exchange.js";
import { latticeProspect, latticeRunner } from "./lattice/plan.js";
import { alphabetsFor, orbitRunner } from "./orbit/search.js";
import { bestSymmetries, type Symmetry } from "./symmetries.js";
import { isScannable, outlineOfWalks, walkingPlan, walkSeconds } from "./walk-plan.js";

export type Heuristic = "exchange" | "coset" | "orbit" | "lattice";

type Walk = (turn: number, seconds: number, task: Task) => void;

/** The tasks of the heuristics that `choose` lists, over and over. It is told which of the two with symmetries can serve. */
export function takingTurns(
  job: Job,
  choose: (symmetries: Symmetry[], hasOrbits: boolean) => Heuristic[],
): Pick<Plan, "outline" | "run"> {
  const symmetries = bestSymmetries(job);
  const alphabets = alphabetsFor(job);
  const lattice = latticeRunner(job);
  const walks: Record<Heuristic, Walk> = {
    exchange: (turn, seconds, task) => exchangeTask(job, turn, seconds, task),
    coset: (turn, seconds, task) => cosetTask(job, symmetries, turn, seconds, task),
    orbit: orbitRunner(job, alphabets),
    lattice: (_, seconds, task) => lattice(seconds, task),
  };
  const rota = choose(symmetries, alphabets.length > 0);
  const run: Plan["run"] = (number, task) => {
    const place = number % rota.length;
    const method = rota[place];
    const turnsIn = (names: Heuristic[]): number => names.filter((name) => name === method).length;
    const turn = Math.floor(number / rota.length) * turnsIn(rota) + turnsIn(rota.slice(0, place));
    walks[method](turn, walkSeconds(job, number), task);
  };
  return { outline: () => [rota, outlineOfWalks(job)], run };
}

/** The method coset: unions of cosets at a prime, and in a wider family unions of orbits over a small alphabet. */
export function planCoset(job: Job): Plan {
  checkScannable(job.M, "the method coset", "try the method auto");
  const { run } = takingTurns(job, (symmetries, hasOrbits) => {
    if (symmetries.length > 0) return hasOrbits ? ["coset", "orbit"] : ["coset"];
    if (hasOrbits) return ["orbit"];
    throw new InputError(whyNoSymmetry(job));
  });
  return walkingPlan(job, run);
}

/** A method that wins at this size gets two turns, and one that might gets one. docs/search.md has the measurements. */
export function bestRota(job: Job, symmetries: Symmetry[], hasOrbits: boolean): Heuristic[] {
  if (!isScannable(job)) return ["lattice"];
  const cosetPromise = symmetries[0]?.promise ?? 0;
  const latticeMight = latticeProspect(job) !== "loses";
  const latticeWins = latticeProspect(job) === "wins";
  const cosetMight = cosetPromise >= 50 && !(latticeWins && blocksOf(job).planes <= 9);
  const cosetWins = cosetMight && cosetPromise >= 110;
  const rota: Heuristic[] = [];
  if (!(latticeWins || cosetWins) || job.from || job.M <= FEW_POINTS) rota.push("exchange");
  if (latticeMight) rota.push("lattice");
  if (cosetMight) rota.push("coset");
  if (latticeWins && !cosetWins) rota.push("lattice");
  if (cosetWins) rota.push("coset");
  if (!hasOrbits) return rota;
  // Half the time costs the others about a thousandth of d, and an orbit can gain a tenth.
  return latticeWins ? [...rota, "orbit"] : rota.flatMap((method): Heuristic[] => [method, "orbit"]);
}
