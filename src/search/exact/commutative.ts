// Every commutative group of rotation blocks up to isometry, by the Hermite normal form of its relations:
// d_j·θ_j ≡ Σ_{i<j} h_ji·θ_i (mod 1), with 0 ≤ h_ji < d_i and M the product of the d_j.
//
// d_j is the order of column j relative to the earlier columns. Putting the largest next each time gives a diagonal
// that never rises, and a second column whose order is at most d_1. Negating a column negates its row, so the row's
// last coefficient need only run to half its range. The columns with d_j = 1 may come in any order.
import { invariantFactors } from "../../code/group.js";
import { divisors } from "../../code/integers.js";
import type { Prefix } from "../../core/sieve.js";
import { Residues } from "./residues.js";
import type { Section } from "./section.js";

/** One section for each diagonal; the first is that of the cyclic groups with b₁ = 1. */
export function commutativeSections(n: number, M: number): Section[] {
  const sections: Section[] = [];
  const extend = (diagonal: number[], rest: number, factors: number[], residues?: Residues): void => {
    if (rest === 1) sections.push(new HermiteSection(n >> 1, M, diagonal, residues as Residues));
    const left = (n >> 1) - diagonal.length;
    for (const [at, factor] of factors.entries()) {
      if (!reaches(factor, left, rest)) return;
      const smaller = left === 1 ? [] : factors.filter((other, place) => place >= at && (rest / factor) % other === 0);
      extend([...diagonal, factor], rest / factor, smaller, residues ?? new Residues(factor));
    }
  };
  extend([], M, divisors(M).slice(1).reverse());
  return sections;
}

/** Whether factor^count ≥ target. */
function reaches(factor: number, count: number, target: number): boolean {
  let product = 1;
  for (let used = 0; used < count && product < target; used++) product *= factor;
  return product >= target;
}

class HermiteSection implements Section {
  readonly free: number[];
  readonly unordered: Section["unordered"];
  readonly #planes: number;
  readonly #M: number;
  /** The entries above 1. */
  readonly #diagonal: number[];
  /** Mod d_1. */
  readonly #residues: Residues;

  constructor(planes: number, M: number, diagonal: number[], residues: Residues) {
    this.#planes = planes;
    this.#M = M;
    this.#diagonal = diagonal;
    this.#residues = residues;
    let product = 1;
    this.free = diagonal.map((entry) => {
      product *= entry;
      return (product / entry) * ((entry >> 1) + 1);
    });
    this.unordered = { columns: planes - diagonal.length, choices: this.free.pop() as number };
    // The second column has the order d_1·d_2/gcd(h_21, d_1).
    if (diagonal.length > 1) this.free[0] = residues.countFrom(diagonal[1]);
  }

  prefix(choices: number[]): Prefix {
    const lastDiagonal = this.#diagonal[this.#planes - 1] ?? 1;
    const radices = this.#diagonal.slice(0, this.#planes - 1);
    return { M: this.#M, rows: this.#rows(choices, radices), lastDiagonal, radices };
  }

  writeLasts(first: number, lasts: Int32Array): void {
    if (this.#isResidue(this.#planes - 1)) this.#residues.write(first, lasts);
    else for (let at = 0; at < lasts.length; at++) lasts[at] = first + at;
  }

  generators(choices: number[]): number[][] {
    const M = this.#M;
    const rows = this.#rows(choices, this.#diagonal);
    const generators = this.#diagonal.map((_, turned) => {
      const angles: number[] = [];
      for (const [column, row] of rows.entries()) {
        let sum = column === turned ? M : 0;
        for (let at = 0; at < Math.min(column, row.length - 1); at++) sum += row[at + 1] * angles[at];
        angles.push((sum / row[0]) % M);
      }
      return angles;
    });
    if (generators.length === 1) return generators;
    return invariantFactors({ n: 2 * this.#planes, M, generators }).map(({ angles }) => angles);
  }

  #isResidue(column: number): boolean {
    return column === 1 && this.#diagonal.length > 1;
  }

  #rows(choices: number[], radices: number[]): number[][] {
    return [0, ...choices].map((choice, column) => {
      const row = [this.#diagonal[column] ?? 1];
      let rest = this.#isResidue(column) ? this.#residues.at(choice) : choice;
      for (const radix of radices) {
        row.push(rest % radix);
        rest = Math.floor(rest / radix);
      }
      return row;
    });
  }
}
