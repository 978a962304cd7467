import seedrandom from "seedrandom";

/** Uniform on [0, 1). */
export type Random = () => number;

/** The stream of one numbered task. The closing \0 keeps seedrandom from treating "1" and "11" alike. */
export function taskRandom(seed: string, task: number): Random {
  // seedrandom folds a key of over 256 characters, so the number goes first, where it always counts.
  return seedrandom(`${task}:${seed}\0`);
}

/** Uniform over the integers from `least` to `most`. */
export function randomInteger(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}
