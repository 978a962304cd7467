import { expect, test } from "vitest";
import { taskRandom } from "../../../src/base/random.js";

test("different seeds give different streams, and short ASCII ones keep those of 0.1.0", () => {
  const long = "s".repeat(300);
  const alphabet = Array.from({ length: 94 }, (_, at) => String.fromCharCode(33 + at));
  // Folded to 256 bytes, a change in one place of a long key can be undone by one in another.
  const folded = alphabet.flatMap((first) => alphabet.map((last) => `${first}${"s".repeat(254)}${last}`));
  const seeds = [
    "",
    "a",
    "š",
    "ɡ",
    "%353;",
    "a\0",
    "a\x000:a",
    "\ud800",
    "\ufffd",
    "1",
    "11",
    long,
    `${long}s`,
    ...folded,
  ];
  expect(new Set(seeds.map((seed) => taskRandom(seed, 0)())).size).toBe(seeds.length);
  expect(taskRandom("š", 1)()).not.toBe(taskRandom("š", 0)());
  expect([taskRandom("0", 0)(), taskRandom("a seed\n%", 7)(), taskRandom("s".repeat(253), 0)()]).toEqual([
    0.8281911505373286, 0.8031633533546054, 0.506209712767771,
  ]);
});
