import { Element, Group } from "../group/group";
import { rotate } from "../maths/vector";
import { reserve, reserveZeroed } from "../memory/arena";
import { Span } from "../memory/span";

/** Writes a point as one complex number for each block: the real parts, then the imaginary parts. Signs have none. */
export function writeBlocks(group: Group, point: Span<f64>, blocks: Span<f64>): void {
  for (let j = 0; j < group.blocks; j++) {
    blocks[j] = point[group.coordinateOf(j)];
    blocks[group.width + j] = j < group.planes ? point[2 * j + 1] : 0;
  }
}

/** An element's point is x · e^{iθ}, block by block. */
export class Encoder {
  private readonly initial: Span<f64> = reserveZeroed<f64>(2 * this.group.width);
  private readonly phasors: Span<f64> = reserve<f64>(2 * this.group.width);

  constructor(
    private readonly group: Group,
    x: Span<f64>,
  ) {
    this.startFrom(x);
  }

  startFrom(x: Span<f64>): void {
    writeBlocks(this.group, x, this.initial);
  }

  writePoint(element: Element, point: Span<f64>): void {
    const group = this.group;
    const phasors = this.phasors;
    const width = group.width;
    group.writePhasors(element, phasors);
    // The polynomial can miss ±1 by a rounding, and element 0 should be x itself.
    for (let j = 0; j < group.blocks; j++) {
      if (phasors[width + j] === 0) phasors[j] = copysign(1.0, phasors[j]);
      else if (phasors[j] === 0) phasors[width + j] = copysign(1.0, phasors[width + j]);
    }
    rotate(phasors, this.initial, width);
    // Adding zero turns −0 into 0.
    for (let j = 0; j < group.blocks; j++) {
      point[group.coordinateOf(j)] = phasors[j] + 0.0;
      if (j < group.planes) point[2 * j + 1] = phasors[width + j] + 0.0;
    }
  }
}
