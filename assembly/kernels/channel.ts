// Simulation of the current group's code.
import { currentGroup } from "../abi/host";
import { Channel } from "../coding/channel";
import { startCall } from "../memory/arena";
import { spanAt } from "../memory/span";

/** σ for each coordinate of a point of unit energy, which carries log₂M bits. */
export function noiseDeviation(M: f64, ebn0: f64): f64 {
  return sqrt(1 / (2 * Math.log2(M) * Math.pow(10, ebn0 / 10)));
}

/** Writes which of the trials first…first + count − 1 fail, counted from `first`, and returns how many. */
export function failedTrials(x: usize, d: f64, deviation: f64, key: f64, first: f64, count: i32, failures: usize): i32 {
  startCall();
  const channel = new Channel(currentGroup, spanAt<f64>(x), d, deviation, <u64>key);
  let failed = 0;
  for (let trial = 0; trial < count; trial++)
    if (channel.fails(<u64>first + trial)) spanAt<i32>(failures)[failed++] = trial;
  return failed;
}
