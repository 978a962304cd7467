// The scan's arithmetic, in each precision: two outer rows against the inner table, a tile at a time.
//
// An outer row holds weighted cosines and sines, an inner row plain ones. With C = Σ cos·cos and S = Σ sin·sin,
// the two elements outer ± inner score C ∓ S. A term is what one lane multiplies in one instruction: one block
// in floating point, and two blocks in i16, whose dot product adds neighbours.
import { reserve, reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";

/** The i16 value of a cosine or sine of 1 in the inner table. */
export const I16_UNIT: f64 = 32767;

/** Sums of tiles in which some score reached the floor: C then S, for each outer row and inner vector. */
export const TILE_BYTES = 128;

export function lanesOf<T>(): i32 {
  return sizeof<T>() === 8 ? 2 : 4;
}

/**
 * For each term, `outer` holds four slots of 8 bytes (the cosines of both rows, then their sines), and a tile of
 * `inner` four vectors (two of cosines, two of sines).
 */
export class Tiles<T> {
  readonly terms: i32 = isInteger<T>() ? (this.blocks + 1) >> 1 : this.blocks;
  readonly count: i32 = (this.innerRows - 1) / (2 * lanesOf<T>()) + 1;
  readonly outer: Span<u8> = reserveZeroed<u8>(this.terms * 32);
  readonly inner: Span<u8> = reserveZeroed<u8>(this.count * this.terms * 64);
  /** The tiles that passed the last screening, and their numbers. */
  readonly sums: Span<u8> = reserve<u8>(this.count * TILE_BYTES);
  readonly numbers: Span<i32> = reserve<i32>(this.count);

  constructor(
    private readonly blocks: i32,
    private readonly innerRows: i32,
    private readonly useSimd: bool,
  ) {}

  /** Where the first cosine of an inner row lies. */
  innerLane(row: i32): Span<u8> {
    const tileRows = 2 * lanesOf<T>();
    return this.inner.from((row / tileRows) * this.terms * 64 + (row % tileRows) * (32 / tileRows));
  }

  /** Keeps the tiles in which a score passes the floor, and returns how many. */
  screen(floor: f64): i32 {
    return sizeof<T>() < 8 || this.useSimd ? screenWithSimd<T>(this, floor) : screenWithoutSimd<T>(this, floor);
  }
}

/** Stores the terms of `values · factor`, `stride` bytes apart. */
export function pack<T>(values: Span<f64>, factor: f64, terms: i32, target: Span<u8>, stride: i32): void {
  const factors = f64x2.splat(factor);
  // Adding 1.5·2^52 leaves the nearest integer in the low bits of a double.
  const rounder = f64x2.splat(6755399441055744.0);
  for (let term = 0, offset = 0; term < terms; term++, offset += stride) {
    const at = target.address(offset, 16 / lanesOf<T>());
    if (isInteger<T>()) {
      const rounded = f64x2.add(f64x2.mul(values.vector(2 * term), factors), rounder);
      v128.store16_lane(at, rounded, 0);
      v128.store16_lane(at, rounded, 4, 2);
    } else {
      store<T>(at, <T>(values[term] * factor));
    }
  }
}

function broadcast<T>(at: usize): v128 {
  return sizeof<T>() === 8 ? v128.load64_splat(at) : v128.load32_splat(at);
}

function accumulate<T>(sum: v128, outer: v128, inner: v128): v128 {
  if (isInteger<T>()) return i32x4.add(sum, i32x4.dot_i16x8_s(outer, inner));
  return v128.add<T>(sum, v128.mul<T>(outer, inner));
}

function reaches<T>(cosines: v128, sines: v128, floor: v128): v128 {
  if (isInteger<T>()) return i32x4.gt_s(i32x4.add(cosines, i32x4.abs(sines)), floor);
  return v128.gt<T>(v128.add<T>(cosines, v128.abs<T>(sines)), floor);
}

function splatFloor<T>(floor: f64): v128 {
  if (isInteger<T>()) return i32x4.splat(<i32>max(min(floor, i32.MAX_VALUE), i32.MIN_VALUE));
  return v128.splat<T>(<T>floor);
}

/** Eight sums and four operands fit in the registers. */
function screenWithSimd<T>(tiles: Tiles<T>, floor: f64): i32 {
  const floors = splatFloor<T>(floor);
  const outer = tiles.outer.address(0, tiles.terms * 32);
  const outerEnd = outer + <usize>tiles.terms * 32;
  let found = 0;
  let source = tiles.inner.address(0, tiles.count * tiles.terms * 64);
  for (let tile = 0, count = tiles.count; tile < count; tile++) {
    let cos00 = i32x4.splat(0);
    let cos01 = cos00;
    let cos10 = cos00;
    let cos11 = cos00;
    let sin00 = cos00;
    let sin01 = cos00;
    let sin10 = cos00;
    let sin11 = cos00;
    let slot = outer;
    do {
      let inner0 = v128.load(source);
      let inner1 = v128.load(source, 16);
      let weight = inline.always(broadcast<T>(slot));
      cos00 = inline.always(accumulate<T>(cos00, weight, inner0));
      cos01 = inline.always(accumulate<T>(cos01, weight, inner1));
      weight = inline.always(broadcast<T>(slot + 8));
      cos10 = inline.always(accumulate<T>(cos10, weight, inner0));
      cos11 = inline.always(accumulate<T>(cos11, weight, inner1));
      inner0 = v128.load(source, 32);
      inner1 = v128.load(source, 48);
      weight = inline.always(broadcast<T>(slot + 16));
      sin00 = inline.always(accumulate<T>(sin00, weight, inner0));
      sin01 = inline.always(accumulate<T>(sin01, weight, inner1));
      weight = inline.always(broadcast<T>(slot + 24));
      sin10 = inline.always(accumulate<T>(sin10, weight, inner0));
      sin11 = inline.always(accumulate<T>(sin11, weight, inner1));
      source += 64;
      slot += 32;
    } while (slot < outerEnd);

    const first = inline.always(v128.or(reaches<T>(cos00, sin00, floors), reaches<T>(cos01, sin01, floors)));
    const second = inline.always(v128.or(reaches<T>(cos10, sin10, floors), reaches<T>(cos11, sin11, floors)));
    if (!v128.any_true(v128.or(first, second))) continue;
    const target = tiles.sums.address(found * TILE_BYTES, TILE_BYTES);
    v128.store(target, cos00);
    v128.store(target, cos01, 16);
    v128.store(target, cos10, 32);
    v128.store(target, cos11, 48);
    v128.store(target, sin00, 64);
    v128.store(target, sin01, 80);
    v128.store(target, sin10, 96);
    v128.store(target, sin11, 112);
    tiles.numbers[found++] = tile;
  }
  return found;
}

/** Which of a written tile's sums pass the floor with one sign or the other, as bits. */
export function passingSums<T>(tileSums: usize, floor: f64): i32 {
  const floors = splatFloor<T>(floor);
  let bits = 0;
  for (let vector = 0; vector < 4; vector++) {
    const at = tileSums + 16 * vector;
    const passes = inline.always(reaches<T>(v128.load(at), v128.load(at, 64), floors));
    bits |= (sizeof<T>() === 8 ? i64x2.bitmask(passes) : i32x4.bitmask(passes)) << (vector * lanesOf<T>());
  }
  return bits;
}

export function sumAt<T>(sums: usize, index: i32): f64 {
  return isInteger<T>() ? <f64>load<i32>(sums + 4 * index) : <f64>load<T>(sums + sizeof<T>() * index);
}

/** In f64 only: the baseline that the other scans are measured against. */
function screenWithoutSimd<T>(tiles: Tiles<T>, floor: f64): i32 {
  const terms = tiles.terms;
  const outer = tiles.outer.address(0, terms * 32);
  const inner = tiles.inner.address(0, tiles.count * terms * 64);
  let found = 0;
  for (let tile = 0; tile < tiles.count; tile++) {
    const target = tiles.sums.address(found * TILE_BYTES, TILE_BYTES);
    let passes = false;
    for (let lane: usize = 0; lane < 32; lane += 8) {
      let cos0: f64 = 0;
      let cos1: f64 = 0;
      let sin0: f64 = 0;
      let sin1: f64 = 0;
      let source = inner + <usize>(tile * terms) * 64 + lane;
      for (let slot = outer, end = outer + <usize>terms * 32; slot < end; slot += 32, source += 64) {
        cos0 += load<f64>(slot) * load<f64>(source);
        cos1 += load<f64>(slot, 8) * load<f64>(source);
        sin0 += load<f64>(slot, 16) * load<f64>(source, 32);
        sin1 += load<f64>(slot, 24) * load<f64>(source, 32);
      }
      store<f64>(target + lane, cos0);
      store<f64>(target + lane, cos1, 32);
      store<f64>(target + lane, sin0, 64);
      store<f64>(target + lane, sin1, 96);
      if (cos0 + abs(sin0) > floor || cos1 + abs(sin1) > floor) passes = true;
    }
    if (passes) tiles.numbers[found++] = tile;
  }
  return found;
}
