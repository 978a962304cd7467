// Code files: one JSON object, or several as JSON Lines or in a list.
import type { Code } from "../code/code.js";
import { checkCode } from "../code/shape.js";
import { InputError, shown } from "../core/errors.js";
import { errorAt, fileName, type Lines, MAX_LINE, placeIn, readLines } from "./text.js";

export interface CodeInFile {
  code: Code;
  /** The file and the line, for messages. */
  place: string;
}

/** A code nests four deep. */
const MAX_NESTING = 64;

/** A code as one line of JSON Lines, which is also a whole code file. */
export function codeLine(code: Code): string {
  return `${JSON.stringify(code)}\n`;
}

/** Every code in a file; `-` is standard input. */
export function readCodes(path: string): AsyncGenerator<CodeInFile> {
  return parseCodes(readLines(path), path);
}

/** The one code in a file. */
export async function readCode(path: string): Promise<Code> {
  let only: Code | undefined;
  for await (const { code, place } of readCodes(path)) {
    if (only) throw new InputError(`${place}: a second code starts here; expected a file with one`);
    only = code;
  }
  if (!only) throw noCodeIn(path);
  return only;
}

export function noCodeIn(path: string): InputError {
  return new InputError(`${fileName(path)} holds no code; expected JSON as search and solve write it`);
}

/** Finds where each object ends by its brackets, so a file of any length streams. */
export async function* parseCodes(source: AsyncIterable<Lines>, path: string): AsyncGenerator<CodeInFile> {
  let held = "";
  let start = 0;
  let depth = 0;
  let listStart = 0;
  const cutShort = (): InputError =>
    errorAt(path, start, "the JSON that starts here is cut short; expected a whole code");
  for await (const { first, lines } of source) {
    for (const [index, text] of lines.entries()) {
      const line = first + index;
      if (/^\s*(#|\/\/)/.test(text)) {
        if (depth === 0 && /^\s*#\s*lattice\s*$/i.test(text)) {
          throw errorAt(path, line, "this is a lattice file; expected a code file, which solve makes from it");
        }
        if (depth > 0) held += "\n";
        continue;
      }
      if (depth > 0 && text.startsWith('{"format"')) throw cutShort();
      let from = 0;
      for (let at = 0; at < text.length; at++) {
        const character = text[at];
        if (depth === 0) {
          if (character === "{") [start, from, depth] = [line, at, 1];
          else if (character === "[" && listStart === 0) listStart = line;
          else if (character === "]" && listStart > 0) listStart = 0;
          else if (!/[\s,]/.test(character)) {
            throw errorAt(path, line, `found ${shown(text.slice(at, at + 80))}; expected a code, as a JSON object`);
          }
        } else if (character === '"') {
          for (at++; at < text.length && text[at] !== '"'; at++) if (text[at] === "\\") at++;
          if (at >= text.length)
            throw errorAt(path, line, "the JSON is cut short inside a string; expected a closing quote");
        } else if (character === "{" || character === "[") {
          if (++depth > MAX_NESTING)
            throw errorAt(path, line, `the JSON nests deeper than the limit of ${MAX_NESTING}`);
        } else if ((character === "}" || character === "]") && --depth === 0) {
          yield { code: parseCode(held + text.slice(from, at + 1), path, start), place: placeIn(path, start) };
          held = "";
        }
      }
      if (depth > 0) held += `${text.slice(from)}\n`;
      if (held.length > MAX_LINE) throw errorAt(path, start, "the code is longer than the limit of 2^24 characters");
    }
  }
  if (depth > 0) throw cutShort();
  if (listStart > 0) throw errorAt(path, listStart, 'the list that starts here is cut short; expected "]"');
}

function parseCode(text: string, path: string, start: number): Code {
  try {
    return checkCode(JSON.parse(text));
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof InputError) throw errorAt(path, start, message);
    const [cause, position = "0"] = message.split(/(?: in JSON)? at position /);
    const linesBefore = text.slice(0, Number.parseInt(position, 10)).split("\n").length - 1;
    throw errorAt(path, start + linesBefore, `the JSON is malformed: ${cause.replace(/\s+/g, " ")}`);
  }
}
