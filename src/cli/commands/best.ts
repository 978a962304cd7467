import type { Command } from "commander";
import { type BestOptions, best, familyEntries } from "../../catalogue/best.js";
import { catalogueDimensions } from "../../catalogue/entries.js";
import { checkWritable } from "../../formats/files.js";
import { digits } from "../describe.js";
import { dimensionOption, familyOption, numberOption, orderOption, withCodeOutput, withExamples } from "../flags.js";
import { deliverCode, Exit, type OutputFlags, warn } from "../output.js";
import { mentionWiderFamily } from "../wider-family.js";

export default function addBest(program: Command): void {
  const command = program
    .command("best")
    .description("look up the best code in the catalogue")
    .addOption(dimensionOption().makeOptionMandatory())
    .addOption(orderOption())
    .addOption(numberOption("--distance <d>", "in place of -M: the catalogue's largest code with at least this d"))
    .option("--at-least", "allow up to 5% more points than M, where that gives a larger d")
    .addOption(familyOption());
  withExamples(
    withCodeOutput(command),
    "groupcode best -n 8 -M 256",
    "groupcode best -n 8 -M 1024 --at-least -o code.json",
    "groupcode best -n 8 --distance 0.8",
  ).action(run);
}

async function run(flags: BestOptions & OutputFlags): Promise<void> {
  if (flags.output !== undefined) checkWritable(flags.output);
  const code = best({ ...flags, onNote: warn });
  if (!code) {
    warn(`the catalogue has no code with ${describeMiss(flags)}`);
    process.exitCode = Exit.failed;
    return;
  }
  await deliverCode(code, flags);
  mentionWiderFamily(code, flags);
  if (flags.distance !== undefined && !flags.json) {
    warn(`this is only the catalogue's largest code with d ≥ ${flags.distance}; one with more points may exist`);
  }
}

/** The closest value on each side. */
function around(wanted: number, values: number[]): string {
  const sides = [
    Math.max(...values.filter((value) => value < wanted)),
    Math.min(...values.filter((value) => value > wanted)),
  ];
  return sides.filter(Number.isFinite).join(" and ");
}

function describeMiss({ n, M, distance, atLeast, group }: BestOptions): string {
  const entries = familyEntries({ n, group });
  const wanted = M === undefined ? `d ≥ ${distance}` : `M ${atLeast ? "at or just above" : "="} ${M}`;
  const sizes = entries.map((entry) => entry.M);
  if (distance !== undefined && distance > 2)
    return `${wanted}: no two points of the unit sphere are more than 2 apart`;
  let nearest: string;
  let size = M ?? "M";
  if (entries.length === 0) {
    const dimensions = catalogueDimensions().filter((other) => familyEntries({ n: other, group }).length > 0);
    nearest = `the nearest have n = ${around(n, dimensions)}`;
  } else if (M !== undefined) {
    nearest = `the nearest have M = ${around(M, sizes)}`;
  } else {
    const widest = entries.reduce((held, entry) => (entry.d > held.d ? entry : held));
    nearest = `the nearest has d = ${digits(widest.d)}, at M = ${widest.M}`;
    size = Math.max(2, Math.floor(widest.M / 2));
  }
  const flags = `${atLeast ? " --at-least" : ""}${group && group !== "cyclic" ? ` --group ${group}` : ""}`;
  return `n = ${n} and ${wanted}; ${nearest}; try: groupcode search -n ${n} -M ${size}${flags}`;
}
