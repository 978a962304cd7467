// Joins shards into runs, and picks the best run for each cell. The order of the codes never matters.
import type { Code, SearchRecord, ShardReach, ShardRecord } from "../code/code.js";
import { checkInteger, checkOrder } from "../code/limits.js";
import { InputError, shown } from "../core/errors.js";
import { checkShard } from "./orchestrator.js";
import { cutoffBelow } from "./plan.js";
import { identityOf } from "./record.js";
import { betterOf, isUnbeatable, type Winner } from "./winner.js";

export interface Merged {
  /** The best code for each cell, by n and then M. */
  codes: Code[];
  /** The runs whose shards do not add up to their budget. */
  incomplete: IncompleteRun[];
}

export interface IncompleteRun extends Pick<SearchRecord, "M" | "method" | "seed"> {
  n: number;
  /** The number of shards. */
  count: number;
  missing: number[];
  /** Shards that stopped short of the budget. */
  unfinished: number[];
}

type ShardCode = Code & { search: SearchRecord & { shard: ShardRecord } };

/** The codes must have passed `verify` and `checkRecord`. */
export function mergeCodes(codes: Code[]): Merged {
  const runs = codes.filter((code) => !isShard(code));
  const wholeRuns = groupBy(runs, jobKey);
  const incomplete: IncompleteRun[] = [];
  const shardsByRun = groupBy(codes.filter(isShard), (code) => `${jobKey(code)} ${code.search.shard.count}`);
  for (const shards of shardsByRun.values()) {
    const { code, gaps } = joinShards(shards);
    runs.push(code);
    // Beside the finished merge of the same run, a stray shard is only a duplicate.
    const reach = most(shards.map(({ search }) => search.candidates));
    const isDuplicate = wholeRuns.get(jobKey(code))?.some(({ search }) => (search?.candidates ?? 0) >= reach);
    if (gaps.missing.length + gaps.unfinished.length > 0 && !isDuplicate) incomplete.push(gaps);
  }
  const best = [...groupBy(runs, (code) => cellOf(code).join()).values()].map(bestOfCell);
  return {
    codes: best.sort((first, second) => compare(cellOf(first), cellOf(second))),
    incomplete: incomplete.sort((first, second) => compare([first.n, first.M], [second.n, second.M])),
  };
}

/** Checks the fields of the search record that merging relies on. */
export function checkRecord({ search }: Code): void {
  if (search?.M !== undefined) checkOrder(search.M);
  if (search?.shard === undefined) return;
  const { count } = checkShard(search.shard);
  const { budget, merged = [] } = search.shard;
  checkOrder(search.M);
  checkInteger("the winning task", search.task, -1);
  if (budget !== undefined) checkInteger("the shard's budget", budget, 1);
  if (!Array.isArray(merged)) throw new InputError(`the merged shards are ${shown(merged)}; expected a list`);
  for (const reach of [{ ...search.shard, candidates: search.candidates }, ...merged]) {
    checkShard({ index: reach?.index, count });
    checkInteger("the number of candidates", reach.candidates, 1);
  }
}

/**
 * If all shards are there and the winner lies in the stretch of tasks that all have finished, this is the code of one
 * run with that budget. Otherwise only the winning shard is sure to find it again, so it keeps that shard's record.
 */
function joinShards(shards: ShardCode[]): { code: Code; gaps: IncompleteRun } {
  const { n } = shards[0];
  const { M, method, seed } = shards[0].search;
  const { count } = shards[0].search.shard;
  const winner = shards
    .toSorted(byPreference)
    .map((code): Winner => ({ code, foundBy: code.search.foundBy, task: code.search.task }))
    .reduce((first, second) => betterOf({ n, M }, first, second) as Winner);
  const isSettled = isUnbeatable({ n, M }, winner);
  const reaches = furthestReaches(shards);
  const budget = most(shards.map(({ search }) => search.shard.budget ?? 0));
  const needed = isSettled ? winner.task + 1 : budget;
  const missing = Array.from({ length: count }, (_, index) => index).filter((index) => !reaches.has(index));
  const present = [...reaches.values()].sort((first, second) => first.index - second.index);
  const unfinished = present.filter(({ candidates }) => candidates < needed).map(({ index }) => index);
  const gaps = { n, M, method, seed, count, missing, unfinished };

  const { shard, time: _time, covered: _covered, ...record } = (winner.code as ShardCode).search;
  const { candidates, covered } = present.reduce((least, next) => (next.candidates < least.candidates ? next : least));
  if (missing.length === 0 && winner.task < candidates) {
    const search = { ...record, candidates, ...(covered !== undefined && { covered }) };
    return { code: { ...winner.code, optimal: isSettled || covered === 1, search }, gaps };
  }
  const merged = present.filter(({ index }) => index !== shard.index);
  const search = { ...record, shard: { ...shard, ...(merged.length > 0 && { merged }) } };
  return { code: { ...winner.code, optimal: isSettled, search }, gaps };
}

function furthestReaches(shards: ShardCode[]): Map<number, ShardReach> {
  const reaches = new Map<number, ShardReach>();
  for (const { search } of shards) {
    const { index, covered, merged = [] } = search.shard;
    for (const reach of [{ index, candidates: search.candidates, covered }, ...merged]) {
      if (reach.candidates > (reaches.get(reach.index)?.candidates ?? 0)) reaches.set(reach.index, reach);
    }
  }
  return reaches;
}

function bestOfCell(codes: Code[]): Code {
  // The same code solved twice may differ in its last bits, which must not cost it the proof that it is optimal.
  const tie = cutoffBelow(most(codes.map(({ d }) => d)));
  const proven = codes.filter(({ optimal, d }) => optimal && d >= tie);
  return (proven.length > 0 ? proven : codes).toSorted(byPreference)[0];
}

function byPreference(first: Code, second: Code): number {
  const rank = (code: Code) => [-code.d, Number(isShard(code)), -(code.search?.candidates ?? 0), JSON.stringify(code)];
  return compare(rank(first), rank(second));
}

/** The question that a code answers: n, the M asked for, whether more points would do, and the family of groups. */
function cellOf({ n, M, generators, search }: Code): number[] {
  const isCommutative = search?.group === "commutative" || generators.length > 1;
  return [n, search?.M ?? M, Number(search?.atLeast === true), Number(isCommutative)];
}

export function jobKey({ n, search }: Code): string {
  return search ? JSON.stringify(identityOf(n, search)) : "";
}

function isShard(code: Code): code is ShardCode {
  return code.search?.shard !== undefined;
}

function compare(first: (number | string)[], second: (number | string)[]): number {
  const at = first.findIndex((value, index) => value !== second[index]);
  if (at < 0) return 0;
  return first[at] < second[at] ? -1 : 1;
}

function most(values: number[]): number {
  return values.reduce((first, second) => Math.max(first, second));
}

export function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}
