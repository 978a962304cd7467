// The calls that encode and decode. The host holds each message as a Message: i32 or f64.
// They use the first `used` points, with Gray labels or binary ones.
import { Decoder, UNDECODED } from "../coding/decoder";
import { Encoder } from "../coding/encoder";
import { Labels } from "../coding/labels";
import { Element, Group } from "../group/group";
import { startCall } from "../memory/arena";
import { spanAt } from "../memory/span";
import { Status } from "../status";
import { fits } from "./host";

function isFiniteAt(pointer: usize, count: i32): bool {
  for (let at = 0; at < count; at++) if (!(abs(spanAt<f64>(pointer)[at]) < Infinity)) return false;
  return true;
}

function checkArguments<Message>(group: Group, x: usize, count: i32, messages: usize, points: usize): Status {
  if (group.M === 0) return Status.NoGroup;
  if (count < 0 || (isInteger<Message>() && group.isLarge)) return Status.BadSize;
  const pointBytes = 8 * group.n;
  const messageBytes = <i32>sizeof<Message>();
  if (!fits(x, 1, pointBytes, 8) || !fits(points, count, pointBytes, 8)) return Status.BadPointer;
  if (!fits(messages, count, messageBytes, messageBytes)) return Status.BadPointer;
  // Results would overwrite arguments that are checked already, and still to be read.
  if (messages < points + count * pointBytes && points < messages + count * messageBytes) return Status.BadPointer;
  return isFiniteAt(x, group.n) ? Status.Ok : Status.BadValue;
}

export function encodeAll<Message>(
  group: Group,
  x: usize,
  count: i32,
  messages: usize,
  points: usize,
  used: Element = group.M,
  isGray: bool = false,
): Status {
  const status = checkArguments<Message>(group, x, count, messages, points);
  if (status !== Status.Ok) return status;
  const given = spanAt<Message>(messages);
  for (let at = 0; at < count; at++) {
    const message = <f64>given[at];
    if (!(message >= 0 && message < <f64>used && message === trunc(message))) return Status.BadValue;
  }
  startCall();
  const encoder = new Encoder(group, spanAt<f64>(x));
  const labels = new Labels(group, used, isGray);
  for (let at = 0; at < count; at++) {
    encoder.writePoint(labels.elementOf(<i64>given[at]), spanAt<f64>(points).from(at * group.n));
  }
  return Status.Ok;
}

export function decodeAll<Message>(
  group: Group,
  x: usize,
  count: i32,
  points: usize,
  messages: usize,
  used: Element = group.M,
  isGray: bool = false,
): Status {
  const status = checkArguments<Message>(group, x, count, messages, points);
  if (status !== Status.Ok) return status;
  if (!isFiniteAt(points, count * group.n)) return Status.BadValue;
  startCall();
  const decoder = new Decoder(group, spanAt<f64>(x), used);
  const labels = new Labels(group, used, isGray);
  for (let at = 0; at < count; at++) {
    const nearest = decoder.nearestElement(spanAt<f64>(points).from(at * group.n));
    if (nearest === UNDECODED) return Status.TooMuchWork;
    spanAt<Message>(messages)[at] = <Message>labels.messageOf(nearest);
  }
  return Status.Ok;
}
