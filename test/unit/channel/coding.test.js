import fc from "fast-check";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { decode, encode, InputError, solve, spectrum } from "../../../src/index.js";
import { Core } from "../../../src/wasm/core.js";
import { distance, orbit } from "../../oracles/orbit.js";

const CODES = [
  { M: 2, b: [1] },
  { M: 20, b: [1, 5] },
  { M: 30, b: [0, 15, 7] },
  { M: 1000, n: 7, b: [1, 33, 402] },
  { M: 999, n: 5, b: [1, 40] },
  { M: 4099, b: Array.from({ length: 24 }, (_, at) => (at + 1) ** 2) },
  {
    M: 360,
    generators: [
      [60, 0, 120],
      [0, 6, 42],
    ],
  },
  {
    M: 5000,
    generators: [
      [100, 0],
      [0, 50],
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
    M: 72,
    n: 5,
    generators: [
      [12, 0],
      [0, 6],
    ],
  },
].map(solve);

/** The same group, with an x that has no zero coordinate. */
function tilted(code, random) {
  const x = code.x.map(() => random() - 0.5);
  return { ...code, x: x.map((value) => value / Math.hypot(...x)) };
}

describe.each(CODES)("n = $n, M = $M", (solved) => {
  const random = seedrandom(`${solved.M}\0`);
  const messages = Array.from({ length: solved.M }, (_, message) => message);

  test("message i is the i-th point of the orbit", () => {
    const code = tilted(solved, random);
    const points = encode(code, messages);
    expect(points[0]).toEqual(code.x);
    expect(Math.max(...orbit(code).map((point, message) => distance(point, points[message])))).toBeLessThan(1e-11);
    expect(decode(code, points)).toEqual(messages);
  });

  test("the decoder equals a plain search for the nearest point", () => {
    for (const code of [solved, tilted(solved, random)]) {
      const points = orbit(code);
      const received = Array.from({ length: 60 }, (_, trial) =>
        points[Math.floor(random() * code.M)].map((value) => value + (trial / 20) * (random() - 0.5)),
      );
      const nearest = received.map((point) => {
        const distances = points.map((other) => distance(point, other));
        return distances.indexOf(Math.min(...distances));
      });
      expect(decode(code, received)).toEqual(nearest);
    }
  });

  test("the spectrum counts the distances of the orbit", () => {
    const [x, ...others] = orbit(solved);
    const plain = others.map((point) => distance(x, point)).sort((first, second) => first - second);
    const { distances, counts, nearestNeighbours } = spectrum(solved);
    const listed = [...distances].flatMap((value, at) => Array(counts[at]).fill(value));
    expect(listed).toHaveLength(solved.M - 1);
    expect(Math.max(...listed.map((value, at) => Math.abs(value - plain[at])))).toBeLessThan(3e-9);
    expect(nearestNeighbours).toBe(plain.filter((value) => value < solved.d * (1 + 1e-9)).length);
  });
});

test("random small groups decode to a nearest point", () => {
  const cases = fc.tuple(
    fc.integer({ min: 2, max: 700 }),
    fc.array(fc.nat(700), { maxLength: 5 }),
    fc.nat(1),
    fc.nat(),
  );
  const holds = ([M, rest, odd, seed]) => {
    const random = seedrandom(`${seed}\0`);
    const code = tilted(solve({ M, n: 2 * rest.length + 2 + odd, b: [...rest, 1] }), random);
    const received = code.x.map(() => random() - 0.5);
    const distances = orbit(code).map((point) => distance(point, received));
    expect(distances[decode(code, [received])[0]] - Math.min(...distances)).toBeLessThan(1e-12);
  };
  fc.assert(fc.property(cases, holds), { seed: 1, numRuns: 150 });
});

test("the simplex code has one distance", () => {
  const { distances, nearestNeighbours } = spectrum(solve({ M: 7, b: [1, 2, 3] }));
  expect([distances.length, nearestNeighbours]).toEqual([1, 6]);
  expect(distances[0]).toBeCloseTo(Math.sqrt(7 / 3), 9);
});

test("where d is tiny, the border between two points is kept to a thousandth of their distance", () => {
  const M = 2 ** 26;
  const steps = [12345678.499, 12345678.501, M - 0.499, M - 0.501];
  const received = steps.map((step) => [Math.cos((2 * Math.PI * step) / M), Math.sin((2 * Math.PI * step) / M)]);
  expect(decode(solve({ M, b: [1] }), received)).toEqual([12345678, 12345679, 0, M - 1]);
});

test("the size of a received point does not matter, and zero gives message 0", () => {
  const code = CODES[3];
  const [point] = encode(code, [777]);
  const scaled = [1.7e308, 1e-300, 1e-315, 0].map((factor) => point.map((value) => value * factor));
  expect(decode(code, scaled)).toEqual([777, 777, 777, 0]);
});

test("the library refuses what is no message, point or code", () => {
  const code = CODES[1];
  for (const messages of [[20], [-1], [1.5], ["1"], 3, null]) expect(() => encode(code, messages)).toThrow(InputError);
  for (const points of [[[1, 2, 3]], [[1, 2, 3, NaN]], [1, 2, 3, 4], [null], 3]) {
    expect(() => decode(code, points)).toThrow(InputError);
  }
  expect(() => encode({ ...code, generators: [[2, 4]] }, [0])).toThrow("generates 10 points");
  expect(() => decode({ ...code, x: [0, 0, 0, 0] }, [])).toThrow("x has length 0");
});

test("the module's own exports take an odd n, and check their arguments", () => {
  const core = new Core();
  const { abi, buffer } = core;
  const [points, messages] = [buffer + 64, buffer + 1024];
  expect(abi.encode(buffer, 1, messages, points)).toBe(-4);
  core.integers[0] = 1;
  expect(abi.setGroup(3, 4, 1, buffer)).toBe(0);
  core.doubles.set([0.6, 0, 0.8]);
  core.integers.set([1, 2], 256);
  expect(abi.encode(buffer, 2, messages, points)).toBe(0);
  expect([...core.doubles.subarray(8, 14)]).toEqual([0, 0.6, -0.8, -0.6, 0, 0.8]);
  core.integers.set([4, 4], 256);
  expect(abi.encode(buffer, 2, messages, points)).toBe(-5);
  expect(abi.decode(buffer, 2, points, messages)).toBe(0);
  expect([...core.integers.subarray(256, 258)]).toEqual([1, 2]);
  expect(abi.decode(buffer, -1, points, messages)).toBe(-1);
  expect(abi.decode(buffer, 2 ** 30, points, messages)).toBe(-2);
  expect(abi.decode(buffer + 4, 1, points, messages)).toBe(-2);
  expect(abi.encode(buffer, 2, points, points)).toBe(-2);
  core.doubles[9] = NaN;
  expect(abi.decode(buffer, 2, points, messages)).toBe(-5);
});
