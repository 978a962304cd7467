import seedrandom from "seedrandom";

/** Uniform on [0, 1). */
export type Random = () => number;

/** seedrandom keeps one byte of each character, folds a key longer than this, and repeats a shorter one. */
const KEY_LENGTH = 256;
const BLOCK_LENGTH = 96;

let lastDigested = { seed: "", digest: "" };

/** The stream of one numbered task. The closing \0 keeps seedrandom from treating "1" and "11" alike. */
export function taskRandom(seed: string, task: number): Random {
  const key = `${task}:${seed}\0`;
  if (key.length <= KEY_LENGTH && !/[\0\u0080-\uffff]/.test(seed)) return seedrandom(key);
  if (lastDigested.seed !== seed) lastDigested = { seed, digest: digest(seed) };
  return seedrandom(`${task}#${lastDigested.digest}\0`);
}

/** Uniform over the integers from `least` to `most`. */
export function randomInteger(random: Random, least: number, most: number): number {
  return least + Math.floor(random() * (most - least + 1));
}

/** 128 bits in hexadecimal that tell texts apart, short of forgery. A browser has no hash that answers at once. */
export function digest(text: string): string {
  const ascii = text.replace(/[^ -$&-~]/g, (unit) => `%${unit.charCodeAt(0)};`);
  let chained = "";
  for (let at = 0; at < ascii.length; at += BLOCK_LENGTH) {
    const stream = seedrandom(`${ascii.slice(at, at + BLOCK_LENGTH)}\n${chained}\0`);
    chained = Array.from({ length: 4 }, () => (stream.int32() >>> 0).toString(16).padStart(8, "0")).join("");
  }
  return chained;
}
