import type { Command } from "commander";
import { withExamples } from "../flags.js";
import { type StreamFlags, translateRows, withStreams } from "../streams.js";

export default function addDecode(program: Command): void {
  const command = program
    .command("decode")
    .description("turn received points into the most likely messages, one a line");
  withExamples(
    withStreams(command),
    "groupcode decode code.json < received.csv",
    "seq 0 9 | groupcode encode code.json | groupcode decode code.json",
  ).action(run);
}

function run(file: string, flags: StreamFlags): Promise<void> {
  return translateRows(file, flags, (codec, { n }) => ({
    integers: false,
    width: n,
    translate: (points) => (points.length === 0 ? "" : `${codec.decode(points).join("\n")}\n`),
  }));
}
