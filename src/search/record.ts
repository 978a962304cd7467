import type { Code, SearchRecord, Shard } from "../code/code.js";
import { VERSION } from "../core/build.generated.js";
import type { Job } from "./job.js";
import type { LedgerState } from "./ledger.js";
import type { Plan } from "./plan.js";
import { isUnbeatable } from "./winner.js";

/** The winner's code, with the record that repeats the search. */
export function recordedCode(
  { job, plan, shard }: { job: Job; plan: Plan; shard: Shard },
  { done, best }: LedgerState,
): Code {
  if (!best) throw new Error("the search ended without a code");
  const isShard = shard.count > 1;
  const covered = isShard ? undefined : plan.coverage?.(done);
  const search: SearchRecord = {
    method: job.method,
    seed: job.seed,
    candidates: done,
    version: VERSION,
    M: job.M,
    ...(job.atLeast && { atLeast: true }),
    ...(job.group !== "cyclic" && { group: job.group }),
    ...(job.centerDensity !== undefined && { centerDensity: job.centerDensity }),
    ...(job.from && { from: { M: job.from.M, generators: job.from.generators } }),
    foundBy: best.foundBy,
    task: best.task,
    ...(covered !== undefined && covered > 0 && { covered }),
    ...(isShard && { shard }),
  };
  return { ...best.code, optimal: covered === 1 || isUnbeatable(job, best), search };
}
