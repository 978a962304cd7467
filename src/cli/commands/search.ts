import type { Command } from "commander";
import { checkWritable } from "../../formats/files.js";
import { search } from "../../run/search.js";
import { dimensionOption, orderOption, withCodeOutput, withExamples } from "../flags.js";
import { deliverCode, type OutputFlags } from "../output.js";
import { type SearchFlags, searchSettings, withSearchFlags } from "../search-flags.js";
import { describeProgress, interruptibly, StatusLine } from "../terminal.js";

type Flags = SearchFlags & OutputFlags & { n: number; M: number };

export default function addSearch(program: Command): void {
  const command = program
    .command("search")
    .description("find a code")
    .addOption(dimensionOption().makeOptionMandatory())
    .addOption(orderOption().makeOptionMandatory());
  withExamples(
    withCodeOutput(withSearchFlags(command)),
    "groupcode search -n 48 -M 2^19",
    "groupcode search -n 16 -M 65536 --at-least --time 60 -o code.json",
    "groupcode search -n 48 -M 2^19 --method shell -Q 2048",
    "groupcode search -n 6 -M 1000 --method exact --group commutative",
  ).action(run);
}

async function run(flags: Flags): Promise<void> {
  if (flags.output !== undefined) checkWritable(flags.output);
  const options = { ...(await searchSettings(flags)), n: flags.n, M: flags.M };
  await interruptibly(async (signal) => {
    const status = new StatusLine();
    const found = search({ ...options, signal, onProgress: (progress) => status.show(describeProgress(progress)) });
    await deliverCode(await found.finally(() => status.clear()), flags);
  });
}
