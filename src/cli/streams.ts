// What `encode` and `decode` share: a code, and rows that stream in and out.
import type { Command } from "commander";
import { InputError } from "../base/errors.js";
import { Codec } from "../channel/coding.js";
import type { Code } from "../code/code.js";
import { readCode } from "../formats/code-file.js";
import { checkWritable } from "../formats/files.js";
import { parseRows } from "../formats/rows.js";
import { errorAt, readLines } from "../formats/text.js";
import { localCore } from "../threads/local-core.js";
import { deliver, warn } from "./output.js";

export interface StreamFlags {
  input?: string;
  output?: string;
}

export interface Translation {
  integers: boolean;
  width: number;
  /** Throws an InputError for a row that reads well but is out of range. */
  check?(values: number[]): void;
  translate(rows: number[][]): string;
}

export function withStreams(command: Command): Command {
  return command
    .argument("<file>", "the code file")
    .option("-i, --input <file>", "read this file in place of standard input")
    .option("-o, --output <file>", "write this file in place of standard output");
}

/** Stops at the first bad row, as skipping it would pair every later line with the wrong answer. */
export async function translateRows(
  file: string,
  { input = "-", output }: StreamFlags,
  plan: (codec: Codec, code: Code) => Translation,
): Promise<void> {
  if (file === "-" && input === "-") {
    throw new InputError("the code and the data are both on standard input; expected a file name for one of them");
  }
  if (output !== undefined) checkWritable(output, file, input);
  const code = await readCode(file);
  const { integers, width, check, translate } = plan(new Codec(localCore(), code), code);

  async function* answers(): AsyncGenerator<string> {
    for await (const rows of parseRows(readLines(input), input, { integers, width, onNote: warn })) {
      const good: number[][] = [];
      for (const { line, values, problem } of rows) {
        try {
          if (!values) throw new InputError(problem);
          check?.(values);
          good.push(values);
        } catch (error) {
          yield translate(good);
          throw errorAt(input, line, (error as Error).message);
        }
      }
      yield translate(good);
    }
  }
  await deliver(answers(), output);
}
