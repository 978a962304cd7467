import type { Command } from "commander";
import { type BoundOptions, bound, RANKIN_COVERS } from "../../code/bounds.js";
import { digits, labelled } from "../describe.js";
import { dimensionOption, familyOption, numberOption, orderOption, withExamples } from "../flags.js";
import { print } from "../output.js";

export default function addBound(program: Command): void {
  const command = program
    .command("bound")
    .description("print upper bounds on d")
    .addOption(dimensionOption().makeOptionMandatory())
    .addOption(orderOption().makeOptionMandatory())
    .addOption(numberOption("--center-density <value>", "Λ_k, in place of the table's"))
    .addOption(familyOption())
    .option("--json", "print JSON");
  withExamples(command, "groupcode bound -n 4 -M 20", "groupcode bound -n 48 -M 524288 --json").action(run);
}

async function run(flags: BoundOptions & { json?: boolean }): Promise<void> {
  const bounds = bound(flags);
  if (flags.json) return print(`${JSON.stringify(bounds)}\n`);
  const standing = bounds.packingProven ? "proven" : "conditional: it assumes that no denser lattice exists";
  const { packing, packingCovers, rankin } = bounds;
  await print(
    labelled([
      [
        "packing",
        packing === null
          ? `none ${flags.group === "signed" ? "for groups with sign coordinates" : "at this size"}`
          : `${digits(packing)} for ${packingCovers} (${standing})`,
      ],
      ["Rankin", `${digits(rankin)} for ${RANKIN_COVERS} (proven)`],
    ]),
  );
}
