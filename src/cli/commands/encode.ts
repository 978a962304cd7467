import type { Command } from "commander";
import { checkMessage } from "../../channel/coding.js";
import { pointLines } from "../../formats/export.js";
import { withExamples } from "../flags.js";
import { type StreamFlags, translateRows, withStreams } from "../streams.js";

export default function addEncode(program: Command): void {
  const command = program.command("encode").description("turn messages 0…M−1 into points, one a line");
  withExamples(
    withStreams(command),
    "seq 0 9 | groupcode encode code.json",
    "groupcode encode code.json -i messages.txt -o points.csv",
  ).action(run);
}

function run(file: string, flags: StreamFlags): Promise<void> {
  return translateRows(file, flags, (codec, { n, M }) => ({
    integers: true,
    width: 1,
    check: ([message]) => checkMessage(message, M),
    translate: (rows) => pointLines(codec.encode(rows.map(([message]) => message)), n),
  }));
}
