// What other labels would gain, and how often the bit interval holds. Usage: node bench/bit-errors.js [--quick]
import assert from "node:assert/strict";
import { bitInterval } from "../dist/channel/interval.js";
import { gaussianTail } from "../dist/channel/theory.js";
import { groupOf } from "../dist/group/group.js";
import { best, encode, search, simulate, solve } from "../dist/index.js";
import { bitCoverage, WRONG_WORDS } from "../test/oracles/bit-coverage.js";
import { deviationAt } from "../test/oracles/channel.js";
import { distance } from "../test/oracles/orbit.js";
import { printHeading, printRow, QUICK } from "./shared.js";

const TARGET = 1e-5;

const found = (n, bits) => search({ n, M: 2 ** bits, group: "commutative", method: "lattice", candidates: 20 });
/** The shifts of the Golay code's generator polynomial, each with its parity bit. */
const GOLAY = Array.from({ length: 12 }, (_, shift) =>
  [..."110001110101".padStart(12 + shift, "0").padEnd(23, "0"), 1].map((bit) => bit * 2 ** 11),
);
const fromCatalogue = (n, bits) => best({ n, M: 2 ** bits });
const QUICK_CODES = [() => fromCatalogue(8, 8), () => found(8, 8)];
const CODES = [
  () => fromCatalogue(8, 8),
  () => fromCatalogue(4, 10),
  () => fromCatalogue(6, 12),
  () => fromCatalogue(16, 8),
  () => fromCatalogue(24, 12),
  () => found(8, 8),
  () => found(8, 12),
  () => solve({ M: 2 ** 12, signs: 24, generators: GOLAY }),
];

/** For each step along a generator of this order, the bits in which two labels differ, on average. */
function meanWrongBits(order, labelOf) {
  const ones = new Uint8Array(order);
  for (let value = 1; value < order; value++) ones[value] = ones[value >> 1] + (value & 1);
  return Float64Array.from(ones, (_, step) => {
    let sum = 0;
    for (let from = 0; from < order; from++) sum += ones[labelOf(from) ^ labelOf((from + step) & (order - 1))];
    return sum / order;
  });
}

/** Each generator has a field of bits. `steps` holds that field of every element. */
function fieldsOf(code, labelOf) {
  let place = 1;
  return groupOf(code).factors.map(({ order }) => {
    const steps = Int32Array.from({ length: code.M }, (_, element) => (element / place) & (order - 1));
    place *= order;
    return { order, steps, costs: meanWrongBits(order, labelOf) };
  });
}

/** The wrong bits of a word, by the union bound. */
function wrongBits(fields, chances) {
  let sum = 0;
  for (const { steps, costs } of fields)
    for (let at = 0; at < steps.length; at++) sum += chances[at] * costs[steps[at]];
  return sum;
}

/** At a level, the chance of mistaking x for each other point. */
function chancesOf(code) {
  const distances = encode(code, [...Array(code.M).keys()]).map((point) => distance(point, code.x));
  return (ebn0) =>
    Float64Array.from(distances, (d) => (d === 0 ? 0 : gaussianTail(d / (2 * deviationAt(code.M, ebn0)))));
}

function levelNeeded(rateAt) {
  let [low, high] = [0, 40];
  while (high - low > 1e-3) {
    if (rateAt((low + high) / 2) > TARGET) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return high;
}

/** What one change of generators makes of a field: any odd multiple of it, or its sum with a multiple of another. */
function* changesOf(field, fields) {
  const { order, steps } = field;
  for (const other of fields) {
    const stride = other === field ? 2 : Math.max(1, order / other.order);
    for (let times = stride; times < order; times += stride) {
      yield { ...field, steps: steps.map((step, at) => (step + times * other.steps[at]) & (order - 1)) };
    }
  }
}

/** Changes the generators while that helps. For a cyclic code it tries every multiplier, and so finds the best. */
function rechosen(given, chances) {
  const fields = [...given];
  for (let before = Infinity; wrongBits(fields, chances) < before; ) {
    before = wrongBits(fields, chances);
    for (const [index, field] of fields.entries()) {
      let least = wrongBits([field], chances);
      for (const changed of changesOf(field, [...fields])) {
        const cost = wrongBits([changed], chances);
        if (cost < least) [fields[index], least] = [changed, cost];
      }
    }
  }
  return fields;
}

console.log(`The gain in dB over binary labels at a bit error rate of ${TARGET}, by the union bound:`);
printHeading("n", "M", "generators", "Gray", "other generators", "both", "one wrong bit a word");
for (const make of QUICK ? QUICK_CODES : CODES) {
  const code = await make();
  const bits = Math.log2(code.M);
  const chancesAt = chancesOf(code);
  const rateOf = (fields) => (ebn0) => wrongBits(fields, chancesAt(ebn0)) / bits;
  const [binary, gray] = [(step) => step, (step) => step ^ (step >> 1)].map((labelOf) => fieldsOf(code, labelOf));
  const level = levelNeeded(rateOf(binary));
  const oneBit = [{ steps: new Int32Array(code.M), costs: [1] }];
  const others = [gray, rechosen(binary, chancesAt(level)), rechosen(gray, chancesAt(level)), oneBit];
  const gains = others.map((fields) => (Math.round(100 * (level - levelNeeded(rateOf(fields)))) / 100).toFixed(2));
  printRow(code.n, `2^${bits}`, binary.length, ...gains);

  if (bits > 8) continue;
  // The bound is near enough to the truth to compare labels by.
  const [measured] = (await simulate({ code, ebn0: [level - 1.5], labels: "gray", errors: 400, trials: 1e7 })).results;
  assert(Math.abs(measured.bitErrorRate / rateOf(gray)(level - 1.5) - 1) < 0.25);
}

const ERRORS = [1, 3, 10, 100];
const runs = QUICK ? 100 : 4000;
console.log(
  `\nThe least coverage over word error rates of 0.5 and 0.001, with and without a trial limit, ${runs} levels each:`,
);
printHeading("a wrong word has", ...ERRORS.map((errors) => `--errors ${errors}`));
for (const [name, chances] of Object.entries(WRONG_WORDS)) {
  const least = ERRORS.map((mostErrors) => {
    const settings = [0.5, 0.001].flatMap((wordRate) =>
      [1e15, mostErrors / wordRate].map((mostTrials) => ({ wordRate, mostTrials })),
    );
    return Math.min(...settings.map((setting) => bitCoverage(bitInterval, { ...setting, chances, mostErrors, runs })));
  });
  assert(Math.min(...least) > 0.95 - 4 * Math.sqrt((0.95 * 0.05) / runs));
  printRow(name, ...least.map((share) => `${(100 * share).toFixed(1)}%`));
}
