import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { gaussianTail } from "../../../src/channel/theory.js";
import { decode, encode, simulate, solve } from "../../../src/index.js";
import { deviationAt } from "../../oracles/channel.js";
import { distance, orbit } from "../../oracles/orbit.js";

test.each([
  { M: 200, n: 5, b: [1, 29] },
  {
    M: 360,
    generators: [
      [60, 0, 120],
      [0, 6, 42],
    ],
  },
])("at M = $M the rate is that of random messages sent through encode and decode", async (group) => {
  const code = solve(group);
  const random = seedrandom("channel\0");
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const deviation = deviationAt(code.M, 4);
  const messages = Array.from({ length: 20000 }, () => Math.floor(random() * code.M));
  const received = encode(code, messages).map((point) => point.map((value) => value + deviation * normal()));
  const errors = decode(code, received).filter((message, at) => message !== messages[at]).length;
  const [result] = (await simulate({ code, ebn0: [4], errors: 20000, trials: 20000, threads: 1 })).results;
  expect(Math.abs(result.errors - errors)).toBeLessThan(4 * Math.sqrt(2 * errors));

  const [x, ...others] = orbit(code);
  const bound = others.reduce((sum, point) => sum + gaussianTail(distance(x, point) / (2 * deviation)), 0);
  expect(result.unionBound / bound).toBeCloseTo(1, 6);
});

test("the tail agrees with published values", () => {
  const tails = { 0: 0.5, 1: 0.15865525393145707, 3: 0.0013498980316300933, 10: 7.61985302416047e-24 };
  for (const [value, tail] of Object.entries(tails)) expect(gaussianTail(Number(value)) / tail).toBeCloseTo(1, 12);
});
