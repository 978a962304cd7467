// A linear code over Z_q is a group: each word turns block j by its j-th symbol times 2π/q.
import { InputError, shown } from "../base/errors.js";
import { gcd } from "../base/integers.js";
import { checkInteger, MAX_SCANNED_ORDER, orderLimit } from "../base/limits.js";
import type { GroupSpec } from "../group/blocks.js";
import { checkedSpec } from "../group/checks.js";
import { factorGroup, groupOrder } from "../group/group.js";

export interface LinearCode {
  /** The generator matrix, with entries from 0 to q − 1. Its rows need not be independent. */
  matrix: number[][];
  /** q. */
  alphabet: number;
  /** How many of the last columns are signs, and so hold only 0 and q/2. Default: all for q = 2, and otherwise none. */
  signs?: number;
}

export function checkAlphabet(alphabet: unknown): number {
  return checkInteger("the alphabet", alphabet, 2, MAX_SCANNED_ORDER);
}

export function checkSymbols(row: unknown, alphabet: number): void {
  if (!Array.isArray(row)) throw new InputError(`a row of the matrix is ${shown(row)}; expected a list of integers`);
  const stray = row.findIndex((symbol) => !(Number.isInteger(symbol) && symbol >= 0 && symbol < alphabet));
  if (stray < 0) return;
  const symbols = alphabet === 2 ? "0 or 1" : `an integer from 0 to ${alphabet - 1}`;
  throw new InputError(
    `entry ${stray + 1} is ${shown(row[stray])}; expected ${symbols}, for the alphabet Z_${alphabet}`,
  );
}

export function specOfLinearCode({ matrix, alphabet, signs: givenSigns }: LinearCode): GroupSpec {
  checkAlphabet(alphabet);
  if (!Array.isArray(matrix) || matrix.length === 0) {
    throw new InputError(`the matrix is ${shown(matrix)}; expected a list of rows`);
  }
  for (const row of matrix) checkSymbols(row, alphabet);
  const signs = givenSigns ?? (alphabet === 2 ? matrix[0].length : 0);
  const { n } = checkedSpec({ M: alphabet, generators: matrix, signs });
  const M = groupOrder(factorGroup({ n, M: alphabet, generators: matrix, signs }));
  if (M === 1) throw new InputError("the matrix is all zeros; expected a code of at least 2 words");
  checkInteger("the number of words", M, 2, orderLimit(n, signs > 0));
  // A symbol's order divides M, though q need not.
  const angleOf = (symbol: number): number =>
    (symbol / gcd(symbol, alphabet)) * (M / (alphabet / gcd(symbol, alphabet)));
  return { n, M, signs, generators: matrix.map((row) => row.map(angleOf)) };
}
