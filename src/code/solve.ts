import { InputError } from "../base/errors.js";
import { mod } from "../base/integers.js";
import { checkChoice, checkOrder } from "../base/limits.js";
import { checkGenerators, type GroupSpec, muOf } from "../group/blocks.js";
import { exponentsOf, groupOf } from "../group/group.js";
import type { Solver } from "../wasm/abi.js";
import { SOLVERS } from "../wasm/built.js";
import type { Core } from "../wasm/core.js";
import { type Code, FORMAT } from "./code.js";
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
  const group = groupOf(spec);
  const mu = muOf(spec);
  const solution = core.solve(group, solver, cutoff);
  if (!solution) return undefined;
  return judged<Code>({
    format: FORMAT,
    n,
    M,
    generators: spec.generators.map((b) => b.map((entry) => mod(entry, M))),
    ...(mu && { mu }),
    x: solution.x,
    d: solution.d,
    certificate: solution.certificate
      .sort((first, second) => first.element - second.element)
      .map(({ element, multiplier }) => ({ element: exponentsOf(element, group), multiplier })),
    optimal: false,
  });
}
