// The orbit search: codes over a small alphabet whose blocks are unions of the orbits of an automorphism.
//
// Which structure suits a size cannot be told beforehand. So a task draws many, walks each a little, brings the result
// to size, and gives half of its time to further walks on those that have done best.
import { MAX_SCANNED_ORDER } from "../../../base/limits.js";
import { randomInteger } from "../../../base/random.js";
import { hasAllPoints } from "../../../group/group.js";
import { type Design, type Measure, OrbitCalls, type OrbitKind, slotsIn } from "../../../wasm/orbits.js";
import { type Job, largestOrder } from "../../engine/job.js";
import type { Task } from "../../engine/task.js";
import { drawGenerator } from "../uniform.js";
import { drawBlueprint, type NamedBlueprint } from "./blueprints.js";
import { blockOf, Derivations, type Goal, specOfDesign } from "./derivations.js";
import { orbitOf, Rings } from "./modules.js";

/** An order, and how often each of its primes may divide the alphabet. */
export interface Alphabet {
  M: number;
  level: number;
}

/** Splitting t^e − 1 takes time in proportion to the prime, and a large one leaves little that is not cyclic. */
const SMALL_PRIMES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31];
/** The walk's 16-bit phases blur a larger alphabet. */
const LARGEST_ALPHABET = 512;
const ORDERS_TRIED = 3;
/** The nominal cost of a draw that fails, and of one that does not. */
const DRAW_SECONDS = 8e-6;
const BLUEPRINT_SECONDS = 6e-5;
/** The best weights rarely lift a code to the lead from under this share of its d². */
const NEAR_LEAD = 0.96;
const FAVOURITES = 3;
/** A first walk tries the square of this many orbits at each step. */
const FIRST_SIDE = 20;

/** The alphabets in the order of their turns; none where the orbit search has nothing to add. */
export function alphabetsFor(job: Job): Alphabet[] {
  if (job.group === "cyclic" || job.M > MAX_SCANNED_ORDER) return [];
  const most = Math.min(largestOrder(job), MAX_SCANNED_ORDER);
  let smooth = [{ M: 1, radical: 1 }];
  for (const prime of SMALL_PRIMES) {
    const multiples = smooth
      .filter(({ radical }) => radical * prime <= LARGEST_ALPHABET)
      .map(({ M, radical }) => ({ M: M * prime, radical: radical * prime }));
    for (const { M, radical } of multiples) if (M * prime <= most) multiples.push({ M: M * prime, radical });
    smooth = [...smooth, ...multiples.filter(({ M }) => M <= most)];
  }
  const orders = smooth
    .filter(({ M, radical }) => M >= job.M && (M > radical || (job.group === "signed" && M % 2 === 0)))
    .sort((first, second) => first.radical - second.radical || first.M - second.M)
    .filter(
      ({ radical }, place, sorted) =>
        place < ORDERS_TRIED && (place === 0 || radical <= Math.max(7, sorted[0].radical)),
    );
  return orders.flatMap(({ M, radical }) => {
    // Two signs do all that a plane of order 2 or 4 does but for its nonlinear codes, so that is where they pay.
    const levels = radical > 2 ? [1, 1, 2] : job.group === "signed" ? [1, 2, 1, 3, 1, 2, 1, 5] : [2, 3, 2, 5];
    return levels.filter((level) => radical ** level <= LARGEST_ALPHABET).map((level) => ({ M, level }));
  });
}

interface Entrant {
  blueprint: NamedBlueprint;
  walks: number;
  best?: Design & Measure;
}

class Race {
  readonly #calls: OrbitCalls;
  readonly #derivations: Derivations;
  readonly #entrants = new Map<string, Entrant>();
  #bestSquaredDistance = 0;
  #secondsOnNew = 0;

  constructor(
    readonly goal: Goal,
    readonly task: Task,
  ) {
    this.#calls = new OrbitCalls(task.core, () => randomInteger(task.random, 0, 2 ** 30), task.checkStop);
    this.#derivations = new Derivations(goal, this.#calls, task.random);
  }

  get seconds(): number {
    return this.#calls.seconds;
  }

  step(draw: () => NamedBlueprint | undefined): void {
    const started = this.seconds;
    const favourite = 2 * this.#secondsOnNew > started ? this.#favourite() : undefined;
    if (favourite) this.#improve(favourite);
    else {
      this.task.checkStop();
      this.#enter(draw());
      this.#secondsOnNew += this.seconds - started;
    }
  }

