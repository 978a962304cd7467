import { reserve, reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";

const SIZE = 64;
/** Visits are remembered by hash. A collision costs one generator, or one repeat. */
const MEMORY_BITS = 16;

function scrambled(entry: i32): u64 {
  let bits = <u64>(entry + 1) * 0x9e3779b97f4a7c15;
  bits = (bits ^ (bits >> 29)) * 0xbf58476d1ce4e5b9;
  return bits ^ (bits >> 32);
}

/** The best generators that a walk has seen but not yet visited. It visits none twice. */
export class Frontier {
  /** The place that was changed, or vacated, to reach the generator last taken. */
  lastChange: i32 = -1;
  private held: i32 = 0;
  private readonly scores: Span<f64> = reserve<f64>(SIZE);
  private readonly changes: Span<i32> = reserve<i32>(SIZE);
  private readonly seen: Span<u32> = reserveZeroed<u32>(1 << MEMORY_BITS);
  private readonly entries: Span<i32> = reserve<i32>(SIZE * this.length);
  private readonly weights: Span<f64> = reserve<f64>(SIZE * this.length);

  constructor(private readonly length: i32) {}

  clear(): void {
    this.held = 0;
    this.lastChange = -1;
  }

  /** Marks the entries as seen, in any order. False if they were already. */
  markSeen(generator: Span<i32>): bool {
    let hash: u64 = 0;
    for (let j = 0; j < this.length; j++) hash += scrambled(generator[j]);
    const slot = <i32>(hash >> (64 - MEMORY_BITS));
    if (this.seen[slot] === <u32>hash) return false;
    this.seen[slot] = <u32>hash;
    return true;
  }

  private extreme(sign: f64): i32 {
    const scores = this.scores;
    let found = 0;
    for (let slot = 1, held = this.held; slot < held; slot++)
      if (sign * scores[slot] > sign * scores[found]) found = slot;
    return found;
  }

  /** Lower scores are better. A walk without weights passes null. */
  add(generator: Span<i32>, weights: Span<f64> | null, changed: i32, score: f64): void {
    const length = this.length;
    const slot = this.held < SIZE ? this.held : this.extreme(1);
    if ((this.held === SIZE && score >= this.scores[slot]) || !this.markSeen(generator)) return;
    this.held = min(SIZE, this.held + 1);
    this.scores[slot] = score;
    this.changes[slot] = changed;
    this.entries.from(slot * length).copy(generator, length);
    if (weights) this.weights.from(slot * length).copy(weights, length);
  }

  /** Takes out the best, and returns its score; NaN if there is none. */
  takeBest(generator: Span<i32>, weights: Span<f64> | null): f64 {
    if (this.held === 0) return NaN;
    const length = this.length;
    const slot = this.extreme(-1);
    const score = this.scores[slot];
    generator.copy(this.entries.from(slot * length), length);
    if (weights) weights.copy(this.weights.from(slot * length), length);
    this.lastChange = this.changes[slot];
    const last = --this.held;
    this.changes[slot] = this.changes[last];
    this.scores[slot] = this.scores[last];
    this.entries.from(slot * length).copy(this.entries.from(last * length), length);
    this.weights.from(slot * length).copy(this.weights.from(last * length), length);
    return score;
  }
}
