import type { Command } from "commander";
import { InputError, shown } from "../../base/errors.js";
import { readCode } from "../../formats/code-file.js";
import { checkWritable, writeAtomically } from "../../formats/files.js";
import type { Simulation } from "../../formats/simulation-file.js";
import { type SimulateOptions, simulate } from "../../jobs/simulate.js";
import { numberOption, parseNumber, parseNumbers, threadsOption, withExamples } from "../flags.js";
import { type OutputFlags, print } from "../output.js";
import { parseRanges } from "../ranges.js";
import { interruptibly, StatusLine } from "../terminal.js";

type Flags = OutputFlags & Pick<SimulateOptions, "ebn0" | "errors" | "trials" | "seed" | "threads">;

const MAX_LEVELS = 1000;

export default function addSimulate(program: Command): void {
  const command = program
    .command("simulate")
    .description("measure the word error rate over a Gaussian channel")
    .argument("<file>", "the code file; - is standard input")
    .requiredOption("--ebn0 <levels>", "Eb/N0 in dB: a list such as 0,2,4, or first:step:last", parseLevels)
    .addOption(numberOption("--errors <count>", "end a level at this many errors (default: 100)"))
    .addOption(numberOption("--trials <count>", "or at this many trials (default: 1e6, fewer for large codes)"))
    .option("--seed <text>", "the same seed gives the same noise (default: 0)")
    .addOption(threadsOption())
    .option("--json", "print JSON in place of the table")
    .option("-o, --output <file>", "write the JSON, which `plot errors` reads");
  withExamples(
    command,
    "groupcode simulate code.json --ebn0 0,2,4",
    "groupcode simulate code.json --ebn0 0:0.5:8 --errors 1000 --trials 1e7 -o rates.json",
  ).action(run);
}

function parseLevels(text: string): number[] {
  if (text.includes("..")) return parseRanges("--ebn0", text);
  if (!text.includes(":")) return parseNumbers("--ebn0", text);
  const parts = text.split(":").map((part) => parseNumber("a part of --ebn0", part));
  const [first, step, last] = parts.length === 2 ? [parts[0], 1, parts[1]] : parts;
  const length = Math.floor((last - first) / step + 1e-9) + 1;
  if (parts.length > 3 || !(length >= 1 && length <= MAX_LEVELS)) {
    throw new InputError(`--ebn0 is ${shown(text)}; expected first:step:last, with from 1 to ${MAX_LEVELS} levels`);
  }
  return Array.from({ length }, (_, index) => Number((first + index * step).toFixed(10)));
}

async function run(file: string, { json, output, ...settings }: Flags): Promise<void> {
  if (output !== undefined) checkWritable(output, file);
  const code = await readCode(file);
  await interruptibly(async (signal) => {
    const status = new StatusLine();
    const simulation = await simulate({
      ...settings,
      code,
      signal,
      onProgress: ({ ebn0, trials, errors }) => status.show(`${ebn0} dB: ${errors} errors in ${trials} trials`),
    }).finally(() => status.clear());
    const line = `${JSON.stringify(simulation)}\n`;
    try {
      if (output !== undefined) await writeAtomically(output, line);
    } finally {
      await print(json ? line : describeSimulation(simulation));
    }
  });
}

function describeSimulation({ results }: Simulation): string {
  const short = (value: number): string => (value === 0 ? "0" : value.toExponential(2));
  const rows = [
    ["Eb/N0 (dB)", "trials", "errors", "word error rate", "95% interval", "union bound"],
    ...results.map(({ ebn0, trials, errors, wordErrorRate, interval, unionBound }) => [
      ...[ebn0, trials, errors].map(String),
      errors === 0 ? "no error seen" : short(wordErrorRate),
      interval.map(short).join(" to "),
      short(unionBound),
    ]),
  ];
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows.map((row) => `${row.map((cell, column) => cell.padStart(widths[column])).join("  ")}\n`).join("");
}
