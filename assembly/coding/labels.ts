import { Element, Group } from "../group/group";

/**
 * Which message each of the first elements carries: its own number, or that number's Gray code. Each leading generator
 * whose order is a power of two fills a field of bits, and has a Gray code of its own, so a step along it changes one bit.
 */
export class Labels {
  /** The bits that are added to the bit above them. Without any, the labels are binary. */
  private readonly linked: i64;

  constructor(
    group: Group,
    readonly count: Element,
    isGray: bool,
  ) {
    let linked: i64 = isGray ? -1 : 0;
    for (let index = 1; index < group.rank && popcnt(group.placeOf(index)) === 1; index++) {
      linked &= ~(group.placeOf(index) >> 1);
    }
    this.linked = linked;
  }

  messageOf(element: Element): i64 {
    return element ^ ((element >> 1) & this.linked);
  }

  /** Each bit is the sum of those above it in its field, over a reach that doubles. */
  elementOf(message: i64): Element {
    let element = message;
    for (let reach: i64 = 1, linked = this.linked; linked !== 0 && reach < 64; reach <<= 1) {
      element ^= (element >> reach) & linked;
      linked &= linked >> reach;
    }
    return element;
  }
}
