import type { Command } from "commander";
import { InputError } from "../../base/errors.js";
import { readCode } from "../../formats/code-file.js";
import { EXPORT_FORMATS, type ExportFormat, exportWith } from "../../formats/export.js";
import { checkWritable } from "../../formats/files.js";
import { localCore } from "../../threads/local-core.js";
import { withExamples } from "../flags.js";
import { deliver } from "../output.js";

export default function addExport(program: Command): void {
  const command = program
    .command("export")
    .description("write a code's points, generator or linear program for other tools")
    .argument("<file>", "the code file; - is standard input")
    .requiredOption("--format <name>", EXPORT_FORMATS.join(", "))
    .option("-o, --output <file>", "write this file in place of standard output");
  withExamples(
    command,
    "groupcode export code.json --format npy -o points.npy",
    "groupcode search -n 8 -M 256 --json | groupcode export - --format csv",
    "groupcode export code.json --format lp -o problem.lp",
  ).action(run);
}

async function run(file: string, { format, output }: { format: ExportFormat; output?: string }): Promise<void> {
  if (output !== undefined) checkWritable(output, file);
  else if (format === "npy" && process.stdout.isTTY) {
    throw new InputError("npy is binary, and standard output is a terminal; expected -o FILE or a pipe");
  }
  await deliver(exportWith(localCore(), await readCode(file), { format }), output);
}
