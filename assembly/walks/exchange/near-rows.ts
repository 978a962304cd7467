import { Group } from "../../group/group";
import { arenaTop, releaseTo, reserve, reserveZeroed } from "../../memory/arena";
import { roundUp, Span } from "../../memory/span";
import { Scan } from "../../rows/scan";
import { LOW_BITS, phaseOf, phasesOf, squaredChords, toLane } from "../fast-math";

/** Up to this many rows, keeping them all is cheaper than scanning for the near ones. */
const KEEP_ALL_ROWS = 256;
const MOST_ROWS = 1 << 17;
const MOST_ENTRIES = 1 << 22;
/** The squared distance of the rows that pad the last vector: beyond any real one. */
const FAR: f32 = 100;

/** 4 sin² of each element's angle under an entry of b. */
export function writeChords(entry: i32, M: i32, elements: Span<i32>, count: i32, chords: Span<f32>): void {
  const lowStep = i32x4.splat(phaseOf(entry, M));
  const highStep = i32x4.splat(phaseOf((<i64>entry) << LOW_BITS, M));
  for (let row = 0; row < count; row += 4) {
    chords.setVector(row, inline.always(squaredChords(phasesOf(elements.vector(row), lowStep, highStep))));
  }
}

/** The rows of a cyclic group that matter to a walk: those near the least distance. They are held by block, in f32. */
export class NearRows {
  readonly capacity: i32 = roundUp(
    min(toLane(this.group.lastRow()), min(MOST_ROWS, MOST_ENTRIES / this.group.blocks)),
    4,
  );
  /** A multiple of four; the rows from `realCount` on are padding. */
  count: i32 = 0;
  realCount: i32 = min(this.capacity, toLane(this.group.lastRow()));
  readonly elements: Span<i32> = reserveZeroed<i32>(this.capacity);
  readonly distances: Span<f32> = reserve<f32>(this.capacity);
  readonly weights: Span<f64> = reserveZeroed<f64>(this.group.width);
  private readonly chords: Span<f32> = reserve<f32>(this.group.blocks * (this.capacity + 16));
  /** The entry that each block's chords were last computed for. */
  private readonly heldEntries: Span<i32> = reserve<i32>(this.group.blocks);

  constructor(readonly group: Group) {
    for (let j = 0; j < group.blocks; j++) {
      this.heldEntries[j] = -1;
      this.weights[j] = 1.0 / group.blocks;
    }
    for (let row = 0; row < this.realCount; row++) this.elements[row] = row + 1;
  }

  chordsOf(block: i32): Span<f32> {
    // The 16 spare places keep the blocks out of each other's cache sets.
    return this.chords.from(block * (this.capacity + 16));
  }

  /** Collects the rows whose squared distance is below `reach`. */
  gather(reach: f64): void {
    const group = this.group;
    const keepsAll = group.lastRow() <= KEEP_ALL_ROWS;
    if (!keepsAll) this.realCount = this.scanForRows(reach);
    this.count = roundUp(this.realCount, 4);
    for (let j = 0; j < group.blocks; j++) {
      const entry = <i32>group.generator(0)[j];
      if (keepsAll && this.heldEntries[j] === entry) continue;
      this.heldEntries[j] = entry;
      writeChords(entry, toLane(group.M), this.elements, this.count, this.chordsOf(j));
      for (let row = this.realCount; row < this.count; row++) this.chordsOf(j)[row] = FAR;
    }
    this.measure();
  }

  private scanForRows(reach: f64): i32 {
    const mark = arenaTop();
    const scan = new Scan<i16>(this.group, this.group.lastRow());
    const capacity = this.capacity;
    scan.aim(this.weights, null);
    let count = 0;
    for (let strip = 0; strip < scan.stripCount && count < capacity; strip++) {
      const hits = scan.scanStrip(strip, 1 - reach / 2);
      for (let hit = 0; hit < hits && count < capacity; hit++) {
        if (scan.hitElements[hit] !== 0) this.elements[count++] = toLane(scan.hitElements[hit]);
      }
    }
    releaseTo(mark);
    return count;
  }

  measure(): void {
    const count = this.count;
    const sums = this.distances;
    sums.clear(count);
    for (let j = 0; j < this.group.blocks; j++) {
      const weight = f32x4.splat(<f32>this.weights[j]);
      const values = this.chordsOf(j);
      for (let row = 0; row < count; row += 4) {
        sums.setVector(row, f32x4.add(sums.vector(row), f32x4.mul(weight, values.vector(row))));
      }
    }
  }
}
