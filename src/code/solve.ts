import { InputError } from "../base/errors.js";
import { mod } from "../base/integers.js";
import { checkChoice, checkOrder } from "../base/limits.js";
import { type GroupSpec, muOf, plainSpec } from "../group/blocks.js";
import { checkedSpec } from "../group/checks.js";
import { exponentsOf, groupOf } from "../group/group.js";
import type { Solver } from "../wasm/abi.js";
import { SOLVERS } from "../wasm/built.js";
import type { Core, OnStep } from "../wasm/core.js";
import { type Code, FORMAT, SIGNED_FORMAT } from "./code.js";
import { type LinearCode, specOfLinearCode } from "./linear.js";
import { judged } from "./proof.js";

export interface SolveOptions {
  M: number;
  /** The generator of a cyclic group. */
  b?: number[];
  /** In place of b: the generators of a commutative group. */
  generators?: number[][];
  /** So many of the last entries of each generator are signs, 0 or M/2, and take one coordinate each. */
  signs?: number;
  /** Needed only when odd, and without `signs`. */
  n?: number;
  solver?: Solver;
  /** Called every few milliseconds of a long solve, such as any past 2^26 points. What it throws ends the solve. */
  onProgress?: OnStep;
}

export interface LinearCodeOptions extends LinearCode, Pick<SolveOptions, "solver" | "onProgress"> {}

/** Finds the best initial vector for one group. */
export function solveWith(core: Core, options: SolveOptions | LinearCodeOptions): Code {
  const spec = "matrix" in options ? specOfLinearCode(options) : specOf(options);
  const solver = checkChoice("the solver", options.solver ?? "auto", SOLVERS);
  return solveAbove(core, spec, 0, solver, options.onProgress) as Code;
}

function specOf({ M, b, generators, n, signs }: SolveOptions): GroupSpec {
  checkOrder(M);
  if ((b === undefined) === (generators === undefined)) throw new InputError("expected either b or generators");
  return checkedSpec({ M, n, signs, generators: generators ?? [b] });
}

/** The group's code, or nothing once its d is proven to be below the cut-off. The cut-off never changes the code. */
export function solveAbove(
  core: Core,
  given: GroupSpec,
  cutoff: number,
  solver: Solver = "auto",
  onStep?: OnStep,
): Code | undefined {
  const spec = plainSpec(given);
  const { n, M, signs } = spec;
  const group = groupOf(spec);
  const mu = muOf(spec);
  const solution = core.solve(group, solver, cutoff, onStep);
  if (!solution) return undefined;
  return judged<Code>({
    format: signs === undefined ? FORMAT : SIGNED_FORMAT,
    n,
    M,
    ...(signs !== undefined && { signs }),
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
