// The heuristics, taking turns.

import { InputError } from "../../base/errors.js";
import { checkScannable } from "../../base/limits.js";
import { blocksOf } from "../../group/blocks.js";
import type { Job } from "../engine/job.js";
import type { Plan } from "../engine/plan.js";
import { walkAtComposite, walkAtPrimes, whyNoSymmetry } from "./coset.js";
import { exchangeTask, FEW_POINTS } from "./exchange.js";
import { latticeProspect, latticeRunner } from "./lattice/plan.js";
import { alphabetsFor, orbitRunner } from "./orbit/search.js";
import { type Entrant, racing } from "./race.js";
import { bestSymmetries, compositeSymmetries, type Symmetry } from "./symmetries.js";
import { isScannable, leastWalkSeconds, outlineOfWalks, walkingPlan, walkSeconds } from "./walk-plan.js";

type Heuristic = "exchange" | "coset" | "orbit" | "lattice";
/** Each heuristic's ways to search one job. It may have none. */
type Entrants = Record<Heuristic, Entrant[]>;
/** For each task of a round, the heuristics that race for it. */
type Rota = Heuristic[][];

function entrantsFor(job: Job, atPrimes: Symmetry[]): Entrants {
  const alphabets = alphabetsFor(job);
  const lattice = latticeRunner(job);
  return {
    exchange: [(turn, seconds, task) => exchangeTask(job, turn, seconds, task)],
    coset: cosetEntrants(job, atPrimes),
    orbit: alphabets.length > 0 ? [orbitRunner(job, alphabets)] : [],
    lattice: [(_, seconds, task) => lattice(seconds, task)],
  };
}

/** One for each symmetry. Those of a prime are the stronger, where the job allows one. */
function cosetEntrants(job: Job, atPrimes: Symmetry[]): Entrant[] {
  if (atPrimes.length > 0)
    return atPrimes.map((symmetry) => (_, seconds, task) => walkAtPrimes(job, symmetry, seconds, task));
  return compositeSymmetries(job).map((kind) => (_, seconds, task) => walkAtComposite(job, kind, seconds, task));
}

/** The tasks of the rota that `choose` gives, over and over. */
export function takingTurns(
  job: Job,
  choose: (job: Job, entrants: Entrants, atPrimes: Symmetry[]) => Rota,
): Pick<Plan, "outline" | "run"> {
  const atPrimes = bestSymmetries(job);
  const entrants = entrantsFor(job, atPrimes);
  const rota = choose(job, entrants, atPrimes);
  const fields = rota.map((methods) => methods.flatMap((method) => entrants[method]));
  const races = fields.map((field) => racing(field, leastWalkSeconds(job)));
  return {
    outline: () => [rota, outlineOfWalks(job)],
    run: (number, task) =>
      races[number % races.length](Math.floor(number / races.length), walkSeconds(job, number), task),
  };
}

/** The method coset: unions of cosets of units, and in a wider family unions of orbits over a small alphabet. */
export function planCoset(job: Job): Plan {
  checkScannable(job.M, "the method coset", "try the method auto");
  const { run } = takingTurns(job, (_, entrants) => {
    const methods = (["coset", "orbit"] as const).filter((method) => entrants[method].length > 0);
    if (methods.length === 0) throw new InputError(whyNoSymmetry(job));
    return methods.map((method) => [method]);
  });
  return walkingPlan(job, run);
}

/** Every method that might win at this size races. docs/search.md has the measurements. */
export function bestRota(job: Job, entrants: Entrants, [symmetry]: Symmetry[]): Rota {
  if (!isScannable(job)) return [["lattice"]];
  const lattice = latticeProspect(job);
  const hasPromise = symmetry ? symmetry.promise >= 50 : entrants.coset.length > 0;
  const cosetMight = hasPromise && !(lattice === "wins" && blocksOf(job).planes <= 9);
  const cosetWins = cosetMight && job.atLeast && (symmetry?.promise ?? 0) >= 110;
  const field: Heuristic[] = [];
  if (!(lattice === "wins" || cosetWins) || job.M <= FEW_POINTS) field.push("exchange");
  if (lattice !== "loses") field.push("lattice");
  if (cosetMight) field.push("coset");
  // Walks from a known code would win every race without finding anything, so they have tasks of their own.
  const others = field.filter((method) => method !== "exchange");
  const rota: Rota = job.from && others.length > 0 ? [["exchange"], others] : [field];
  if (entrants.orbit.length === 0) return rota;
  // Half the time costs the others about a thousandth of d, and an orbit can gain a tenth.
  return lattice === "wins" ? [...rota, ...rota, ["orbit"]] : rota.flatMap((turn) => [turn, ["orbit"]]);
}
