import { Group } from "../../group/group";
import { selectSmallest } from "../../maths/select";
import { arenaTop, releaseTo, reserve } from "../../memory/arena";
import { Span } from "../../memory/span";
import { Pool } from "../../simplex/pool";
import { Simplex } from "../../simplex/simplex";
import { Ivp } from "../../solvers/ivp";
import { Solver } from "../../solvers/variants";
import { Status } from "../../status";
import { BestFirstWalk } from "../best-first";
import { Ranking } from "../ranking";
import * as tuning from "../tuning";
import { Energy } from "./energy";
import { NearRows } from "./near-rows";
import { Replacements } from "./replacements";

/** Over the generators of a cyclic group, with entries from 0 to M/2. */
export class ExchangeWalk extends BestFirstWalk {
  private readonly rows: NearRows = new NearRows(this.group);
  private readonly energy: Energy = new Energy(this.rows, this.boost);
  private readonly hasFewBlocks: bool = this.group.blocks <= tuning.FEW_BLOCKS;
  private readonly ranking: Ranking = new Ranking(this.hasFewBlocks ? tuning.SOLVED_REPLACEMENTS : tuning.REPLACEMENTS);
  private readonly replacements: Replacements = new Replacements(this.energy, this.ranking);
  /** The log energy under which a step's linear program is tried. It drifts to the quantile SOLVED_SHARE. */
  private gate: f64 = 0;
  private readonly keys: Span<f32> = reserve<f32>(max(this.rows.capacity, this.group.blocks));
  private readonly indices: Span<i32> = reserve<i32>(max(this.rows.capacity, this.group.blocks));

  static open(M: i64, start: Span<i32>, blocks: i32, free: i32, boost: f64): ExchangeWalk {
    const group = new Group(1, blocks);
    group.load<i32>(blocks, 0, M, 1, start);
    return new ExchangeWalk(group, start, free, boost);
  }

  /** Only the first `free` entries may change. */
  constructor(
    private readonly group: Group,
    start: Span<i32>,
    private readonly free: i32,
    private readonly boost: f64,
  ) {
    super(start, group.blocks);
    this.fittedTo = -1;
    this.solveEntries();
  }

  step(): bool {
    if (this.bestSquaredDistance > this.fittedTo * tuning.REFIT_GAIN) this.refit();
    this.expand();
    this.steps++;
    const logEnergy = this.frontier.takeBest(this.entries, this.rows.weights) + tuning.AGEING * this.steps;
    if (isNaN(logEnergy)) return false;
    this.loadEntries();
    this.surveyRows();
    this.energy.reweigh();
    if (this.passesGate(logEnergy) && this.mayBeBest()) this.solveEntries();
    return true;
  }

  private scanWork(): f64 {
    return 0.018 * <f64>this.group.M * this.length;
  }

  private pivotWork(simplex: Simplex): f64 {
    return 1.6 * simplex.pivots * this.length * (this.length + 20);
  }

  private loadEntries(): void {
    this.group.load<i32>(this.length, 0, this.group.M, 1, this.entries);
    assert(this.group.M > 0);
  }

  private solveEntries(): void {
    this.loadEntries();
    const mark = arenaTop();
    const ivp = Ivp.open(this.group, Solver.Auto) as Ivp;
    if (ivp.solve(this.bestSquaredDistance) === Status.Ok) this.keepIfBest(ivp.squaredDistance);
    this.work += this.hasFewBlocks ? 3000 : 3 * this.scanWork() + this.pivotWork(ivp.simplex);
    releaseTo(mark);
  }

  /** Whether the nearest rows alone leave room for a new best. */
  private mayBeBest(): bool {
    const rows = this.rows;
    const indices = this.indices;
    const blocks = this.length;
    const count = min(4 * blocks + 4, rows.realCount);
    if (count === 0) return true;
    this.keys.copy(rows.distances, rows.realCount);
    for (let row = 0, end = rows.realCount; row < end; row++) indices[row] = row;
    selectSmallest<f32, i32>(this.keys, indices, rows.realCount, count);
    const mark = arenaTop();
    const simplex = new Simplex(new Pool(blocks, count));
    for (let at = 0; at < count; at++) {
      const row = simplex.pool.append();
      for (let j = 0; j < this.group.width; j++) row[j] = j < blocks ? rows.chordsOf(j)[indices[at]] : 0;
    }
    const status = simplex.optimise(this.bestSquaredDistance * tuning.SURE_GAIN, false);
    this.work += this.pivotWork(simplex);
    releaseTo(mark);
    return status !== Status.CutOff;
  }

  private surveyRows(): void {
    this.rows.gather(this.energy.reach() + tuning.REMOVAL_REACH / this.length);
    this.work += 5000 + this.scanWork() + this.rows.count * (30 + 2.0 * this.length);
  }

  private refit(): void {
    this.fittedTo = this.bestSquaredDistance;
    this.energy.aim(this.fittedTo);
    this.frontier.clear();
    this.gate = Infinity;
    this.surveyRows();
  }

  /** Tries the entries that do least, but not the last one changed: its other replacements are in the frontier. */
  private expand(): void {
    for (let j = 0; j < this.free; j++) {
      this.indices[j] = j;
      this.keys[j] = j === this.frontier.lastChange ? f32.MAX_VALUE : <f32>this.energy.without(j);
    }
    const removals = min(this.free, tuning.REMOVALS);
    selectSmallest<f32, i32>(this.keys, this.indices, this.free, removals);
    for (let at = 0; at < removals; at++) this.addNeighbours(this.indices[at]);
  }

  private addNeighbours(block: i32): void {
    const entries = this.entries;
    const present = entries[block];
    this.work += this.replacements.score(entries, block, this.steps);
    for (let at = 0; at < this.ranking.count; at++) {
      entries[block] = this.ranking.choices[at];
      const logEnergy = Math.log(this.replacements.energyWith(block, entries[block]));
      this.frontier.add(entries, this.rows.weights, block, logEnergy - tuning.AGEING * this.steps);
      if (this.hasFewBlocks) this.solveEntries();
    }
    entries[block] = present;
  }

  private passesGate(logEnergy: f64): bool {
    if (this.gate === Infinity) this.gate = logEnergy + 0.01;
    const passes = logEnergy < this.gate;
    this.gate += 0.002 * (passes ? tuning.SOLVED_SHARE - 1 : tuning.SOLVED_SHARE);
    return passes || this.length <= tuning.FEW_BLOCKS + 1;
  }
}
