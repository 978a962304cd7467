// Keeps a run from being in the queue twice. The check is a shell script, so that a printed script makes the same one.
import { join } from "node:path";
import { quoted } from "./shell.js";

/** Every other state counts as alive: a task that is COMPLETING may be on its way back into the queue. */
const ENDED = "BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT";

/** It holds the last array as sbatch named it: `number`, or `number;cluster`. */
export function jobFile(folder: string): string {
  return join(folder, "job");
}

/** Exits with 2, and says why, unless the run's last array is known to have ended. */
export function queueCheck(folder: string): string {
  return `record=${quoted(jobFile(folder))}
last=$(cat "$record" 2>/dev/null) || last=
job=\${last%%;*}
case $last in *\\;*) cluster=--clusters=\${last#*;} ;; *) cluster= ;; esac
if [ -n "$job" ]; then
  # The user's own defaults for squeue could hide the job.
  if ! answer=$(
    unset SLURM_CLUSTERS $(env | sed -n 's/^\\(SQUEUE_[A-Z0-9_]*\\)=.*/\\1/p')
    squeue --noheader --states=all --format=state=%T --jobs="$job" $cluster 2>&1
  ); then
    case $answer in
      *"Invalid job id"*) ;;
      *)
        printf 'cannot tell whether job %s of this run has ended (%s); try again, or remove %s if it has\\n' \\
          "$job" "$answer" "$record" >&2
        exit 2
        ;;
    esac
  elif printf '%s\\n' "$answer" | grep '^state=' | grep -Eqv '=(${ENDED})$'; then
    echo "this run is still in the queue as job $job; let it end, or scancel \${cluster:+$cluster }$job" >&2
    exit 2
  fi
fi
`;
}
