// The table of a ByteScan: for each block, each sector of the circle and each element of a run that starts in that
// sector, a byte that is at most the element's term modulus · (1 − cos θ), in steps of 1/scale.
import { Element, Group } from "../group/group";
import { cosine, sine } from "../maths/trig";
import { rotate } from "../maths/vector";
import { reserve } from "../memory/arena";
import { roundUp, Span } from "../memory/span";

/** A run's terms fill one cache line. */
export const RUN = 64;
export const SECTOR_BITS = 5;
const SECTORS = 1 << SECTOR_BITS;
const HALF = SECTORS / 2;
/** A sector's least term is taken at its edges. The one round zero reaches lower, by at most 1 − cos(π / SECTORS). */
const DIP: f64 = 0.005;

/** The terms are computed in sixteenths of a step, in 16 bits. That limits the scale. */
const FRACTION_BITS = 4;
const FINEST_SCALE: f64 = 2000;
/** The scale puts the loss that matters at this many steps, and is set anew once that has sunk under the second. */
const AIMED_STEPS: f64 = 230;
const FEWEST_STEPS: f64 = 150;

/** Adding 1.5·2^52 leaves the nearest integer in the low bits of a double. */
function rounded(value: f64): i16 {
  return <i16>reinterpret<i64>(value + 6755399441055744.0);
}

/** The real parts of eight phasors of the run, each multiplied by cos + i·sin. */
function turnedCosines(run: Span<i16>, cos: v128, sin: v128): v128 {
  return i16x8.sub(i16x8.q15mulr_sat_s(run.vector(0), cos), i16x8.q15mulr_sat_s(run.vector(RUN), sin));
}

/** Rounds down, and holds to 0…255. */
function toBytes(low: v128, high: v128): v128 {
  return i8x16.narrow_i16x8_u(i16x8.shr_s(low, FRACTION_BITS), i16x8.shr_s(high, FRACTION_BITS));
}

export class LossTable {
  /** The scan takes two blocks at a time, so an odd number gets one more, of zeros. */
  private readonly blocks: i32 = roundUp(this.group.blocks, 2);
  private readonly terms: Span<u8> = reserve<u8>(this.blocks * SECTORS * RUN);
  /** The address of each block's terms. */
  readonly starts: Span<i32> = reserve<i32>(this.group.width);
  /** In every lane, the largest sum that an element within the fitted loss can have. */
  readonly bar: Span<u8> = reserve<u8>(16);
  private scale: f64 = 0;
  /** For each block: the cosines of its angles along the first run, then their sines, times 32767. */
  private readonly firstRun: Span<i16> = reserve<i16>(2 * RUN * this.blocks);
  /** The cosine and sine of each edge of a sector, from 0 to half a turn; and the same times a block's modulus. */
  private readonly edges: Span<f64> = reserve<f64>(2 * (HALF + 1));
  private readonly scaledEdges: Span<i16> = reserve<i16>(2 * (HALF + 1));

  constructor(
    private readonly group: Group,
    /** From one element of a run to the next. */
    stride: Element,
    private readonly moduli: Span<f32>,
  ) {
    for (let j = 0; j < group.width; j++) this.starts[j] = <i32>this.terms.address() + j * SECTORS * RUN;
    for (let edge = 0; edge <= HALF; edge++) {
      const turns = f64x2.splat(<f64>edge / SECTORS);
      this.edges.setVector(2 * edge, f64x2.shuffle(cosine(turns), sine(turns), 0, 2));
    }
    this.fillFirstRun(stride);
  }

  private fillFirstRun(stride: Element): void {
    const width = this.group.width;
    const phasors = reserve<f64>(2 * width);
    const step = reserve<f64>(2 * width);
    this.group.writePhasors(0, phasors);
    this.group.writePhasors(stride, step);
    const firstRun = this.firstRun;
    for (let element = 0; element < RUN; element++) {
      for (let j = 0, blocks = this.blocks; j < blocks; j++) {
        firstRun[2 * RUN * j + element] = rounded(32767 * phasors[j]);
        firstRun[2 * RUN * j + RUN + element] = rounded(32767 * phasors[width + j]);
      }
      rotate(phasors, step, width);
    }
  }

  /** For when the moduli have changed. */
  forget(): void {
    this.scale = 0;
  }

  /** Sets the bar for this loss, and fills the table anew if its scale does not suit it. */
  fit(loss: f64): void {
    const wanted = min(AIMED_STEPS / loss, FINEST_SCALE);
    if (this.scale > wanted || this.scale < (FEWEST_STEPS / AIMED_STEPS) * wanted) {
      this.scale = wanted;
      for (let j = 0; j < this.blocks; j++) this.fillBlock(j);
    }
    // Rounding can raise a term by two sixteenths of a step, and the sum by two more.
    const steps = this.scale * (loss + DIP) + <f64>(this.blocks + 1) / 8;
    this.bar.setVector(0, i8x16.splat(<i8>min(<i32>steps, 255)));
  }

  /** Half a turn on, a cosine only changes its sign, so one product serves two sectors. */
  private fillBlock(block: i32): void {
    const modulus = (1 << FRACTION_BITS) * this.scale * this.moduli[block];
    const moduli = i16x8.splat(<i16>modulus);
    const edges = this.scaledEdges;
    for (let at = 0; at < 2 * (HALF + 1); at++) edges[at] = rounded(modulus * this.edges[at]);
    for (let start = 0; start < RUN; start += 16) {
      const run = this.firstRun.from(2 * RUN * block + start);
      const terms = this.terms.from(block * SECTORS * RUN + start);
      let lastTerms = i8x16.splat(0);
      let lastOpposites = lastTerms;
      for (let edge = 0; edge <= HALF; edge++) {
        const cos = v128.load16_splat(edges.address(2 * edge));
        const sin = v128.load16_splat(edges.address(2 * edge + 1));
        const low = inline.always(turnedCosines(run, cos, sin));
        const high = inline.always(turnedCosines(run.from(8), cos, sin));
        const edgeTerms = inline.always(toBytes(i16x8.sub_sat_s(moduli, low), i16x8.sub_sat_s(moduli, high)));
        const opposites = inline.always(toBytes(i16x8.add_sat_s(moduli, low), i16x8.add_sat_s(moduli, high)));
        if (edge > 0) {
          terms.setVector((edge - 1) * RUN, i8x16.min_u(lastTerms, edgeTerms));
          terms.setVector((HALF + edge - 1) * RUN, i8x16.min_u(lastOpposites, opposites));
        }
        lastTerms = edgeTerms;
        lastOpposites = opposites;
      }
    }
  }
}
