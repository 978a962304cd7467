// The densest lattices in few dimensions, each with a basis of minimal vectors.

export interface Lattice {
  gram: number[][];
  /** Lower triangular, with gram = factor · factorᵀ. */
  factor: number[][];
  /** In the basis, one of each pair ±, the basis first. */
  minimalVectors: number[][];
}

export const MOST_LATTICE_PLANES = 16;

/** The Gram matrix of the Barnes–Wall lattice, up to the diagonal. Its first k rows give Λ_k: A₂, A₃, D₄, …, E₈, … */
const BARNES_WALL = [
  [4],
  [2, 4],
  [2, 0, 4],
  [2, 0, 0, 4],
  [0, 0, 2, 0, 4],
  [0, -2, 0, 0, 0, 4],
  [0, 0, 0, 0, 0, -2, 4],
  [0, 0, 0, 0, 0, 0, 2, 4],
  [0, 0, 0, 1, 0, 0, 0, 1, 4],
  [0, 0, -1, 0, -1, 1, 0, 0, 0, 4],
  [0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 4],
  [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -2, 4],
  [0, -1, -1, 2, 0, 0, 1, 0, 0, 0, 0, 1, 4],
  [1, 0, 2, 0, 0, 0, 0, 1, 0, 0, -1, 1, 0, 4],
  [0, 0, 0, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 4],
  [0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 2, 0, 0, 0, 4],
];

/** The same for the Coxeter–Todd lattice. K₁₁ and K₁₂ are denser than Λ₁₁ and Λ₁₂. */
const COXETER_TODD = [
  [4],
  [2, 4],
  [2, 0, 4],
  [0, 2, -2, 4],
  [2, 0, 2, 0, 4],
  [2, 2, 2, 0, 2, 4],
  [0, 0, 0, 2, 1, 0, 4],
  [-1, -1, 1, -2, -1, -1, 0, 4],
  [-1, 0, -1, 0, 0, 0, -2, 0, 4],
  [1, 1, 0, -1, 0, 0, -1, 0, -1, 4],
  [2, 0, 2, -1, 2, 2, 1, 0, -2, 1, 4],
  [0, 2, 0, 0, -1, 1, -2, 0, 2, 0, -1, 4],
];

function gramOf(planes: number): number[][] {
  const rows = (planes === 11 || planes === 12 ? COXETER_TODD : BARNES_WALL).slice(0, planes);
  return rows.map((row, index) => rows.map((other, at) => (at <= index ? row[at] : other[index])));
}

function cholesky(gram: number[][]): number[][] {
  const factor = gram.map((row) => row.map(() => 0));
  for (let row = 0; row < gram.length; row++) {
    for (let column = 0; column <= row; column++) {
      let rest = gram[row][column];
      for (let at = 0; at < column; at++) rest -= factor[row][at] * factor[column][at];
      factor[row][column] = row === column ? Math.sqrt(rest) : rest / factor[column][column];
    }
  }
  return factor;
}

/** Every vector up to the squared length `norm` whose last coordinate that is not zero is positive. */
function shortVectors(factor: number[][], norm: number): number[][] {
  const found: number[][] = [];
  const vector = factor.map(() => 0);
  const descend = (level: number, room: number, leading: boolean): void => {
    let offset = 0;
    for (let above = level + 1; above < vector.length; above++) offset += vector[above] * factor[above][level];
    const height = factor[level][level];
    const least = leading ? Number(level === 0) : Math.ceil((-Math.sqrt(room) - offset) / height);
    for (let coordinate = least; coordinate * height + offset <= Math.sqrt(room); coordinate++) {
      const along = coordinate * height + offset;
      vector[level] = coordinate;
      if (level === 0) found.push([...vector]);
      else descend(level - 1, Math.max(0, room - along * along), leading && coordinate === 0);
    }
  };
  descend(vector.length - 1, norm + 1e-6, true);
  return found;
}

export function densestLattice(planes: number): Lattice {
  const gram = gramOf(planes);
  const factor = cholesky(gram);
  const basis = gram.map((row, index) => row.map((_, other) => Number(other === index)));
  const others = shortVectors(factor, gram[0][0]).filter((vector) => vector.filter(Boolean).length > 1);
  return { gram, factor, minimalVectors: [...basis, ...others] };
}
