// The decoder against a plain search over stored points. Usage: node bench/decode.js [--quick]
import assert from "node:assert/strict";
import seedrandom from "seedrandom";
import { Bench } from "tinybench";
import { decode, encode, exportCode, solve } from "../dist/index.js";
import { printHeading, printRow, QUICK, rounded } from "./shared.js";

const SIZES = QUICK
  ? [
      [8, 10],
      [48, 14],
    ]
  : [
      [8, 10],
      [16, 16],
      [4, 19],
      [48, 19],
    ];
const POINTS = 32;
const random = seedrandom("decode\0");

function storedPoints(code) {
  const [, ...pieces] = exportCode(code, { format: "npy" });
  const points = new Float64Array(code.n * code.M);
  let filled = 0;
  for (const piece of pieces) {
    points.set(new Float64Array(piece.buffer), filled);
    filled += piece.length / 8;
  }
  return points;
}

/** All points are equally long, so the nearest has the largest inner product. */
function plainNearest(points, received) {
  const n = received.length;
  let nearest = 0;
  let highest = -Infinity;
  for (let start = 0; start < points.length; start += n) {
    let product = 0;
    for (let at = 0; at < n; at++) product += points[start + at] * received[at];
    if (product > highest) {
      highest = product;
      nearest = start / n;
    }
  }
  return nearest;
}

printHeading("n", "M", "decode (µs a point)", "plain search (µs a point)", "speed-up", "the plain search stores (MB)");
for (const [n, bits] of SIZES) {
  const M = 2 ** bits;
  const draw = () => Math.floor(random() * M);
  const code = solve({ M, b: [1, ...Array.from({ length: n / 2 - 1 }, draw)] });
  const points = storedPoints(code);
  const received = encode(code, Array.from({ length: POINTS }, draw)).map((point) =>
    Float64Array.from(point, (value) => value + code.d * (random() - 0.5)),
  );
  const plain = () => received.map((point) => plainNearest(points, point));
  assert.deepEqual(decode(code, received), plain());

  const bench = new Bench({ time: QUICK ? 50 : 1500, iterations: 5, warmupIterations: 1, throws: true });
  bench.add("decode", () => decode(code, received)).add("plain", plain);
  const [ours, theirs] = bench.runSync().map(({ result }) => (1000 * result.latency.p50) / POINTS);
  printRow(n, `2^${bits}`, ...[ours, theirs, theirs / ours, points.byteLength / 1e6].map(rounded));
}
