// The Leech lattice from the Golay code, and the laminated lattices Λ₁₇ to Λ₂₃ as its sections. After Conway and Sloane,
// coordinates are √8 times too large, which makes them whole.
import { cholesky, dot, less } from "./vectors.js";

const LENGTH = 24;
/** The exponents of the polynomial that generates the cyclic Golay code of length 23. */
const GOLAY_EXPONENTS = [0, 2, 4, 5, 6, 10, 11];
/** The places of that word with its parity bit. */
const OCTAD = [...GOLAY_EXPONENTS, LENGTH - 1];

function vectorWith(places: number[], values: number[]): number[] {
  return Array.from({ length: LENGTH }, (_, at) => (places.includes(at) ? values[places.indexOf(at)] : 0));
}

function leechGenerators(): number[][] {
  const twos = OCTAD.map(() => 2);
  const words = Array.from({ length: 12 }, (_, shift) => [...GOLAY_EXPONENTS.map((at) => at + shift), LENGTH - 1]);
  return [
    vectorWith([0], [8]),
    ...Array.from({ length: LENGTH - 1 }, (_, at) => vectorWith([0, at + 1], [4, 4])),
    ...words.map((word) => vectorWith(word, twos)),
    Array.from({ length: LENGTH }, (_, at) => (at === 0 ? -3 : 1)),
  ];
}

/** Minimal vectors whose first j span Λ_j: A₁, A₂, A₃, D₄, D₅, E₆ and E₇. What is orthogonal to Λ_j is Λ_(24−j). */
const CHAIN = [
  [4, -4, 0, 0, 0, 0, 0, 0],
  [0, 4, -4, 0, 0, 0, 0, 0],
  [4, 4, 0, 0, 0, 0, 0, 0],
  [0, 0, 4, -4, 0, 0, 0, 0],
  [0, 0, 0, 4, -4, 0, 0, 0],
  [2, 2, 2, 2, 2, 2, 2, 2],
  [0, 0, 0, 0, 4, -4, 0, 0],
];

/** Euclid's algorithm on vectors: they span the same lattice after it, and at most the pivot has a measure other than 0. */
function split(vectors: number[][], measure: (vector: number[]) => number): { pivot: number[]; rest: number[][] } {
  let rest = vectors.filter((vector) => measure(vector) === 0);
  let active = vectors.filter((vector) => measure(vector) !== 0);
  while (active.length > 1) {
    const [pivot, ...others] = active.sort((first, second) => Math.abs(measure(first)) - Math.abs(measure(second)));
    const shortened = others.map((vector) => less(vector, Math.round(measure(vector) / measure(pivot)), pivot));
    rest = [...rest, ...shortened.filter((vector) => measure(vector) === 0)];
    active = [pivot, ...shortened.filter((vector) => measure(vector) !== 0)];
  }
  return { pivot: active[0], rest };
}

function gramOf(basis: number[][]): number[][] {
  return basis.map((row) => basis.map((other) => dot(row, other) / 8));
}

/** LLL with deep insertions. */
function reduced(vectors: number[][]): number[][] {
  const basis = [...vectors];
  for (let row = 1; row < basis.length; ) {
    const factor = cholesky(gramOf(basis.slice(0, row + 1)));
    let point = factor[row];
    for (let level = row - 1; level >= 0; level--) {
      const times = Math.round(point[level] / factor[level][level]);
      if (times === 0) continue;
      point = less(point, times, factor[level]);
      basis[row] = less(basis[row], times, basis[level]);
    }
    let place = 0;
    let norm = dot(point, point);
    while (place < row && norm > 0.99 * factor[place][place] * factor[place][place]) {
      norm -= point[place] * point[place];
      place++;
    }
    basis.splice(place, 0, ...basis.splice(row, 1));
    row = place + 1;
  }
  return basis;
}

/** The Gram matrix of Λ_k in a reduced basis, for k from 17 to 24. */
export function leechSection(planes: number): number[][] {
  let basis: number[][] = [];
  for (let axis = LENGTH - 1, vectors = leechGenerators(); axis >= 0; axis--) {
    const { pivot, rest } = split(vectors, (vector) => vector[axis]);
    basis.unshift(pivot);
    vectors = rest;
  }
  for (const values of CHAIN.slice(0, LENGTH - planes)) {
    const normal = vectorWith(OCTAD, values);
    basis = split(basis, (vector) => dot(vector, normal)).rest;
  }
  return gramOf(reduced(basis));
}
