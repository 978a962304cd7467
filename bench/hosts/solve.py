"""For bench/hosts.js: the median processor time of a solve in each batch, in ms. Argument and result are JSON."""

import json
import statistics
import sys
import time

import groupcode


def sample(problems: list[dict], milliseconds: float) -> float:
    started = time.process_time()
    solves = 0
    while (spent := 1000 * (time.process_time() - started)) < milliseconds:
        for problem in problems:
            groupcode.solve(problem["M"], problem["b"])
        solves += len(problems)
    return spent / solves


plan = json.loads(sys.argv[1])
medians = []
for batch in plan["batches"]:
    if [groupcode.solve(problem["M"], problem["b"])["d"] for problem in batch["problems"]] != batch["distances"]:
        sys.exit("d differs from Node's")
    medians.append(statistics.median(sample(batch["problems"], plan["milliseconds"]) for _ in range(plan["samples"])))
print(json.dumps(medians))
