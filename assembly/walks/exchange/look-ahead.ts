// Scores a new entry together with the entry that would go next. Each multiplies a row's energy by a factor of its own,
// so the energy after both is a dot product, and a step can weigh dozens of pairs.
import { selectSmallest } from "../../maths/select";
import { reserve } from "../../memory/arena";
import { roundUp, Span } from "../../memory/span";
import { fourDots, sumOfFour } from "../fast-math";
import { Ranking } from "../ranking";
import { PAIRS, REMOVALS, REPLACEMENTS, SHORTLISTED } from "../tuning";
import { Energy } from "./energy";
import { Sieve } from "./sieve";

/** Added to an exponent, this leaves it in the low bits with its bias, in steps of 1/256. */
const EXPONENT_OFFSET: f32 = 49152 + 127;
/** Two powers and an energy then multiply to a finite number that is not subnormal. */
const LARGEST_EXPONENT: f32 = 40;

/** 2^(slope·chord + offset) to 6%, by straight lines between the powers of two. The offset has EXPONENT_OFFSET in it. */
function roughFactors(chords: v128, slopes: v128, offsets: v128, least: v128, most: v128): v128 {
  return i32x4.shl(f32x4.pmin(f32x4.pmax(f32x4.add(f32x4.mul(slopes, chords), offsets), least), most), 15);
}

/** Writes `values` times 2^(slope·(chord − centre)) for each row, and returns the sum. */
function writeScaled(values: Span<f32>, chords: Span<f32>, slope: f64, centre: f64, count: i32, to: Span<f32>): f32 {
  const slopes = f32x4.splat(<f32>slope);
  const offsets = f32x4.splat(<f32>(EXPONENT_OFFSET - slope * centre));
  const least = f32x4.splat(EXPONENT_OFFSET - LARGEST_EXPONENT);
  const most = f32x4.splat(EXPONENT_OFFSET + LARGEST_EXPONENT);
  let sum = f32x4.splat(0);
  for (let row = 0; row < count; row += 4) {
    const factors = inline.always(roughFactors(chords.vector(row), slopes, offsets, least, most));
    const scaled = f32x4.mul(values.vector(row), factors);
    to.setVector(row, scaled);
    sum = f32x4.add(sum, scaled);
  }
  return <f32>sumOfFour(sum);
}

export class LookAhead {
  /** The best new entries as indices into the sieve's choices, the very best first, and the energy with each. */
  replacementCount: i32 = 0;
  readonly replacements: Span<i32> = reserve<i32>(SHORTLISTED);
  readonly energiesWith: Span<f32> = reserve<f32>(SHORTLISTED);
  /** A choice here is REMOVALS times the index of a new entry, plus the index of a removal. */
  readonly pairs: Ranking = new Ranking(PAIRS);
  /** The places whose entries do least. */
  private readonly removals: Span<i32> = reserve<i32>(this.energy.rows.length);
  private readonly energiesWithout: Span<f32> = reserve<f32>(this.energy.rows.length);
  private readonly removalCount: i32 = min(REMOVALS, this.free - 1);
  private readonly fourEnergies: Span<f32> = reserve<f32>(4);

  /** Only the first `free` entries may be removed. */
  constructor(
    private readonly energy: Energy,
    private readonly free: i32,
  ) {}

  /** The index, among the sieve's choices, of a pair's new entry. */
  choiceOf(pair: i32): i32 {
    return this.pairs.choices[pair] / REMOVALS;
  }

  /** The place that a pair vacates. */
  placeOf(pair: i32): i32 {
    return this.removals[this.pairs.choices[pair] % REMOVALS];
  }

  /** Ranks the sieve's choices, alone and with removals. It leaves lists in the arena. Returns the work. */
  rank(sieve: Sieve, vacant: i32): f64 {
    const rows = this.energy.rows;
    this.pairs.count = 0;
    this.replacementCount = min(sieve.count, REPLACEMENTS);
    if (sieve.count === 0) return 0;
    const energyLists = this.rankReplacements(sieve);
    if (this.removalCount > 0) this.rankPairs(energyLists, this.rankRemovals(vacant));
    const products = this.free + this.removalCount * (1 + 0.4 * this.replacementCount);
    return sieve.count * rows.chordWork() + products * (5 + 0.15 * rows.count);
  }

  /** Returns the rows' energies with each choice in the vacant place. */
  private rankReplacements(sieve: Sieve): Span<f32> {
    const energy = this.energy;
    const count = energy.rows.count;
    const slope = -energy.sharpness * energy.newWeight;
    const lists = reserve<f32>(sieve.count * count);
    for (let at = 0; at < sieve.count; at++) {
      const list = lists.from(at * count);
      energy.rows.writeChords(sieve.choices[at], list);
      this.energiesWith[at] = writeScaled(energy.energies, list, slope, 0, count, list);
      this.replacements[at] = at;
    }
    selectSmallest<f32, i32>(this.energiesWith, this.replacements, sieve.count, this.replacementCount);
    selectSmallest<f32, i32>(this.energiesWith, this.replacements, this.replacementCount, 1);
    return lists;
  }

  /** Returns each removal's factors, with zeros up to a multiple of four lists. */
  private rankRemovals(vacant: i32): Span<f32> {
    const count = this.energy.rows.count;
    const lists = reserve<f32>(roundUp(this.removalCount, 4) * count);
    let places = 0;
    for (let place = 0; place < this.free; place++) {
      if (place === vacant) continue;
      this.energiesWithout[places] = this.writeWithout(place, this.energy.energies, lists);
      this.removals[places++] = place;
    }
    selectSmallest<f32, i32>(this.energiesWithout, this.removals, places, this.removalCount);
    const ones = reserve<f32>(count);
    for (let row = 0; row < count; row += 4) ones.setVector(row, f32x4.splat(1));
    for (let at = 0; at < this.removalCount; at++) this.writeWithout(this.removals[at], ones, lists.from(at * count));
    lists.from(this.removalCount * count).clear((roundUp(this.removalCount, 4) - this.removalCount) * count);
    return lists;
  }

  /** A typical near row's chord takes the entry's place, so that entries of different weights can be compared. */
  private writeWithout(place: i32, values: Span<f32>, to: Span<f32>): f32 {
    const rows = this.energy.rows;
    const slope = this.energy.sharpness * rows.weights[place];
    return writeScaled(values, rows.chordsOf(place), slope, this.energy.target, rows.count, to);
  }

  private rankPairs(energyLists: Span<f32>, factorLists: Span<f32>): void {
    const count = this.energy.rows.count;
    const pairs = this.pairs;
    const energies = this.fourEnergies;
    for (let at = 0; at < this.replacementCount; at++) {
      const choice = this.replacements[at];
      for (let first = 0; first < this.removalCount; first += 4) {
        energies.setVector(
          0,
          fourDots(factorLists.from(first * count), count, energyLists.from(choice * count), count),
        );
        for (let lane = 0, lanes = min(4, this.removalCount - first); lane < lanes; lane++) {
          if (energies[lane] < pairs.bar()) pairs.insert(choice * REMOVALS + first + lane, energies[lane]);
        }
      }
    }
  }
}
