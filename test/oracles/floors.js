// The best d that prototypes of the three heuristics reached in under a minute, each confirmed by HiGHS.
// For each n: log₂M and d.

const EXACTLY = {
  8: { 8: 0.83521, 12: 0.45131, 16: 0.2307, 19: 0.13772 },
  12: { 8: 1.05806, 12: 0.73858, 16: 0.49286, 19: 0.35347 },
  16: { 8: 1.15535, 12: 0.89072, 16: 0.66228, 19: 0.52564 },
  24: { 8: 1.2358, 12: 1.04041, 16: 0.86688, 19: 0.75243 },
  32: { 8: 1.28588, 12: 1.11256, 16: 0.97074, 19: 0.87676 },
  48: {
    6: Math.SQRT2,
    7: 1.36589,
    8: 1.33135,
    9: 1.29216,
    10: 1.25652,
    11: 1.22417,
    12: 1.19262,
    13: 1.16256,
    14: 1.13482,
    15: 1.10607,
    16: 1.07991,
    17: 1.05486,
    18: 1.02935,
    19: 1.00776,
  },
};

const AT_LEAST = {
  8: { 12: 0.45473, 16: 0.2315, 19: 0.13837 },
  12: { 12: 0.74648, 16: 0.49847, 19: 0.35931 },
  16: { 12: 0.89405, 16: 0.69304, 19: 0.56082 },
  24: { 12: 1.04944, 16: 0.88851, 19: 0.7788 },
  32: { 12: 1.12506, 16: 0.99095, 19: 0.90293 },
  48: { 12: 1.20374, 16: 1.0991, 19: 1.02597 },
};

const rowsOf = (table, atLeast) =>
  Object.entries(table).flatMap(([n, row]) =>
    Object.entries(row).map(([bits, d]) => ({ n: Number(n), M: 2 ** bits, atLeast, d })),
  );

export const FLOORS = [...rowsOf(EXACTLY, false), ...rowsOf(AT_LEAST, true)];

/** Cyclic codes of M to 1.05 M points, from a prototype that annealed frames for 10 to 45 s. */
export const LARGE_FLOORS = [
  [16, 32, 0.19272],
  [16, 48, 0.04886],
  [32, 32, 0.57935],
  [32, 40, 0.4305],
  [32, 48, 0.31335],
  [48, 36, 0.69183],
  [48, 40, 0.63994],
  [48, 48, 0.54227],
].map(([n, bits, d]) => ({ n, M: 2 ** bits, d }));
