// Numbers from outside the project.
import { readFileSync } from "node:fs";

/** The lines of a CSV file in this folder, without its header. */
export function readTable(name) {
  const [, ...lines] = readFileSync(new URL(name, import.meta.url), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => line.split(","));
}

/** Optima from a listing of every group, and the Optimum column of the paper's Table 2, which is cut to three digits. */
export const OPTIMA = readTable("exact-optima.csv").map((row) => {
  const [n, M, cyclic, commutative, paper] = row.map((cell) => (cell === "" ? undefined : Number(cell)));
  return { n, M, cyclic, commutative, paper };
});

/** Published and awkward generators, each with the d of native HiGHS. */
export const KNOWN = readTable("known-generators.csv").map(([n, M, b, d]) => ({
  group: { n: Number(n), M: Number(M), b: b.split(" ").map(Number) },
  d: Number(d),
}));
