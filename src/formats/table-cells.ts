// One line of a table, as cells, and a cell as a number.
import { InputError, shown } from "../base/errors.js";

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
/** 1,234 or 1.234: a thousand and more in one country, one and a bit in another. */
const GROUPED = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
/** What programs write where a number is missing. The spreadsheets' forms must not pass for comments. */
const MISSING = /^[+-]?(nan|inf|infinity|n\/?a|null|none|#n\/a|#[a-z/0]+[!?])$/i;
const COMMENT = /#(?!N\/A|[A-Z/0]+[!?])|(?<!\S)(%|\/\/)|^\s*"#(?!N\/A|[A-Z/0]+[!?])/;

export interface Cells {
  cells: string[];
  separator: ";" | "\t" | "," | " ";
  /** Whether brackets stood before and after the cells. */
  opens: boolean;
  closes: boolean;
}

/** Reads 524288, 5.24288e5 or 2^19. */
export function numberIn(text: string): number | undefined {
  if (DECIMAL.test(text)) return Number(text);
  const power = /^(\d+)\^(\d+)$/.exec(text);
  return power ? Number(power[1]) ** Number(power[2]) : undefined;
}

export function withoutComment(line: string): string {
  const start = line.search(COMMENT);
  return start < 0 ? line : line.slice(0, start);
}

/** A name or a word, as opposed to a number, a misspelt number or a missing one. */
export function isWord(cell: string): boolean {
  return /^[^\d+.-]/.test(cell) && /[\p{L}\ufffd]/u.test(cell) && !MISSING.test(cell);
}

/** Loops, as a pattern anchored only at the end takes quadratic time on a long line. */
function trimEnd(text: string, unwanted: RegExp): string {
  let end = text.length;
  while (end > 0 && unwanted.test(text[end - 1])) end--;
  return text.slice(0, end);
}

export function splitCells(line: string): Cells {
  let text = trimEnd(line, /[\s,;]/);
  if (/^\s*"[[({][^"]*"$/.test(text)) text = text.trim().slice(1, -1);
  const opening = /^\s*[[({][\s[({]*/.exec(text)?.[0] ?? "";
  const closes = /[\])}]/.test(text.slice(-1));
  text = trimEnd(text.slice(opening.length), /[\s,;\])}]/);

  const unquoted = text.replace(/"[^"]*"/g, '""');
  let separator: Cells["separator"] = " ";
  if (unquoted.includes(";")) separator = ";";
  else if (/[^\s,] *\t/.test(unquoted) && !/,\s|\s,/.test(unquoted)) separator = "\t";
  else if (unquoted.includes(",")) separator = ",";
  // Tabs that line columns up come in runs; only between single tabs can a cell be told to be empty.
  const cells = splitOutsideQuotes(text, separator === "\t" || separator === " " ? /\s/ : new RegExp(separator))
    .map((cell) => cell.trim())
    .filter((cell) => cell !== "" || separator === ";" || separator === ",")
    .map((cell) => cell.replace(/^(["'])(.*)\1$/, "$2").trim());
  while (cells.at(-1) === "") cells.pop();
  return { cells, separator, opens: opening !== "", closes };
}

function splitOutsideQuotes(text: string, separator: RegExp): string[] {
  if (!text.includes('"')) return text.split(separator);
  const cells = [""];
  let quoted = false;
  for (const character of text) {
    if (character === '"') quoted = !quoted;
    if (!quoted && separator.test(character)) cells.push("");
    else cells[cells.length - 1] += character;
  }
  return cells;
}

export function cellValues({ cells, separator }: Cells, integers: boolean): number[] {
  return cells.map((cell, index) => {
    const refuse = (expected: string): never => {
      throw new InputError(`entry ${index + 1} is ${cell === "" ? "empty" : shown(cell)}; expected ${expected}`);
    };
    const plain = cell.replaceAll("\u2212", "-");
    const isAmbiguous = separator === ";" ? integers : plain.includes(",");
    if (isAmbiguous && GROUPED.test(plain))
      refuse("no mark that could be either a thousands separator or a decimal one");
    // Between spaces a comma could as well part two numbers.
    const value = numberIn(separator === " " ? plain : plain.replace(",", "."));
    if (value === undefined || !Number.isFinite(value)) return refuse(integers ? "an integer" : "a finite number");
    if (integers && !Number.isInteger(value)) refuse("an integer");
    if (integers && !Number.isSafeInteger(value)) refuse("an integer below 2^53 in size");
    return value;
  });
}
