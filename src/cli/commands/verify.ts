import type { Command } from "commander";
import { verify } from "../../code/verify.js";
import { noCodeIn, readCodes } from "../../formats/code-file.js";
import { digits } from "../describe.js";
import { withExamples } from "../flags.js";
import { Exit, print, printable } from "../output.js";

export default function addVerify(program: Command): void {
  const command = program
    .command("verify")
    .description("check the order, distance and certificate of each code in a file")
    .argument("<file>", "a code file, or JSON Lines of them; - is standard input")
    .option("--json", "print each verdict as a line of JSON");
  withExamples(
    command,
    "groupcode verify code.json",
    "groupcode search -n 8 -M 256 --json | groupcode verify -",
  ).action(run);
}

async function run(file: string, { json }: { json?: boolean }): Promise<void> {
  let count = 0;
  for await (const { code, place } of readCodes(file)) {
    count++;
    const { n, M } = code;
    const verdict = verify(code);
    if (!verdict.valid) process.exitCode = Exit.failed;
    const finding = verdict.valid ? `holds, d = ${digits(code.d)}` : `FAILS: ${verdict.problems.join("; ")}`;
    await print(
      `${json ? JSON.stringify({ n, M, ...verdict }) : printable(`${place}: n = ${n}, M = ${M} ${finding}`)}\n`,
    );
  }
  if (count === 0) throw noCodeIn(file);
}
