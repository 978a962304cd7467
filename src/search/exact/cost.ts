// What a case costs on one thread, fitted to measurements. It sizes the tasks, so changing it renumbers them.
import { root } from "../root.js";

/** Whether the sieve can list a prefix's short elements in a few milliseconds. */
export function suitsSieve(n: number, M: number): boolean {
  const columns = Math.ceil(n / 2);
  return (columns * M) / root(M, columns) <= 2 ** 19;
}

export function caseSeconds(n: number, M: number): number {
  const columns = Math.ceil(n / 2);
  if (!suitsSieve(n, M)) return 1e-4 + 4e-8 * n * n + 2e-12 * n * M;
  return 5.5e-8 * columns * columns + 7e-10 * root(M, columns);
}
