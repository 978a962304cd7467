import type { Command } from "commander";
import { InputError } from "../../base/errors.js";
import { canonicalGenerator, findIsometry, type Isometry } from "../../group/isometry.js";
import { labelled } from "../describe.js";
import { dimensionOption, generatorOption, orderOption, withExamples } from "../flags.js";
import { Exit, print } from "../output.js";

interface Flags {
  M: number;
  n?: number;
  b?: number[][];
  json?: boolean;
}

export default function addEquivalent(program: Command): void {
  const command = program
    .command("equivalent")
    .description("say whether two generators give the same code, and by which map; exits with 1 if they do not")
    .addOption(orderOption().makeOptionMandatory())
    .addOption(generatorOption("a generator, such as 1,2; give two"))
    .addOption(dimensionOption())
    .option("--json", "print the answer as JSON");
  withExamples(
    command,
    "groupcode equivalent -M 25 -b 1,2 -b 3,11",
    "groupcode equivalent -n 5 -M 30 -b 2,6 -b 12,14 --json",
  ).action(run);
}

async function run({ M, n, b: generators = [], json }: Flags): Promise<void> {
  if (generators.length !== 2) {
    const given = generators.length === 1 ? "once" : `${generators.length} times`;
    throw new InputError(`-b is given ${given}; expected it twice, once for each generator`);
  }
  const map = findIsometry({ M, n, from: generators[0], to: generators[1] });
  const canonical = generators.map((b) => canonicalGenerator({ M, n, b }));
  if (!map) process.exitCode = Exit.failed;
  await print(json ? `${JSON.stringify({ equivalent: map !== null, map, canonical })}\n` : describe(M, map, canonical));
}

function describe(M: number, map: Isometry | null, canonical: number[][]): string {
  const [first, second] = canonical.map((b) => `(${b.join(", ")})`);
  if (!map) {
    return labelled([
      ["equivalent", "no"],
      ["canonical", `${first} and ${second}`],
    ]);
  }
  const entries = map.permutation.map((place, at) => `${map.signs[at] < 0 ? "-" : ""}b${place + 1}`);
  return labelled([
    ["equivalent", "yes"],
    ["map", `b -> ${map.unit} * (${entries.join(", ")}) mod ${M}`],
    ["canonical", first],
  ]);
}
