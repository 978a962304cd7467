// Code files: one JSON object, or JSON Lines of them.
import { readFileSync } from "node:fs";
import type { Code } from "../code/code.js";
import { checkCode } from "../code/shape.js";
import { InputError } from "../core/errors.js";
import { fileError } from "./files.js";

export interface CodeInFile {
  code: Code;
  /** The file and the line, for messages. */
  place: string;
}

/** A code as one line of JSON Lines, which is also a whole code file. */
export function codeLine(code: Code): string {
  return `${JSON.stringify(code)}\n`;
}

/** Every code in a file; `-` is standard input. */
export async function* readCodes(path: string): AsyncGenerator<CodeInFile> {
  let text: string;
  try {
    text = readFileSync(path === "-" ? 0 : path, "utf8");
  } catch (error) {
    throw fileError("read", path, error);
  }
  const isSpread = /^\s*\{\s*\n/.test(text);
  for (const [index, line] of (isSpread ? [text] : text.split("\n")).entries()) {
    if (line.trim() === "") continue;
    const place = `${path}, line ${index + 1}`;
    let code: Code;
    try {
      code = checkCode(JSON.parse(line));
    } catch (error) {
      throw new InputError(`${place}: ${(error as Error).message}`);
    }
    yield { code, place };
  }
}

/** The one code in a file. */
export async function readCode(path: string): Promise<Code> {
  const codes: Code[] = [];
  for await (const { code } of readCodes(path)) codes.push(code);
  if (codes.length !== 1) throw new InputError(`${path} holds ${codes.length} codes; expected one`);
  return codes[0];
}
