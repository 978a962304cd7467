// Trials over a Gaussian channel. Every point of a group code sees the same neighbours, so each sends message 0.
import { leavesMessageZero, openDecoder } from "../coding";
import { dimension, order } from "../group";
import { releaseScratch, reserve, Span, spanAt } from "../memory";

const GOLDEN: u64 = (u64(0x9e3779b9) << 32) | 0x7f4a7c15;
const FIRST_MIXER: u64 = (u64(0xbf58476d) << 32) | 0x1ce4e5b9;
const SECOND_MIXER: u64 = (u64(0x94d049bb) << 32) | 0x133111eb;

let state: u64 = 0;

/** SplitMix64. Its state is a counter, so any trial's noise can be drawn without the trials before it. */
function nextBits(): u64 {
  state += GOLDEN;
  let bits = (state ^ (state >> 30)) * FIRST_MIXER;
  bits = (bits ^ (bits >> 27)) * SECOND_MIXER;
  return bits ^ (bits >> 31);
}

/** Uniform from −1 to 1. */
function nextSigned(): f64 {
  return <f64>(<i64>nextBits() >> 11) * f64.EPSILON;
}

/** Marsaglia's polar method, which gives two normal numbers at a time. The length must be even. */
function addNoise(x: Span<f64>, deviation: f64, received: Span<f64>): void {
  for (let at = 0; at < dimension; ) {
    const first = nextSigned();
    const second = nextSigned();
    const squaredRadius = first * first + second * second;
    if (squaredRadius >= 1 || squaredRadius === 0) continue;
    const stretch = deviation * sqrt((-2 * Math.log(squaredRadius)) / squaredRadius);
    received[at] = x[at] + stretch * first;
    received[at + 1] = x[at + 1] + stretch * second;
    at += 2;
  }
}

/** Within half the least angle of x, no other point can be nearer. */
function isSurelyRight(x: Span<f64>, received: Span<f64>, d: f64): bool {
  let along: f64 = 0;
  for (let at = 0; at < dimension; at++) along += x[at] * received[at];
  let across: f64 = 0;
  for (let at = 0; at < dimension; at++) across += (received[at] - along * x[at]) * (received[at] - along * x[at]);
  return along > 0 && across < 0.2499 * d * d * (along * along + across);
}

/** σ for each coordinate of a point of unit energy, which carries log₂M bits. */
export function noiseDeviation(ebn0: f64): f64 {
  return sqrt(1 / (2 * Math.log2(order) * Math.pow(10, ebn0 / 10)));
}

/** Writes which of the trials first…first + count − 1 fail, counted from `first`, and returns how many. */
export function failedTrials(x: usize, d: f64, deviation: f64, key: f64, first: f64, count: i32, failures: usize): i32 {
  releaseScratch();
  const sent = spanAt<f64>(x);
  openDecoder(sent);
  const received = reserve<f64>(dimension);
  state = <u64>key;
  const start = nextBits();
  let failed = 0;
  for (let trial = 0; trial < count; trial++) {
    state = start + (<u64>first + trial) * GOLDEN;
    state = nextBits();
    addNoise(sent, deviation, received);
    if (!isSurelyRight(sent, received, d) && leavesMessageZero(received)) spanAt<i32>(failures)[failed++] = trial;
  }
  return failed;
}
