// Where it cannot be told beforehand which search suits a size, a task tries each briefly and backs the best.
import type { Task } from "../engine/task.js";

/** Offers the task what it finds in so many nominal seconds. `turn` counts the tasks that it has had a part in. */
export type Entrant = (turn: number, seconds: number, task: Task) => void;

/** The first heat takes this share of the time. In each later one, the better half runs for twice as long. */
const FIRST_HEAT = 1 / 8;
/** An entrant that ends a heat under this share of the leader's d does not catch up. */
const NEAR_LEAD = 0.985;
/** The leader has the rest of the time in this many runs, so that it can be seen to have no more to give. */
const FINAL_RUNS = 2;
/** Two runs whose d agree so closely have found one code. */
const SAME_DISTANCE = 1e-9;

interface Standing {
  run: Entrant;
  d: number;
  /** It has found its best code twice, and so has covered its space. */
  isSpent: boolean;
}

/** A task too short for runs of `leastSeconds` goes to one entrant, each in turn. */
export function racing(entrants: Entrant[], leastSeconds: number): Entrant {
  return (turn, seconds, task) => {
    let runSeconds = (FIRST_HEAT * seconds) / entrants.length;
    if (entrants.length === 1 || runSeconds < leastSeconds) {
      entrants[turn % entrants.length](Math.floor(turn / entrants.length), seconds, task);
      return;
    }
    const standings = entrants.map((run): Standing => ({ run, d: 0, isSpent: false }));
    let left = seconds;
    const race = (standing: Standing, length: number): void => {
      const trial = task.trial();
      standing.run(turn, length, trial);
      task.keep(trial.best);
      const d = trial.best?.code.d ?? 0;
      standing.isSpent = Math.abs(d - standing.d) <= SAME_DISTANCE;
      standing.d = Math.max(standing.d, d);
      left -= length;
    };
    for (let field = standings; field.length > 1; runSeconds *= 2) {
      for (const standing of field) race(standing, runSeconds);
      field = inContention(field).slice(0, Math.ceil(field.length / 2));
    }
    for (let runs = FINAL_RUNS; runs > 0; runs--) race(inContention(standings)[0] ?? standings[0], left / runs);
  };
}

/** The best first. */
function inContention(standings: Standing[]): Standing[] {
  const open = standings.filter(({ isSpent }) => !isSpent).sort((first, second) => second.d - first.d);
  return open.filter(({ d }) => d >= NEAR_LEAD * open[0].d);
}
