import { InputError } from "../base/errors.js";
import { type Blocks, blockCount } from "../group/blocks.js";
import { type Exports, type Solver, Status } from "./abi.js";
import { SOLVERS } from "./built.js";
import { coreModule, instantiate } from "./module.js";

/** A solve's result, in bytes from its start; x is followed by the certificate. docs/abi.md has the layout. */
const RESULT = { d: 0, certificateSize: 8, pivots: 12, scans: 16, scratchBytes: 20, x: 24 };
const ENTRY = { multiplier: 0, elementLow: 8, elementHigh: 12, bytes: 16 };

/** What the core needs of a Group. */
export interface CoreGroup extends Blocks {
  M: number;
  factors: { angles: number[] }[];
}

/** One instance of the WebAssembly module, with a memory of its own. */
export class Core {
  readonly abi: Exports;
  /** The address of the buffer through which arguments and results pass. */
  readonly buffer: number;
  #integers = new Int32Array(0);
  #doubles = new Float64Array(0);

  /** Takes a compiled module. Naming its type here would make every user need the DOM's types. */
  constructor(module: object = coreModule()) {
    this.abi = instantiate(module) as Exports;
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

  setGroup({ planes, signs, M, factors }: CoreGroup): void {
    const { doubles } = this;
    let at = 0;
    for (const { angles } of factors) for (const angle of angles) doubles[at++] = angle;
    expectOk(this.abi.loadGroup(planes, signs, M, factors.length, this.buffer));
  }

  /** Solves the group's IVP, unless d turns out to be below the cut-off. */
  solve(group: CoreGroup, solver: Solver, cutoff: number): Solution | undefined {
    this.setGroup(group);
    const status = this.abi.solve(SOLVERS.indexOf(solver), cutoff, this.buffer);
    if (status === Status.cutOff) return undefined;
    if (status === Status.tooLarge) throw new InputError(`${whyTooLarge(group, solver)}; try the solver auto`);
    expectOk(status);

    const { integers, doubles } = this;
    const x: number[] = [];
    while (x.length < 2 * group.planes + group.signs) x.push(doubles[RESULT.x / 8 + x.length]);
    const certificate: Solution["certificate"] = [];
    const size = integers[RESULT.certificateSize / 4];
    for (let entry = RESULT.x + 8 * x.length; certificate.length < size; entry += ENTRY.bytes) {
      const element =
        (integers[(entry + ENTRY.elementLow) / 4] >>> 0) + 2 ** 32 * integers[(entry + ENTRY.elementHigh) / 4];
      certificate.push({ element, multiplier: doubles[(entry + ENTRY.multiplier) / 8] });
    }
    return { d: doubles[RESULT.d / 8], x, certificate };
  }

  /** What the last solve cost. */
  effort(): Effort {
    const read = (name: keyof Effort): number => this.integers[RESULT[name] / 4];
    return { pivots: read("pivots"), scans: read("scans"), scratchBytes: read("scratchBytes") };
  }
}

/** The library checks its arguments first, so any other status is a fault of ours. */
export function expectOk(status: number): void {
  if (status === Status.ok) return;
  const cause = status === Status.noConvergence ? "the simplex did not converge" : `the core returned ${status}`;
  throw new Error(`${cause}; please report the group`);
}

function whyTooLarge(group: CoreGroup, solver: Solver): string {
  const blocks = blockCount(group);
  const gibibytes = ((4 * group.M * Math.ceil(blocks / 4) * 4) / 2 ** 30).toFixed(1);
  if (solver === "dense") return `the dense solver would store a matrix of ${gibibytes} GiB, and its limit is 1 GiB`;
  if (solver === "lattice") return `the lattice solver takes at most 16 blocks (n = 32), and this group has ${blocks}`;
  return `the solver ${solver} cannot take ${group.M} points on ${blocks} blocks`;
}

export interface Solution {
  d: number;
  x: number[];
  /** The dual, by element number. */
  certificate: { element: number; multiplier: number }[];
}

export interface Effort {
  pivots: number;
  /** Searches for violated rows, by scan or by enumeration. */
  scans: number;
  scratchBytes: number;
}
