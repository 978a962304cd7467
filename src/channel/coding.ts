// Message i is the group's element i, applied to x.
import { InputError, shown } from "../base/errors.js";
import type { Code } from "../code/code.js";
import { usableGroup } from "../code/shape.js";
import type { Group } from "../group/group.js";
import { type Core, expectOk } from "../wasm/core.js";

export function checkMessage(message: unknown, M: number): void {
  if (Number.isInteger(message) && (message as number) >= 0 && (message as number) < M) return;
  throw new InputError(`the message is ${shown(message)}; expected an integer from 0 to ${M - 1}`);
}

/** Checks a code once, for any number of calls. Others may use the core between them. */
export class Codec {
  readonly group: Group;
  readonly #core: Core;
  readonly #x: number[];
  /** The buffer holds x, then this many points, then their messages. */
  readonly #capacity: number;

  constructor(core: Core, code: Code) {
    this.group = usableGroup(code);
    this.#core = core;
    this.#x = code.x;
    this.#capacity = Math.floor((core.abi.bufferSize() / 8 - code.n) / (code.n + 1));
  }

  /** Makes this the core's group, with x at the start of the buffer. */
  load(): void {
    this.#core.setGroup(this.group);
    this.#core.doubles.set(this.#x);
  }

  /** The points, one after another. */
  encode(messages: ArrayLike<number>): Float64Array {
    const [core, n] = [this.#core, this.#x.length];
    for (let index = 0; index < messages.length; index++) checkMessage(messages[index], this.group.M);
    const points = new Float64Array(messages.length * n);
    this.load();
    for (let first = 0; first < messages.length; first += this.#capacity) {
      const count = Math.min(this.#capacity, messages.length - first);
      const messagesAt = n * (count + 1);
      const { doubles, buffer } = core;
      for (let index = 0; index < count; index++) doubles[messagesAt + index] = messages[first + index];
      expectOk(core.abi.encodeDoubles(buffer, count, buffer + 8 * messagesAt, buffer + 8 * n));
      points.set(core.doubles.subarray(n, messagesAt), first * n);
    }
    return points;
  }

  decode(points: readonly ArrayLike<number>[]): number[] {
    const [core, n] = [this.#core, this.#x.length];
    for (const point of points) checkPoint(point, n);
    const messages: number[] = [];
    this.load();
    for (let first = 0; first < points.length; first += this.#capacity) {
      const count = Math.min(this.#capacity, points.length - first);
      const messagesAt = n * (count + 1);
      const { doubles, buffer } = core;
      for (let index = 0; index < count; index++) doubles.set(points[first + index], n * (index + 1));
      expectOk(core.abi.decodeDoubles(buffer, count, buffer + 8 * n, buffer + 8 * messagesAt));
      for (const message of core.doubles.subarray(messagesAt, messagesAt + count)) messages.push(message);
    }
    return messages;
  }
}

function checkPoint(point: ArrayLike<number>, n: number): void {
  if (point?.length !== n) throw new InputError(`a point is ${shown(point)}; expected a list of ${n} numbers`);
  for (let at = 0; at < n; at++) {
    if (!Number.isFinite(point[at])) throw new InputError(`a point holds ${shown(point[at])}; expected finite numbers`);
  }
}

export function encodeWith(core: Core, code: Code, messages: ArrayLike<number>): number[][] {
  if (typeof messages !== "object" || !Number.isInteger(messages?.length)) {
    throw new InputError(`messages is ${shown(messages)}; expected a list of integers`);
  }
  const points = new Codec(core, code).encode(messages);
  return Array.from(messages, (_, index) => Array.from(points.subarray(index * code.n, (index + 1) * code.n)));
}

export function decodeWith(core: Core, code: Code, points: readonly ArrayLike<number>[]): number[] {
  if (!Array.isArray(points)) throw new InputError(`points is ${shown(points)}; expected a list of points`);
  return new Codec(core, code).decode(points);
}
