import { type Abi, SOLVERS, type Solver, Status } from "./abi.js";
import { InputError } from "./errors.js";
import type { Kernels } from "./kernels.js";
import { coreModule } from "./module.js";

/** One instance of the WebAssembly module, with a memory of its own. */
export class Core {
  readonly abi: Abi & Kernels;
  /** The address of the buffer through which arguments and results pass. */
  readonly buffer: number;
  #integers = new Int32Array(0);
  #doubles = new Float64Array(0);
  #M = 0;
  #blocks = 0;

  /** Takes a compiled module. Naming its type here would make every user need the DOM's types. */
  constructor(module: object = coreModule()) {
    this.abi = new WebAssembly.Instance(module).exports as unknown as Abi & Kernels;
    this.buffer = this.abi.bufferStart();
  }

  /** The buffer as i32. Growing the memory empties a view, so hold none across a call. */
  get integers(): Int32Array {
    if (this.#integers.length === 0) {
      this.#integers = new Int32Array(this.abi.memory.buffer, this.buffer, this.abi.bufferSize() / 4);
    }
    return this.#integers;
  }

  /** The buffer as f64. */
  get doubles(): Float64Array {
    if (this.#doubles.length === 0) {
      this.#doubles = new Float64Array(this.abi.memory.buffer, this.buffer, this.abi.bufferSize() / 8);
    }
    return this.#doubles;
  }

  /** Takes independent generators with one entry for each block. A sign block counts as a rotation by M/2 or 0. */
  setGroup(M: number, generators: readonly (readonly number[])[]): void {
    this.#M = M;
    this.#blocks = generators[0].length;
    for (const [index, generator] of generators.entries()) this.integers.set(generator, index * this.#blocks);
    this.expectOk(this.abi.setGroup(2 * this.#blocks, M, generators.length, this.buffer));
  }

  /** Solves the group's IVP, unless d turns out to be below the cut-off. */
  solve(solver: Solver, cutoff: number): Solution | undefined {
    const status = this.abi.solve(SOLVERS.indexOf(solver), cutoff, this.buffer);
    if (status === Status.cutOff) return undefined;
    if (status === Status.tooLarge) throw this.#tooLarge(solver);
    this.expectOk(status);

    const { integers, doubles } = this;
    const x: number[] = [];
    for (let at = 0; at < 2 * this.#blocks; at++) x.push(doubles[X_START + at]);
    const proof: Solution["proof"] = [];
    for (let at = X_START + x.length; proof.length < integers[2]; at += 2) {
      proof.push({ element: integers[2 * at + 2], multiplier: doubles[at] });
    }
    return { d: doubles[0], x, proof };
  }

  /** What the last solve cost. */
  effort(): Effort {
    const [pivots, scans, scratchBytes] = this.integers.subarray(3, 6);
    return { pivots, scans, scratchBytes };
  }

  /** The library checks its arguments first, so any other status is a fault of ours. */
  expectOk(status: number): void {
    if (status === Status.ok) return;
    const cause = status === Status.noConvergence ? "the simplex did not converge" : `the core returned ${status}`;
    throw new Error(`${cause} for a group of order ${this.#M} on ${this.#blocks} blocks; please report it`);
  }

  #tooLarge(solver: Solver): InputError {
    const gibibytes = ((4 * this.#M * Math.ceil(this.#blocks / 4) * 4) / 2 ** 30).toFixed(1);
    const cause =
      solver === "dense"
        ? `the dense solver would store a matrix of ${gibibytes} GiB, and its limit is 1 GiB`
        : `the lattice solver takes at most 16 blocks (n = 32), and this group has ${this.#blocks}`;
    return new InputError(`${cause}; try the solver auto`);
  }
}

/** Where x begins in a solve's result, in doubles. */
const X_START = 3;

export interface Solution {
  d: number;
  /** Two coordinates for each block. */
  x: number[];
  /** The dual, by element number. */
  proof: { element: number; multiplier: number }[];
}

export interface Effort {
  pivots: number;
  /** Searches for violated rows, by scan or by enumeration. */
  scans: number;
  scratchBytes: number;
}
