import { Element } from "../group/group";
import { Span } from "../memory/span";

/** Where the simplex gets its rows. Each solver variant is one of these. */
export abstract class RowSource {
  /** Searches of all rows so far. */
  searches: i32 = 0;

  constructor(
    /** What the last call listed. */
    public elements: Span<Element>,
    /** The rows that the simplex must have room for. */
    readonly poolSize: i32,
    /** The parts into which `listPart` can cut a search. */
    readonly partCount: i32 = 1,
  ) {}

  /** Lists rows whose squared distance is under the limit: at least one if there is any, and none that is not. */
  abstract list(weights: Span<f64>, limit: f64): i32;

  /** The same for the parts from `first` up to `end`, for a source that has several. */
  listPart(_weights: Span<f64>, _limit: f64, _first: i32, _end: i32): i32 {
    return 0;
  }
}
