// Coding and simulation with the first `used` points of the current group's code. Messages are doubles.
import { decodeAll, encodeAll } from "../abi/coding";
import { currentGroup } from "../abi/host";
import { Channel } from "../coding/channel";
import { Labels } from "../coding/labels";
import { Element } from "../group/group";
import { startCall } from "../memory/arena";
import { spanAt } from "../memory/span";
import { Status } from "../status";

export function encodeDoubles(x: usize, used: f64, isGray: bool, count: i32, messages: usize, points: usize): Status {
  return encodeAll<f64>(currentGroup, x, count, messages, points, <Element>used, isGray);
}

export function decodeDoubles(x: usize, used: f64, isGray: bool, count: i32, points: usize, messages: usize): Status {
  return decodeAll<f64>(currentGroup, x, count, points, messages, <Element>used, isGray);
}

/** σ for each coordinate of a point of unit energy, which carries log₂used bits. */
export function noiseDeviation(used: f64, ebn0: f64): f64 {
  return sqrt(1 / (2 * Math.log2(used) * Math.pow(10, ebn0 / 10)));
}

/**
 * Runs the trials first…first + count − 1, and returns how many fail. For each of those it writes two i32: its number,
 * counted from `first`, and its wrong bits. A negative result is a status.
 */
export function failedTrials(
  x: usize,
  used: f64,
  isGray: bool,
  d: f64,
  deviation: f64,
  key: f64,
  first: f64,
  count: i32,
  failures: usize,
): i32 {
  startCall();
  const labels = new Labels(currentGroup, <Element>used, isGray);
  const channel = new Channel(currentGroup, labels, spanAt<f64>(x), d, deviation, <u64>key);
  let failed = 0;
  for (let trial = 0; trial < count; trial++) {
    const wrongBits = channel.wrongBits(<u64>first + trial);
    if (wrongBits === 0) continue;
    if (wrongBits < 0) return Status.TooMuchWork;
    const failure = spanAt<i32>(failures).from(2 * failed++);
    failure[0] = trial;
    failure[1] = wrongBits;
  }
  return failed;
}