  #enter(blueprint: NamedBlueprint | undefined): void {
    this.#calls.seconds += blueprint ? BLUEPRINT_SECONDS : DRAW_SECONDS;
    if (blueprint && !this.#entrants.has(blueprint.name)) {
      const entrant = { blueprint, walks: 0 };
      this.#entrants.set(blueprint.name, entrant);
      this.#attempt(entrant);
    }
  }

  /** The best design of each entrant that is near the lead, the best first. */
  leaders(): Design[] {
    return this.#ranked()
      .flatMap(({ best }) => (best && best.squaredDistance >= NEAR_LEAD * this.#bestSquaredDistance ? [best] : []))
      .filter(({ softDistance }, place, all) => softDistance !== all[place - 1]?.softDistance);
  }

  #ranked(): Entrant[] {
    this.#calls.seconds += 2e-7 * this.#entrants.size;
    return [...this.#entrants.values()]
      .filter(({ best }) => best)
      .sort((first, second) => (second.best?.softDistance ?? 0) - (first.best?.softDistance ?? 0));
  }

  /** The better its rank, the more walks an entrant gets. A single orbit has none to take. */
  #favourite(): Entrant | undefined {
    const open = this.#ranked().filter(({ blueprint, walks }) => slotsIn(blueprint) > 1 || walks === 1);
    const dues = open.map(({ walks }, rank) => (walks + 1) * (rank + FAVOURITES));
    return open[dues.indexOf(Math.min(...dues))];
  }

  /** By turns, a longer walk and some exchanges of single blocks. */
  #improve(entrant: Entrant): void {
    const { best, walks } = entrant;
    const isExchanged = slotsIn(entrant.blueprint) === 1 || walks % 4 === 3;
    if (best && isExchanged) this.#exchange(entrant, best);
    else this.#attempt(entrant);
  }

  #exchange(entrant: Entrant, start: Design): void {
    for (let design = start, left = 2 + entrant.walks++; left > 0; left--) {
      design = this.#derivations.exchanged(design);
      this.#judge(entrant, design);
    }
  }

  #attempt(entrant: Entrant): void {
    const { blueprint } = entrant;
    const { orders, kinds } = blueprint;
    const slots = slotsIn(blueprint);
    const effort = ++entrant.walks;
    const narrowed = (kind: OrbitKind): OrbitKind => ({ ...kind, side: Math.min(kind.side, FIRST_SIDE * effort) });
    let mother: Design;
    if (slots === 1) {
      const orbit = orbitOf(
        blueprint,
        orders.map(() => 1),
        kinds[0].members,
      );
      mother = { orders, blocks: orbit.map((character) => blockOf(character, orders, this.goal)) };
      if (!this.#derivations.mayReach(mother, NEAR_LEAD * this.#bestSquaredDistance)) return;
    } else {
      const { blocks } = this.#calls.walk({ ...blueprint, kinds: kinds.map(narrowed) }, slots * effort - 1);
      mother = { orders, blocks: blocks.map(({ character }) => blockOf(character, orders, this.goal)) };
    }
    const design = this.#derivations.fit(mother);
    if (design) this.#judge(entrant, design);
  }

  #judge(entrant: Entrant, design: Design): void {
    const bar = entrant.best?.softDistance ?? -Infinity;
    const measure = this.#calls.measure(design, bar);
    if (measure.softDistance <= bar + 1e-9) return;
    entrant.best = { ...design, ...measure };
    this.#bestSquaredDistance = Math.max(this.#bestSquaredDistance, measure.squaredDistance);
  }
}

/** Runs the method's task number `turn`. */
export function orbitRunner(job: Job, alphabets: Alphabet[]): (turn: number, seconds: number, task: Task) => void {
  const { n } = job;
  const rings = new Rings();
  return (turn, seconds, task) => {
    const { M, level } = alphabets[turn % alphabets.length];
    const goal = { n, M, allowsSigns: job.group === "signed" };
    const race = new Race(goal, task);
    while (race.seconds < seconds) race.step(() => drawBlueprint(goal, level, rings, task.random));
    // The best weights can change the ranking, so the solver gets a tenth of the time.
    const solves = Math.ceil(seconds / 10 / (3e-5 + 1e-8 * n * n * n + 3e-11 * n * M));
    const specs = race.leaders().slice(0, solves).map(specOfDesign).filter(hasAllPoints);
    if (specs.length === 0) specs.push({ n, M, generators: [drawGenerator(n, M, task.random)] });
    for (const spec of specs) task.offer(spec, "coset");
  };
}
