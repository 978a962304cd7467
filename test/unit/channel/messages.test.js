import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { decode, decodeArray, encode, encodeArray, InputError, simulate, solve } from "../../../src/index.js";
import { deviationAt } from "../../oracles/channel.js";
import { distance, orbit } from "../../oracles/orbit.js";

const upTo = (count) => [...Array(count).keys()];
const differingBits = (first, second) => (first ^ second).toString(2).replaceAll("0", "").length;

const CODES = [
  { M: 3, b: [1] },
  { M: 267, n: 5, b: [1, 29] },
  { M: 1030, n: 7, b: [1, 33, 402] },
  {
    M: 360,
    generators: [
      [60, 0, 120],
      [0, 6, 42],
    ],
  },
  {
    M: 2048,
    generators: [
      [1024, 0, 0],
      [0, 4, 0],
      [0, 0, 1024],
    ],
  },
  {
    M: 1200,
    generators: [
      [300, 0],
      [0, 4],
    ],
  },
].map(solve);

describe.each(CODES)("n = $n, M = $M", (code) => {
  const random = seedrandom(`${code.M}\0`);
  const sizes = upTo(Math.floor(Math.log2(code.M))).map((less) => less + 1);

  test("with bits, the decoder finds the nearest of the first points, wherever the others lie", () => {
    const all = orbit(code);
    const received = upTo(30).map(() =>
      all[Math.floor(random() * code.M)].map((value) => value + 0.2 * (random() - 0.5)),
    );
    for (const bits of sizes) {
      const nearest = received.map((point) => {
        const distances = all.slice(0, 2 ** bits).map((other) => distance(point, other));
        return distances.indexOf(Math.min(...distances));
      });
      expect(decode(code, received, { bits })).toEqual(nearest);
      expect(() => encode(code, [2 ** bits], { bits })).toThrow(`from 0 to ${2 ** bits - 1}`);
    }
  });

  test("Gray labels put the same messages on the same points, in another order", () => {
    for (const bits of sizes) {
      const messages = upTo(2 ** bits);
      const points = encode(code, messages, { bits, labels: "gray" });
      expect(decode(code, points, { bits, labels: "gray" })).toEqual(messages);
      expect(decode(code, points).sort((first, second) => first - second)).toEqual(messages);
    }
  });
});

test("with Gray labels, a step along any generator changes one bit, also where it comes round", () => {
  const code = solve({
    M: 256,
    generators: [
      [64, 0, 0],
      [0, 128, 0],
      [0, 0, 8],
    ],
  });
  const labels = decode(code, orbit(code), { labels: "gray" });
  for (const [place, order] of [
    [1, 4],
    [4, 2],
    [8, 32],
  ]) {
    const next = (point) => point + (Math.floor(point / place) % order === order - 1 ? 1 - order : 1) * place;
    expect(new Set(labels.map((label, point) => differingBits(label, labels[next(point)])))).toEqual(new Set([1]));
  }
  const large = { ...solve({ M: 4, b: [1] }), M: 2 ** 52 };
  expect(encode(large, [2 ** 51, 2 ** 40, 2], { labels: "gray" })).toEqual(
    encode(large, [2 ** 52 - 1, 2 ** 41 - 1, 3]),
  );
});

test.each([
  [CODES[1], { bits: 8 }],
  [CODES[3], { bits: 3, labels: "gray" }],
  [solve({ M: 64, b: [1, 19] }), { bits: 6, labels: "gray" }],
])("simulation %# counts the errors of random messages sent through encode and decode", async (code, options) => {
  const random = seedrandom("bits\0");
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  const [trials, used] = [20000, 2 ** options.bits];
  const sent = upTo(trials).map(() => Math.floor(random() * used));
  const received = encodeArray(code, sent, options).map((value) => value + deviationAt(used, 4) * normal());
  const wrong = Array.from(decodeArray(code, received, options), (message, at) => differingBits(message, sent[at]));
  const sumOf = (term) => wrong.reduce((sum, bits) => sum + term(bits), 0);
  const [result] = (await simulate({ code, ...options, ebn0: [4], errors: trials, trials, threads: 1 })).results;
  expect(Math.abs(result.errors - sumOf(Math.sign))).toBeLessThan(4 * Math.sqrt(2 * result.errors));
  expect(Math.abs(result.bitErrors - sumOf(Number))).toBeLessThan(4 * Math.sqrt(2 * sumOf((bits) => bits * bits)));
  expect(result.bitErrorRate).toBe(result.bitErrors / (options.bits * trials));
});

test("a code of signs alone is BPSK: its bits fail one by one, with either labels", async () => {
  const generators = upTo(3).map((row) => upTo(3).map((sign) => (sign === row ? 4 : 0)));
  const options = { code: solve({ M: 8, signs: 3, generators }), ebn0: [0], errors: 5000, threads: 1 };
  const simulation = await simulate(options);
  expect(simulation.signs).toBe(3);
  // Q(√2), to four standard deviations.
  expect(Math.abs(simulation.results[0].bitErrorRate / 0.0786496 - 1)).toBeLessThan(4 / Math.sqrt(5000));
  expect((await simulate({ ...options, labels: "gray" })).results).toEqual(simulation.results);
});

test("arrays hold the same points as lists, past the size of the core's buffer", () => {
  const code = CODES[2];
  const messages = Uint16Array.from(upTo(9000), (at) => (at * 7) % code.M);
  const points = encodeArray(code, messages);
  expect(Array.from(points)).toEqual(encode(code, messages).flat());
  expect(decodeArray(code, new Float32Array(points).subarray(7))).toEqual(new Float64Array(messages.subarray(1)));
  expect(decodeArray(code, new Float64Array(0))).toHaveLength(0);
});

test("bad arrays and options are refused", () => {
  const code = CODES[0];
  for (const points of [[1, 0], new Float32Array(3), Float64Array.of(1, NaN), new Int16Array(2), null]) {
    expect(() => decodeArray(code, points)).toThrow(InputError);
  }
  for (const options of [{ bits: 0 }, { bits: 2 }, { bits: "1" }, { labels: "gray" }, { labels: "grey" }]) {
    expect(() => encode(code, [0], options)).toThrow(InputError);
  }
});
