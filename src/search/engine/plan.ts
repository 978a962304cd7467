// A search is a numbered list of tasks, each a pure function of the job and its number. A method is that list.

import { type Random, taskRandom } from "../../base/random.js";
import type { Job } from "./job.js";
import type { Task } from "./task.js";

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
  /** Offers the task its groups. Task 0 always gets a code, and soon. */
  run(number: number, task: Task): void;
}

const OUTLINED_DRAWS = 8;

/** The plan of a method that draws one generator a task. */
export function drawingPlan({ n, M, method, seed }: Job, draw: (random: Random) => number[]): Plan {
  return {
    taskCount: Infinity,
    defaultTasks: () => 2048,
    taskSeconds: 1e-5 + 4e-8 * n * n + 2e-12 * n * M,
    outline: () => Array.from({ length: OUTLINED_DRAWS }, (_, task) => draw(taskRandom(seed, task))),
    run: (_, task) => task.offer({ n, M, generators: [draw(task.random)] }, method),
  };
}
