// Tables of numbers, one vector a line: generators, messages and received points.
import { InputError, shown } from "../base/errors.js";
import { LATTICE_MARK } from "./lattice-file.js";
import { type Cells, cellValues, isWord, splitCells, withoutComment } from "./table-cells.js";
import { errorAt, fileName, type Lines, placeIn } from "./text.js";

export interface RowOptions {
  integers: boolean;
  /** The number of entries in a row. Default: as many as the first has. */
  width?: number;
  /** Hears of each line that is taken for a title or a header, and of other doubts. */
  onNote?: (note: string) => void;
}

/** A row's numbers, or why it has none. */
export type Row = { line: number } & (
  | { values: number[]; problem?: undefined }
  | { values?: undefined; problem: string }
);

const PLAIN = /^[\d.e+, -]+$/;
const INDEX_NAME = /^(|#|i|id|idx|index|no\.?|nr\.?|row|unnamed: 0)$/i;
const MAX_HEADINGS = 20;

/** Yields the rows as they arrive. A bad row is yielded with its problem; what spoils every row is thrown. */
export async function* parseRows(
  source: AsyncIterable<Lines>,
  path: string,
  options: RowOptions,
): AsyncGenerator<Row[]> {
  const table = new Table(path, options);
  for await (const { first, lines } of source) {
    const rows: Row[] = [];
    for (let at = 0; at < lines.length; at++) {
      const row = table.read(lines[at], first + at);
      if (row) rows.push(row);
    }
    if (rows.length > 0) yield rows;
  }
  table.finish();
}

class Table {
  readonly #path: string;
  readonly #options: RowOptions;
  #headings: { line: number; text: string }[] = [];
  #header: { line: number; cells: string[] } | undefined;
  #rows = 0;
  #first: { line: number; values: number[] } | undefined;
  /** Whether the first column has gone up by one in every row. */
  #counts = true;
  #loneBrackets = 0;

  constructor(path: string, options: RowOptions) {
    this.#path = path;
    this.#options = options;
  }

  read(text: string, line: number): Row | undefined {
    const plain = this.#rows > 0 ? plainValues(text, this.#options.integers) : undefined;
    if (plain) return this.#accept(plain, line);
    const split = splitCells(withoutComment(text));
    if (split.cells.length === 0) {
      if (split.opens && !split.closes && ++this.#loneBrackets > 1) return this.#reject(SPREAD, line);
      // This is how a table of one column marks a missing value.
      if (text.trim() === '""') return this.#reject("entry 1 is empty; expected a number", line);
      if (LATTICE_MARK.test(text))
        throw errorAt(this.#path, line, "this is a lattice file; expected one vector a line");
      // NumPy writes its header as a comment.
      if (this.#rows === 0 && /^#.*[,;\t]/.test(text)) this.#header = { line, cells: headerCells(text.slice(1)) };
      return undefined;
    }
    if (this.#rows === 0) {
      if (isHeading(split, this.#headings.length === 0) && this.#headings.length < MAX_HEADINGS) {
        this.#headings.push({ line, text });
        this.#header = { line, cells: headerCells(text) };
        return undefined;
      }
      this.#begin(split.cells, text, line);
    }
    if (split.opens !== split.closes) return this.#reject(SPREAD, line);
    try {
      return this.#accept(cellValues(split, this.#options.integers), line);
    } catch (error) {
      if (error instanceof InputError) return this.#reject(error.message, line);
      throw error;
    }
  }

  finish(): void {
    if (this.#rows === 0 && this.#headings.length > 0) {
      const [{ line, text }] = this.#headings;
      throw errorAt(this.#path, line, `found ${shown(text)} and no numbers after it; expected rows of numbers`);
    }
    const first = this.#first?.values ?? [];
    if (this.#options.width !== undefined || !this.#counts || this.#rows < 3 || first.length < 2) return;
    if (first[0] !== 0 && first[0] !== 1) return;
    this.#options.onNote?.(
      `${fileName(this.#path)}: the first column counts ${first[0]}, ${first[0] + 1}, ${first[0] + 2}, … like an ` +
        "index column, but was read as part of b; remove it, or give -n to confirm it",
    );
  }

  /** At the first row, it becomes clear what the lines above it were. */
  #begin(cells: string[], text: string, line: number): void {
    const { width, integers, onNote } = this.#options;
    const header = this.#header;
    const isSurplus = cells.length > (width ?? 1);
    if (header && isSurplus && header.cells.length === cells.length && INDEX_NAME.test(header.cells[0])) {
      throw errorAt(
        this.#path,
        header.line,
        `the first column, ${shown(header.cells[0])}, is an index column; remove it`,
      );
    }
    if (header?.cells.length === cells.length && isShuffled(header.cells)) {
      throw errorAt(
        this.#path,
        header.line,
        `the columns are ${shown(header.cells)}; expected them in ascending order`,
      );
    }
    if (header && width === undefined && header.cells.length > cells.length && /[,;\t]$/.test(text)) {
      throw errorAt(this.#path, line, `the column ${shown(header.cells[cells.length])} is empty; fill it or remove it`);
    }
    // pandas names its columns 0, 1, 2, …, after an empty cell where it also writes an index.
    const numbersFrom = (start: number): boolean => cells.slice(start).every((cell, at) => cell === String(at));
    if (cells[0] === "" && numbersFrom(1)) {
      throw errorAt(this.#path, line, "this header shows that the first column is an index column; remove both");
    }
    if (!integers && !header && cells.length > 2 && numbersFrom(0)) {
      throw errorAt(this.#path, line, `${shown(text)} could be a header or a point; remove it, or write 0.0 for 0`);
    }
    for (const heading of this.#headings) {
      // A name for each of several columns leaves no doubt.
      const namesColumns = heading.line === header?.line && header.cells.length === cells.length;
      if (namesColumns && cells.length > 1 && header.cells.every(isWord)) continue;
      onNote?.(`${placeIn(this.#path, heading.line)}: took ${shown(heading.text)} for a heading`);
    }
  }

  #accept(values: number[], line: number): Row {
    this.#first ??= { line, values };
    const width = this.#options.width ?? this.#first.values.length;
    if (values.length !== width) {
      const source = this.#options.width === undefined ? `, as on line ${this.#first.line}` : "";
      const mayBeIndex = values.length === width + 1 && Number.isInteger(values[0]);
      const found = values.length === 1 ? "1 entry" : `${values.length} entries`;
      const hint = mayBeIndex && source === "" ? " (if the first is an index column, remove it)" : "";
      return this.#reject(`the row has ${found}; expected ${width}${source}${hint}`, line);
    }
    this.#counts &&= values[0] === this.#first.values[0] + this.#rows;
    this.#rows++;
    return { line, values };
  }

  #reject(problem: string, line: number): Row {
    this.#rows++;
    return { line, problem };
  }
}

const SPREAD = "a bracket is not matched on this line; expected each vector on a line of its own";

/** The short cut for lines as programs write them. Whatever it declines takes the long way. */
function plainValues(text: string, integers: boolean): number[] | undefined {
  if (!PLAIN.test(text)) return undefined;
  const values: number[] = [];
  for (const cell of text.split(text.includes(",") ? "," : " ")) {
    const value = Number(cell);
    if (!(integers ? Number.isSafeInteger(value) : Number.isFinite(value))) return undefined;
    if (value === 0 && cell.trim() === "") return undefined;
    values.push(value);
  }
  return values;
}

function headerCells(text: string): string[] {
  const { cells, separator } = splitCells(text);
  if (separator === "\t" || text.startsWith("\t")) return text.trimEnd().split("\t");
  return cells;
}

/** Such as x2, x1: columns are read by position, so names in another order would be misread. */
function isShuffled(names: string[]): boolean {
  const parts = names.map((name) => /^(\D+)(\d+)$/.exec(name.trim()));
  if (parts.some((part) => !part || part[1] !== parts[0]?.[1])) return false;
  return parts.some((part, at) => at > 0 && Number(part?.[2]) < Number(parts[at - 1]?.[2]));
}

/** Mostly words, or a first line such as "Table 2", or a rule of dashes. A row with one mistyped entry is none of these. */
function isHeading({ cells, separator }: Cells, isFirst: boolean): boolean {
  const words = cells.filter(isWord).length;
  const numbers = cells.filter((cell) => /^[+-]?\.?\d/.test(cell)).length;
  if (words > numbers || (words > 0 && cells.includes("="))) return true;
  if (isFirst && separator === " " && words === numbers && isWord(cells[0]) && /\p{L}{3}/u.test(cells[0])) return true;
  return /^[-=_*]{3,}$/.test(cells.join(""));
}
