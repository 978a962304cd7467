// The ABI's search. On the checked build, this also shows that it stays within its memory and reads none unwritten.
import { expect, test } from "vitest";
import { solve, verify } from "../../../src/index.js";
import { MODULE_BASE64 } from "../../../src/wasm/built.js";
import { OPTIMA } from "../../oracles/published.js";

const core = new WebAssembly.Instance(new WebAssembly.Module(Buffer.from(MODULE_BASE64, "base64"))).exports;
const START = core.bufferStart();
const [OK, OPTIMAL] = [0, 2];

function advance(n, until) {
  const status = core.advanceSearch(until, START);
  const [d, work, ...b] = new Float64Array(core.memory.buffer, START, 2 + (n >> 1));
  return { status, d, work, b };
}

function searched(n, M, until, seed = 0) {
  expect(core.startSearch(n, M, seed)).toBe(OK);
  return advance(n, until);
}

test("at the smallest and largest sizes, the report has a generator of order M and its d", () => {
  const small = [2, 3, 4, 5, 8, 9].flatMap((n) => [2, 3, 4, 5, 6, 9, 12, 30].map((M) => [n, M]));
  for (const [n, M] of [...small, [2, 2 ** 26], [3, 2 ** 26 - 2], [255, 2], [255, 30], [256, 3], [256, 100]]) {
    const { status, d, work, b } = searched(n, M, 0.001);
    const code = solve({ n, M, b });
    expect([n, M, status]).toEqual([n, M, code.optimal ? OPTIMAL : OK]);
    expect(d / code.d).toBeCloseTo(1, 9);
    expect(code.optimal || work >= 0.001).toBe(true);
    if (M < 1000) expect(verify(code).problems).toEqual([]);
  }
});

test("small searches reach the optima that a listing of every cyclic group gives", () => {
  const small = OPTIMA.filter(({ n, M, cyclic }) => cyclic && n <= 6 && M <= 100);
  expect(small.length).toBeGreaterThan(10);
  for (const { n, M, cyclic } of small) expect(searched(n, M, 0.01).d).toBeCloseTo(cyclic, 8);
});

test.each([
  [7, 1000],
  [16, 4099],
])("at n = %i, M = %i, the report hangs on the seed and the work, and not on the calls between", (n, M) => {
  const whole = searched(n, M, 0.02, 1);
  expect(searched(n, M, 0.02, 2).b).not.toEqual(whole.b);
  expect(searched(n, M, whole.work, 1)).toEqual(whole);

  const distances = [searched(n, M, 0, 1).d];
  for (const until of [0.001, 0.0005, 0.007, 0.007, 0.013]) {
    expect(core.selfTest()).toBe(0);
    distances.push(advance(n, until).d);
  }
  expect(advance(n, 0.02)).toEqual(whole);
  expect(distances).toEqual(distances.toSorted());
  expect(distances[0]).toBeLessThan(whole.d);
});

test("memory stays level over many searches and many walks", () => {
  const bytesAfter = (searches, until) => {
    for (let seed = 0; seed < searches; seed++) searched(4, 100, until, seed);
    return core.memory.buffer.byteLength;
  };
  const first = bytesAfter(1, 0.001);
  expect([bytesAfter(200, 0), bytesAfter(1, 0.05)]).toEqual([first, first]);
});
