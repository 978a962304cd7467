// The options that `search` and `sweep` share.
import type { Command } from "commander";
import { readCode } from "../formats/code-file.js";
import type { PoolSearchOptions } from "../run/search.js";
import { FAMILIES, METHODS } from "../search/job.js";
import { numberOption, threadsOption } from "./flags.js";

type Settings = Omit<PoolSearchOptions, "n" | "M" | "signal" | "onProgress">;
export type SearchFlags = Omit<Settings, "from"> & { from?: string };

export function withSearchFlags(command: Command): Command {
  return command
    .option("--method <name>", `${METHODS.join(", ")} (default: auto)`)
    .addOption(numberOption("-Q, --candidates <count>", "the budget, in tasks"))
    .addOption(numberOption("--time <seconds>", "the budget, in time"))
    .option("--seed <text>", "the same seed gives the same code (default: 0)")
    .addOption(threadsOption())
    .option("--at-least", "allow up to 5% more points than M, where that gives a larger d")
    .option("--group <family>", `${FAMILIES.join(" or ")} (default: cyclic)`)
    .option("--from <file>", "start from a known code, and never return a worse one")
    .addOption(numberOption("--center-density <value>", "Λ_k for the method shell, in place of the table's"));
}

export async function searchSettings(flags: SearchFlags): Promise<Settings> {
  const { method, candidates, time, seed, threads, atLeast, group, centerDensity } = flags;
  const from = flags.from === undefined ? undefined : await readCode(flags.from);
  return { method, candidates, time, seed, threads, atLeast, group, centerDensity, from };
}
