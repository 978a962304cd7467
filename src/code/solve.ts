import { SOLVERS, type Solver } from "../core/abi.js";
import type { Core } from "../core/core.js";
import { InputError } from "../core/errors.js";
import { type Code, FORMAT } from "./code.js";
import { checkedFactors, exponentsOf, type GroupSpec } from "./group.js";
import { mod } from "./integers.js";
import { checkChoice, checkGenerators, checkOrder } from "./limits.js";
import { judged } from "./proof.js";

export interface SolveOptions {
  M: number;
  /** The generator of a cyclic group. */
  b?: number[];
  /** In place of b: the generators of a commutative group. */
  generators?: number[][];
  /** Needed only when odd. */
  n?: number;
  solver?: Solver;
}

/** Finds the best initial vector for one group. */
export function solveWith(core: Core, options: SolveOptions): Code {
  const spec = checkedSpec(options);
  return solveAbove(core, spec, 0, checkChoice("the solver", options.solver ?? "auto", SOLVERS)) as Code;
}

export function checkedSpec({ M, b, generators, n }: SolveOptions): GroupSpec {
  checkOrder(M);
  if ((b === undefined) === (generators === undefined)) throw new InputError("expected either b or generators");
  const rows = generators ?? [b as number[]];
  return { n: checkGenerators(rows, n), M, generators: rows };
}

/** The group's code, or nothing once its d is proven to be below the cut-off. The cut-off never changes the code. */
export function solveAbove(core: Core, spec: GroupSpec, cutoff: number, solver: Solver = "auto"): Code | undefined {
  const { n, M } = spec;
  const factors = checkedFactors(spec);
  core.setGroup(
    M,
    factors.map(({ angles }) => angles),
  );
  const solution = core.solve(solver, cutoff);
  if (!solution) return undefined;
  return judged<Code>({
    format: FORMAT,
    n,
    M,
    generators: spec.generators.map((b) => b.map((entry) => mod(entry, M))),
    ...(n % 2 === 1 && { mu: M % 2 === 0 ? -1 : 1 }),
    x: solution.x.slice(0, n),
    d: solution.d,
    certificate: solution.proof
      .sort((first, second) => first.element - second.element)
      .map(({ element, multiplier }) => ({ element: exponentsOf(element, factors, M), multiplier })),
    optimal: false,
  });
}
