// The rows of a generator made of cosets, for a prime M.
//
// Let g be a primitive root, and H the subgroup of order 2h. The coset g^c·H, up to sign, fills h planes, and with
// equal weights they add period[t + c] to the squared distance of every element in g^t·H. So there is one row for
// each t below `length` = (M − 1)/2h, and each coset acts as one block, whose entries are a shift of one table.
import { Element, Group } from "../../group/group";
import { total } from "../../maths/vector";
import { arenaTop, releaseTo, reserve, reserveZeroed } from "../../memory/arena";
import { Span } from "../../memory/span";
import { Shortlist } from "../../rows/shortlist";
import { Pool } from "../../simplex/pool";
import { Simplex } from "../../simplex/simplex";
import { Status } from "../../status";
import { toLane } from "../fast-math";

/** Vector loops run past the end of a table by less than this. */
export const OVERRUN = 128;

export class Periods {
  readonly length: i32 = toLane((this.subgroup.M - 1) / (2 * this.subgroup.blocks));
  /** Held twice over, so that a shift needs no wrapping. */
  readonly table: Span<f32> = reserve<f32>(2 * this.length + OVERRUN);
  /** The weight of each coset in `sumRows`, and the sums that it leaves. */
  readonly weights: Span<f32> = reserve<f32>(this.cosets);
  readonly sums: Span<f32> = reserve<f32>(16);

  /** The group is H itself, one plane for each pair ±. */
  constructor(
    readonly subgroup: Group,
    primitiveRoot: i32,
    readonly cosets: i32,
  ) {
    const row = reserve<f64>(subgroup.width);
    for (let shift = 0, element: Element = 1; shift < this.length; shift++) {
      subgroup.writeRow(element, row);
      this.table[shift] = <f32>(total(row, subgroup.width) / subgroup.blocks);
      element = (element * primitiveRoot) % subgroup.M;
    }
    for (let shift = this.length; shift < 2 * this.length + OVERRUN; shift++)
      this.table[shift] = this.table[shift - this.length];
  }

  /** The squared distances of the sixteen rows from `row` on. Returns which are below the bar, as bits. */
  sumRows(shifts: Span<i32>, row: i32, bar: f32): i32 {
    let first = f32x4.splat(0);
    let second = first;
    let third = first;
    let fourth = first;
    const table = this.table.from(row);
    const weights = this.weights;
    for (let coset = 0, count = this.cosets; coset < count; coset++) {
      const weight = v128.load32_splat(weights.address(coset));
      const values = table.from(shifts[coset]);
      first = f32x4.add(first, f32x4.mul(weight, values.vector(0)));
      second = f32x4.add(second, f32x4.mul(weight, values.vector(4)));
      third = f32x4.add(third, f32x4.mul(weight, values.vector(8)));
      fourth = f32x4.add(fourth, f32x4.mul(weight, values.vector(12)));
    }
    const bars = f32x4.splat(bar);
    const low = i16x8.narrow_i32x4_s(f32x4.lt(first, bars), f32x4.lt(second, bars));
    const high = i16x8.narrow_i32x4_s(f32x4.lt(third, bars), f32x4.lt(fourth, bars));
    const bits = i8x16.bitmask(i8x16.narrow_i16x8_s(low, high));
    if (bits === 0) return 0;
    const sums = this.sums;
    sums.setVector(0, first);
    sums.setVector(4, second);
    sums.setVector(8, third);
    sums.setVector(12, fourth);
    return this.length - row < 16 ? bits & ((1 << (this.length - row)) - 1) : bits;
  }

  private listRows(shifts: Span<i32>, shortlist: Shortlist): i32 {
    for (let row = 0, length = this.length; row < length; row += 16) {
      const bar = <f32>shortlist.limit;
      for (let bits = inline.always(this.sumRows(shifts, row, bar)); bits !== 0; bits &= bits - 1) {
        shortlist.offer(row + ctz(bits), this.sums[ctz(bits)]);
      }
    }
    return shortlist.trim();
  }

  /** The IVP with one weight for each coset, to f32 accuracy. Returns d², or 0 if it is below the cut-off. */
  solve(shifts: Span<i32>, squaredCutoff: f64): f64 {
    const mark = arenaTop();
    const cosets = this.cosets;
    const shortlist = new Shortlist(3 * cosets + 4);
    const simplex = new Simplex(new Pool(cosets, 8 * shortlist.size));
    const pool = simplex.pool;
    const weights = reserveZeroed<f64>(pool.width);
    for (let coset = 0; coset < cosets; coset++) weights[coset] = 1.0 / cosets;
    let squaredDistance = Infinity;
    while (squaredDistance > 0 && pool.count + shortlist.size <= pool.capacity) {
      for (let coset = 0; coset < cosets; coset++) this.weights[coset] = <f32>weights[coset];
      shortlist.start(squaredDistance * (1 - 1e-5));
      const count = this.listRows(shifts, shortlist);
      if (count === 0) break;
      for (let at = 0; at < count; at++) {
        const row = pool.append();
        const values = this.table.from(<i32>shortlist.elements[at]);
        for (let j = 0; j < pool.width; j++) row[j] = j < cosets ? values[shifts[j]] : 0;
      }
      squaredDistance = simplex.optimise(squaredCutoff, false) === Status.Ok ? simplex.writeWeights(weights) : 0;
    }
    releaseTo(mark);
    return squaredDistance;
  }
}
