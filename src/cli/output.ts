// Results go to standard output, messages to standard error.
import { once } from "node:events";
import type { Code } from "../code/code.js";
import { codeLine } from "../formats/code-file.js";
import { type Content, writeAtomically } from "../formats/files.js";
import { describeCode } from "./describe.js";

export const Exit = { failed: 1, badInput: 2, interrupted: 130 } as const;

export interface OutputFlags {
  json?: boolean;
  output?: string;
}

/** One line. Text from a user's file may hold control characters, which must not reach the terminal. */
export function warn(message: string): void {
  process.stderr.write(`groupcode: ${printable(message)}\n`);
}

export function printable(text: string): string {
  return text.replace(/\p{Cc}+/gu, " ");
}

/** Waits for a slow reader, so that memory stays level. */
export async function print(piece: string | Uint8Array): Promise<void> {
  if (!process.stdout.write(piece)) await once(process.stdout, "drain");
}

/** Saves first, so that a closed pipe loses nothing, and prints even if saving fails. */
export async function deliverCode(code: Code, { json, output }: OutputFlags): Promise<void> {
  try {
    if (output !== undefined) await writeAtomically(output, codeLine(code));
  } finally {
    await print(json ? codeLine(code) : describeCode(code));
  }
}

/** Streams to the file of -o, or else to standard output. */
export async function deliver(content: Content, output?: string): Promise<void> {
  if (output !== undefined) return writeAtomically(output, content);
  if (typeof content === "string" || content instanceof Uint8Array) return print(content);
  for await (const piece of content) await print(piece);
}
