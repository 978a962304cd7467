// What `reproduce` takes and gives.
import type { Code } from "../code/code.js";

export const PARTS = ["table1", "table2", "tables", "figures", "all"] as const;

export const FIGURE_NAMES = ["isometric", "arc", "efficiency", "ratio"] as const;

export interface ReproduceOptions {
  part: (typeof PARTS)[number];
  /** Seconds of the default search for each row of Table 1. Default: 2. */
  time?: number;
  /** Leaves out the rows and points with a larger M. At least 64. */
  maxPoints?: number;
  /** Default: "0". */
  seed?: string | number;
  /** Default: the cores that the process may use. */
  threads?: number;
  /** Aborting ends the run with the rows and figures that are finished. */
  signal?: AbortSignal;
  /** Called as each search starts. */
  onProgress?: (progress: { n: number; M: number; method: string }) => void;
}

export interface Reproduction {
  tables: PaperTable[];
  figures: PaperFigure[];
}

export interface PaperTable {
  name: "table1" | "table2";
  title: string;
  rows: { n: number; M: number; cells: PaperCell[] }[];
  /** Where we agree with the paper and where we differ, in sentences. */
  notes: string[];
}

export interface PaperCell {
  quantity: string;
  /** Null where the paper has no such figure. */
  paper: number | null;
  ours: number;
  /** The code that has our distance. A bound has none. */
  code?: Code;
}

export interface PaperFigure {
  name: (typeof FIGURE_NAMES)[number];
  title: string;
  svg: string;
  notes: string[];
}
