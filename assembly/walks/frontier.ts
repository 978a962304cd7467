// The best generators that a walk has seen but not yet visited. It visits none twice.
import { reserve, reserveZeroed, Span, spanAt } from "../memory";

const SIZE = 64;
/** Visits are remembered by hash. A collision costs one generator, or one repeat. */
const MEMORY_BITS = 16;

/** The place that was changed to reach the generator last taken. */
export let lastChange = -1;
let length = 0;
let held = 0;
let scores = spanAt<f64>(0);
let entries = spanAt<i32>(0);
let weights = spanAt<f64>(0);
let changes = spanAt<i32>(0);
let seen = spanAt<u32>(0);

export function openFrontier(entryCount: i32): void {
  length = entryCount;
  scores = reserve<f64>(SIZE);
  entries = reserve<i32>(SIZE * length);
  weights = reserve<f64>(SIZE * length);
  changes = reserve<i32>(SIZE);
  seen = reserveZeroed<u32>(1 << MEMORY_BITS);
  clearFrontier();
}

export function clearFrontier(): void {
  held = 0;
  lastChange = -1;
}

function scrambled(entry: i32): u64 {
  let bits = <u64>(entry + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 29)) * 0xbf58476d1ce4e5b9;
  return bits ^ (bits >> 32);
}

/** Marks the entries as seen, in any order. False if they were already. */
export function markSeen(generator: Span<i32>): bool {
  let hash: u64 = 0;
  for (let j = 0; j < length; j++) hash += scrambled(generator[j]);
  const slot = <i32>(hash >> (64 - MEMORY_BITS));
  if (seen[slot] === <u32>hash) return false;
  seen[slot] = <u32>hash;
  return true;
}

function extreme(sign: f64): i32 {
  let found = 0;
  for (let slot = 1; slot < held; slot++) if (sign * scores[slot] > sign * scores[found]) found = slot;
  return found;
}

/** Lower scores are better. A walk without weights passes null. */
export function addToFrontier(generator: Span<i32>, itsWeights: Span<f64> | null, changed: i32, score: f64): void {
  const slot = held < SIZE ? held : extreme(1);
  if ((held === SIZE && score >= scores[slot]) || !markSeen(generator)) return;
  held = min(SIZE, held + 1);
  scores[slot] = score;
  changes[slot] = changed;
  entries.from(slot * length).copy(generator, length);
  if (itsWeights) weights.from(slot * length).copy(itsWeights, length);
}

/** Takes out the best, and returns its score; NaN if there is none. */
export function takeBest(generator: Span<i32>, itsWeights: Span<f64> | null): f64 {
  if (held === 0) return NaN;
  const slot = extreme(-1);
  const score = scores[slot];
  generator.copy(entries.from(slot * length), length);
  if (itsWeights) itsWeights.copy(weights.from(slot * length), length);
  lastChange = changes[slot];
  held--;
  changes[slot] = changes[held];
  scores[slot] = scores[held];
  entries.from(slot * length).copy(entries.from(held * length), length);
  weights.from(slot * length).copy(weights.from(held * length), length);
  return score;
}
