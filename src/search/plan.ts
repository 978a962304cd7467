// A search is a numbered list of tasks, each a pure function of the job and its number. A method is that list.
import type { Code } from "../code/code.js";
import { solveAbove } from "../code/solve.js";
import type { Core } from "../core/core.js";
import type { Job } from "./job.js";
import { type Random, taskRandom } from "./random.js";

export interface Plan {
  /** Infinity for a method that can go on for ever. */
  taskCount: number;
  /** How many tasks run when no budget is given. Throws an InputError where that would be hopeless. */
  defaultTasks(): number;
  /** A rough guess, used only to decide whether threads are worth starting. */
  taskSeconds: number;
  /** For a method that proves optimality: the share of all cases that the first so many tasks cover. */
  coverage?(tasks: number): number;
  /** Plain data that changes when a task would try other groups. It must come from the code that `run` follows. */
  outline(): unknown;
  /** Hands in the task's code; it may keep back one that is below the cut-off. Task 0 always has one, and soon. */
  run(task: number, context: TaskContext): Candidate | undefined;
}

export interface TaskContext {
  core: Core;
  /** The task's own stream. */
  random: Random;
  /** A d that an earlier task has beaten. It may only be used to drop what is provably below it. */
  cutoff: number;
  /** Long tasks call this often. It throws once the search is over, which abandons the task. */
  checkStop(): void;
}

export interface Candidate {
  code: Code;
  foundBy: string;
}

export function candidate(foundBy: string, code: Code | undefined): Candidate | undefined {
  return code && { code, foundBy };
}

/** The cut-off that a code sets. The margin is well above the solver's error, so a tie is never dropped. */
export function cutoffBelow(d: number): number {
  return d * (1 - 1e-8);
}

const OUTLINED_DRAWS = 8;

/** The plan of a method that draws one generator a task. */
export function drawingPlan({ n, M, method, seed }: Job, draw: (random: Random) => number[]): Plan {
  return {
    taskCount: Infinity,
    defaultTasks: () => 2048,
    taskSeconds: 1e-5 + 4e-8 * n * n + 2e-12 * n * M,
    outline: () => Array.from({ length: OUTLINED_DRAWS }, (_, task) => draw(taskRandom(seed, task))),
    run: (_, { core, random, cutoff }) =>
      candidate(method, solveAbove(core, { n, M, generators: [draw(random)] }, cutoff)),
  };
}
