// The solver's tolerances and sizes, each with its reason.

/** A row in the pool is violated when it is this far, relatively, under d². */
export const POOL_TOLERANCE: f64 = 2e-11;
/** The same for rows outside the pool. It is the wider one, so that no row is fetched twice. */
export const SEARCH_TOLERANCE: f64 = 1e-10;
/** A weight may be this far below zero; the weights sum to 1. */
export const WEIGHT_TOLERANCE: f64 = 1e-13;
/** Harris's allowance in the ratio test, on variables that lie in [0, 1]. It buys larger pivots. */
export const RATIO_ALLOWANCE: f64 = 2e-12;
/** A factorisation whose best pivot is smaller than this is singular. */
export const SINGULAR_PIVOT: f64 = 1e-14;
/** The relative gap between d² and its certificate that a solve accepts; a code file allows 1e-8. */
export const GAP_TOLERANCE: f64 = 2e-9;

/** Updates of the inverse between two factorisations. */
export const REFACTOR_INTERVAL = 100;
/** A step is at most 1, so a pivot is at least the value that it removes. Under this, it could be mere rounding. */
export const DEGENERATE_VALUE: f64 = 1e-9;
/** Such values are lifted to about this: far above rounding, and small enough that the optimal basis rarely changes. */
export const LIFT: f64 = 1e-6;
/** Pivots for each block that undoing the lifts may take. */
export const SETTLING_PIVOTS = 4;

/** Rows fetched by one search. More rows save searches and slow the pivots, so they pay where searches are dear. */
export function batchSize(blocks: i32, M: i64): i32 {
  return (M >= 1 << 17 ? 7 : 3) * blocks + 8;
}
/** The pool holds this many batches before it forgets the rows that do not bind. */
export const POOL_BATCHES = 6;
/** A solve takes under 20 rounds; this many means that it is going in circles. */
export const ROUND_LIMIT = 400;

/** The inner table of the scan has at most this many rows, which keeps it in the first-level cache at n = 48. */
export const INNER_ROWS = 256;
/** With a cut-off, the first look covers this fraction of a scan, and each later one twice the last. */
export const FIRST_LOOK = 64;
/** Under this M, a whole scan costs less than the extra pivots of a partial one. */
export const PARTIAL_LOOKS_FROM = 1 << 15;

/** Up to this M, building every row costs less than looking for the right ones. */
export const DENSE_IS_FASTER_TO = 64;
/** The dense solver's largest matrix. */
export const DENSE_BYTES: f64 = 1024.0 * 1024.0 * 1024.0;
/** Past this many blocks, enumeration visits more vectors than a scan has rows. */
export const LATTICE_BLOCKS = 16;

/** Whether enumeration beats the scan: its cost grows with the blocks, the scan's with M. */
export function latticeIsFaster(blocks: i32, M: i64): bool {
  return blocks <= 2 || (blocks <= 12 && M >= (<i64>1) << (2 * blocks + 1));
}
