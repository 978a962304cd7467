// The lattice of a code with n = 4: its generators' multiples, together with M·Z².
import * as Plot from "@observablehq/plot";
import { InputError } from "../base/errors.js";
import { mod } from "../base/integers.js";
import type { Code } from "../code/code.js";
import { angleLattice, reduceBasis } from "../code/near/basis.js";
import { usableGroup } from "../code/shape.js";
import { shellDraws, shellRadius } from "../search/methods/shell.js";
import { caption } from "./caption.js";
import { axis, figure, INK, type Key, type Panel, type Point, series, seriesStyle } from "./figure.js";
import type { LatticeOptions } from "./options.js";

const POINT: Key = { ...seriesStyle(0), label: "lattice point" };
const GENERATOR: Key = { colour: INK, dashes: "", label: "b" };
const ARC: Key = { colour: seriesStyle(1).colour, dashes: "5 3", label: "arc of radius W" };
const CANDIDATE: Key = { colour: ARC.colour, symbol: "square", hollow: true, label: "candidate" };

export function latticeFigure(codes: Code[], { title, shell = false }: LatticeOptions = {}): string {
  for (const { n } of codes) if (n !== 4) throw new InputError(`n is ${n}; expected 4, whose lattice lies in a plane`);
  if (codes.some(({ signs }) => signs)) throw new InputError("a code has sign coordinates; expected two planes");
  const keys = [POINT, GENERATOR, ...(shell ? [ARC, CANDIDATE] : [])];
  return figure(
    codes.map((code) => panel(code, shell)),
    keys,
    title,
  );
}

/** The spots along each side of the frame that can be told apart. */
const SPOTS = 400;

/** The points with both coordinates from 0 to `reach`. Where a line has many to a spot, only some of them. */
export function latticePoints(code: Code, reach: number): Point[] {
  const basis = angleLattice(usableGroup(code), [0, 1]);
  const { coordinates } = reduceBasis(basis, [1, 1]);
  const [along, across] = basis.map((row) => row.map(Number));
  const [[spacing], [shift, height]] = coordinates;
  const diagonal = 1.5 * reach;
  const stride = Math.max(1, Math.floor(reach / SPOTS / spacing / 2));
  const points: Point[] = [];
  for (let line = -Math.floor(diagonal / height); line * height <= diagonal; line++) {
    const first = stride * Math.floor((-diagonal - line * shift) / spacing / stride);
    for (let step = first; step * spacing + line * shift <= diagonal; step += stride) {
      // Adding 0 turns −0 into 0.
      const point = [0, 1].map((at) => step * along[at] + line * across[at] + 0) as Point;
      if (point.every((value) => value >= 0 && value <= reach)) points.push(point);
    }
  }
  return points;
}

function panel(code: Code, shell: boolean): Panel {
  const { n, M } = code;
  // A square of side s holds about s²/M points. The arc, near √M from the origin, needs a closer look.
  const reach = Math.min(M, Math.ceil((shell ? 6 : 25) * Math.sqrt(M)));
  // An arrow that leaves the frame by far is cut short, as renderers lose their way among huge coordinates.
  const generators = code.generators
    .map((b) => b.map((entry) => mod(entry, M)))
    .map((b) => b.map((entry) => entry * Math.min(1, (100 * reach) / Math.max(...b))));
  const marks: Plot.Markish[] = [
    series(thinned(latticePoints(code, reach), reach), POINT),
    Plot.arrow(generators, { x1: 0, y1: 0, x2: (b) => b[0], y2: (b) => b[1], stroke: INK, insetEnd: 4, clip: true }),
    caption(code),
  ];
  if (shell) {
    const radius = shellRadius(code);
    const arc = Array.from({ length: 61 }, (_, step): Point => {
      const angle = (step * Math.PI) / 120;
      return [radius * Math.cos(angle), radius * Math.sin(angle)];
    });
    // At n = 4 the radius leaves no choice, so one draw is all of them.
    const candidates = shellDraws({ n, M, seed: "0" }, 1);
    marks.push(series(arc, ARC), Plot.dot(candidates, { symbol: CANDIDATE.symbol, r: 6, stroke: CANDIDATE.colour }));
  }
  const scale = { domain: [0, reach], inset: 10, ticks: Math.min(reach, 5), tickFormat: reach < 1e6 ? "d" : "~s" };
  // With the margins, these sizes make the frame square.
  return { width: 420, height: 414, x: axis("i·b₁ mod M", scale), y: axis("i·b₂ mod M", scale), marks };
}

/** A poor generator crowds its points on to a line. Those that would fall on the same spot are drawn once. */
function thinned(points: Point[], reach: number): Point[] {
  const spot = (value: number): number => Math.round((SPOTS * value) / reach);
  return [...new Map(points.map((point) => [(SPOTS + 1) * spot(point[0]) + spot(point[1]), point])).values()];
}
