import type { Command } from "commander";
import { SOLVERS, type Solver } from "../../core/abi.js";
import { checkWritable } from "../../formats/files.js";
import { solve } from "../../index.js";
import { dimensionOption, generatorOption, orderOption, withCodeOutput, withExamples } from "../flags.js";
import { deliverCode, type OutputFlags } from "../output.js";

interface Flags extends OutputFlags {
  M: number;
  n?: number;
  b?: number[][];
  solver?: Solver;
}

export default function addSolve(program: Command): void {
  const command = program
    .command("solve")
    .description("find the best initial vector for a generator")
    .addOption(orderOption())
    .addOption(generatorOption("the generator, such as 1,5; give several for a commutative group"))
    .addOption(dimensionOption())
    .option("--solver <name>", `${SOLVERS.join(", ")} (default: auto)`);
  withExamples(
    withCodeOutput(command),
    "groupcode solve -M 20 -b 1,5",
    "groupcode solve -n 5 -M 10 -b 1,3 --json",
  ).action(run);
}

async function run(flags: Flags): Promise<void> {
  if (flags.output !== undefined) checkWritable(flags.output);
  await deliverCode(solve({ M: flags.M, n: flags.n, generators: flags.b, solver: flags.solver }), flags);
}
