// The IVP from its definition, for the tests of the solver.
import fc from "fast-check";

export const gcd = (first, second) => (second === 0 ? first : gcd(second, first % second));

export const areCoprime = (...numbers) => numbers.reduce(gcd) === 1;

/** The angle of each block. The sign block of an odd n turns by half, or not at all. */
export function blocksOf({ n, M, b }) {
  return n % 2 === 1 ? [...b, M % 2 === 0 ? M / 2 : 0] : b;
}

export function rowOf(group, element) {
  const { M } = group;
  return blocksOf(group).map((entry) => {
    const angle = (element * entry) % M;
    return 4 * Math.sin((Math.PI * Math.min(angle, M - angle)) / M) ** 2;
  });
}

export function squaredDistanceOf(group, weights, element) {
  return rowOf(group, element).reduce((sum, value, block) => sum + value * weights[block], 0);
}

export function leastSquaredDistance(group, weights) {
  let least = Infinity;
  for (let element = 1; 2 * element <= group.M; element++) {
    least = Math.min(least, squaredDistanceOf(group, weights, element));
  }
  return least;
}

/** Cyclic groups of order M. Degenerate ones repeat a few entries, among them 0 and M/2. */
export function groups({ maxDimension, minOrder = 2, maxOrder, degenerate = false }) {
  return fc
    .record({
      n: fc.integer({ min: 2, max: maxDimension }),
      M: fc.noBias(fc.integer({ min: minOrder, max: maxOrder })),
    })
    .chain(({ n, M }) => {
      const anyEntry = fc.noBias(fc.integer({ min: 0, max: M - 1 }));
      const fewEntries = fc.constantFrom(
        0,
        1,
        2 % M,
        M - 1,
        M >> 1,
        M >> 2,
        Math.floor(M / 3),
        Math.floor(Math.sqrt(M)),
      );
      const entry = degenerate ? fc.oneof(fewEntries, fewEntries, anyEntry) : anyEntry;
      return fc.array(entry, { minLength: n >> 1, maxLength: n >> 1 }).map((b) => ({ n, M, b }));
    })
    .filter((group) => areCoprime(group.M, ...blocksOf(group)));
}

export const upTo = (last) => Array.from({ length: last }, (_, index) => index + 1);

/** Any generators, dependent and repeated ones too, with angles in steps of 2π/exponent. */
export const anyGenerators = fc
  .tuple(fc.constantFrom(2, 4, 6, 8, 9, 12), fc.integer({ min: 1, max: 3 }))
  .chain(([exponent, planes]) => {
    const row = fc.array(fc.nat(exponent - 1), { minLength: planes, maxLength: planes });
    return fc.record({ exponent: fc.constant(exponent), rows: fc.array(row, { minLength: 2, maxLength: 4 }) });
  })
  .filter(({ rows }) => rows.flat().some(Boolean));
