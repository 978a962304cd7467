// What a case costs on one thread, fitted to measurements. It sizes the tasks, so changing it renumbers them.
import { root } from "../../../base/root.js";
import { blockCount, blocksOf } from "../../../group/blocks.js";
import type { Job } from "../../engine/job.js";

/** Whether the sieve can list a prefix's short elements in a few milliseconds. */
export function suitsSieve(n: number, M: number): boolean {
  const blocks = blockCount(blocksOf({ n }));
  return (blocks * M) / root(M, blocks) <= 2 ** 19;
}

export function caseSeconds({ n, M, group }: Job): number {
  // Most cases with signs have many of them, and so nearly twice the blocks.
  const blocks = group === "signed" ? n - 1 : blockCount(blocksOf({ n }));
  if (!suitsSieve(n, M)) return 1e-4 + 4e-8 * n * n + 2e-12 * n * M;
  return 5.5e-8 * blocks * blocks + 7e-10 * root(M, blocks);
}
