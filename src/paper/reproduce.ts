import { checkChoice } from "../base/limits.js";
import { Experiments } from "./experiments.js";
import { figures } from "./figures.js";
import { PARTS, type ReproduceOptions, type Reproduction } from "./results.js";
import { table1, table2 } from "./tables.js";

/** Runs the paper's experiments afresh, and sets its figures beside ours. It never reads the catalogue. */
export async function reproduce(options: ReproduceOptions): Promise<Reproduction> {
  const part = checkChoice("the part to reproduce", options?.part, PARTS);
  const experiments = new Experiments(options);
  const isDue = (...parts: string[]): boolean => !experiments.isAborted && [...parts, "all"].includes(part);
  try {
    const tables = [];
    if (isDue("table1", "tables")) tables.push(await table1(experiments));
    if (isDue("table2", "tables")) tables.push(await table2(experiments));
    return {
      tables: tables.filter(({ rows }) => rows.length > 0),
      figures: isDue("figures") ? await figures(experiments) : [],
    };
  } finally {
    await experiments.close();
  }
}
