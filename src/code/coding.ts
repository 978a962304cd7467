// Message i is the point gⁱx. With several generators, the digits of i count the factors of factorGroup.
import type { Core } from "../core/core.js";
import { InputError, shown } from "../core/errors.js";
import type { Code } from "./code.js";
import { checkedFactors, type Factor } from "./group.js";
import { checkCode } from "./shape.js";

/** The checks that putting a code to use needs. Unlike `verify`, they cost nothing at any M. */
export function usableFactors(code: Code): Factor[] {
  const { n, M, mu, x } = checkCode(code);
  const length = Math.hypot(...x);
  if (!(Math.abs(length - 1) < 1e-9)) throw new InputError(`x has length ${length}; expected 1`);
  if (n % 2 === 1 && mu !== (M % 2 === 0 ? -1 : 1))
    throw new InputError(`mu is ${mu}; expected ${-(mu ?? 0)} for M = ${M}`);
  return checkedFactors(code);
}

export function checkMessage(message: unknown, M: number): void {
  if (Number.isInteger(message) && (message as number) >= 0 && (message as number) < M) return;
  throw new InputError(`the message is ${shown(message)}; expected an integer from 0 to ${M - 1}`);
}

/** Checks a code once, for any number of calls. Others may use the core between them. */
export class Codec {
  readonly #core: Core;
  readonly #code: Code;
  readonly #angles: number[][];
  /** In the core, the sign block of an odd n is a whole plane. */
  readonly #stride: number;
  /** The buffer holds x, then this many points, then their messages. */
  readonly #capacity: number;

  constructor(core: Core, code: Code) {
    this.#angles = usableFactors(code).map(({ angles }) => angles);
    this.#core = core;
    this.#code = code;
    this.#stride = code.n + (code.n % 2);
    this.#capacity = Math.floor((core.abi.bufferSize() - 8 * this.#stride) / (8 * this.#stride + 4));
  }

  /** Makes this the core's group, with x at the start of the buffer. */
  load(): void {
    this.#core.setGroup(this.#code.M, this.#angles);
    this.#core.doubles.fill(0, 0, this.#stride).set(this.#code.x);
  }

  /** The points, one after another. */
  encode(messages: ArrayLike<number>): Float64Array {
    const { n, M } = this.#code;
    const [core, stride] = [this.#core, this.#stride];
    for (let index = 0; index < messages.length; index++) checkMessage(messages[index], M);
    const points = new Float64Array(messages.length * n);
    this.load();
    for (let first = 0; first < messages.length; first += this.#capacity) {
      const count = Math.min(this.#capacity, messages.length - first);
      const slot = 2 * stride * (count + 1);
      const { integers, buffer } = core;
      for (let index = 0; index < count; index++) integers[slot + index] = messages[first + index];
      core.expectOk(core.abi.encode(buffer, count, buffer + 4 * slot, buffer + 8 * stride));
      const { doubles } = core;
      for (let index = 0; index < count; index++) {
        for (let at = 0; at < n; at++) points[(first + index) * n + at] = doubles[stride * (index + 1) + at];
      }
    }
    return points;
  }

  decode(points: readonly ArrayLike<number>[]): number[] {
    const [core, stride] = [this.#core, this.#stride];
    for (const point of points) checkPoint(point, this.#code.n);
    const messages: number[] = [];
    this.load();
    for (let first = 0; first < points.length; first += this.#capacity) {
      const count = Math.min(this.#capacity, points.length - first);
      const slot = 2 * stride * (count + 1);
      const { doubles, buffer } = core;
      doubles.fill(0, stride, stride * (count + 1));
      for (let index = 0; index < count; index++) doubles.set(points[first + index], stride * (index + 1));
      core.expectOk(core.abi.decode(buffer, count, buffer + 8 * stride, buffer + 4 * slot));
      for (const message of core.integers.subarray(slot, slot + count)) messages.push(message);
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
