import { checkInteger, checkPositive } from "../base/limits.js";
import type { Shard } from "../code/code.js";
import { planDistance } from "./distance/plan.js";
import { createJob, isForDistance, type Job } from "./engine/job.js";
import { checkShard, type Search, type SearchOptions, WHOLE } from "./engine/orchestrator.js";
import type { Plan } from "./engine/plan.js";
import { planJob, withQuickStart } from "./methods/planners.js";

/** The tasks for either question. */
export function planSearch(job: Job): Plan {
  return isForDistance(job) ? planDistance(job) : withQuickStart(job, planJob(job));
}

/** Does every check, so that bad input is refused before any work starts. */
export function prepareSearch(options: SearchOptions, shard: Shard = WHOLE): Search {
  const { candidates, time, signal, onProgress } = options;
  const job = createJob(options);
  if (candidates !== undefined) checkInteger("the number of candidates", candidates, 1);
  if (time !== undefined) checkPositive("the time", time);
  checkShard(shard);
  const plan = planSearch(job);
  const tasks = Math.min(plan.taskCount, candidates ?? (time === undefined ? plan.defaultTasks() : Infinity));
  return { job, plan, shard, startRecord: options.from?.search, tasks, time: time ?? Infinity, signal, onProgress };
}
