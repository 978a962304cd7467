// Figures that compare many codes, with a series for each n.

import { InputError } from "../base/errors.js";
import { MAX_DIMENSION } from "../base/limits.js";
import { bound, rankinBound } from "../code/bounds.js";
import { axis, figure, INK, type Key, type Point, SIZE, series, seriesStyle } from "./figure.js";
import type { CodeSize, FigureOptions } from "./options.js";

/** More labels than about this run together along the frame. */
const MOST_TICKS = 18;

/** Sorted by n and M, with the best code of each size. */
function byDimension(codes: CodeSize[]): CodeSize[][] {
  const groups: CodeSize[][] = [];
  for (const code of codes.toSorted(
    (first, second) => first.n - second.n || first.M - second.M || second.d - first.d,
  )) {
    const group = groups.at(-1);
    if (group?.[0].n !== code.n) groups.push([code]);
    else if (group.at(-1)?.M !== code.M) group.push(code);
  }
  return groups;
}

function jacobsPoint({ n, M, d }: CodeSize): Point {
  return [((d * d) / 2) * Math.log2(M), (2 * Math.log2(M)) / n];
}

/** Jacobs' chart. Up and to the right is better. */
export function efficiencyFigure(codes: CodeSize[], { title }: FigureOptions = {}): string {
  const curves = byDimension(codes).map((group, index) => ({
    points: group.map(jacobsPoint),
    key: { ...seriesStyle(index), dashes: "", label: `n = ${group[0].n}` },
  }));
  const points = curves.flatMap((curve) => curve.points);
  const dimensions = Array.from({ length: MAX_DIMENSION - 1 }, (_, at) => at + 2);
  const classic = (label: string, dashes: string, size: (n: number) => number): { points: Point[]; key: Key } => ({
    points: dimensions.map((n) => jacobsPoint({ n, M: size(n), d: rankinBound(n, size(n)) })),
    key: { label, dashes, colour: INK },
  });
  const all = [...curves, classic("simplex", "7 4", (n) => n + 1), classic("biorthogonal", "1.5 3", (n) => 2 * n)];
  const rates = points.map(([, rate]) => rate);
  const x = axis("K = (d²/2) log₂M", { domain: [0, 1.04 * Math.max(4, ...points.map(([gain]) => gain))] });
  const y = axis("R = (2/n) log₂M, bits per two dimensions", {
    type: "log",
    base: 2,
    domain: [Math.min(0.5, ...rates) / 1.2, Math.max(2, ...rates) * 1.2],
    tickFormat: (rate: number) => String(rate),
  });
  const marks = all.map((curve) => series(curve.points, curve.key));
  return figure(
    [{ ...SIZE, x, y, marks }],
    all.map(({ key }) => key),
    title,
  );
}

/** d against the packing bound ď. */
export function ratioFigure(codes: CodeSize[], { title, onNote }: FigureOptions = {}): string {
  const packing = ({ n, M, signs }: CodeSize): number | null => (signs ? null : bound({ n, M }).packing);
  const bounded = codes.filter((code) => packing(code) !== null);
  if (bounded.length === 0)
    throw new InputError("none of the codes has a packing bound; expected n ≤ 65, enough points and no signs");
  if (bounded.length < codes.length) onNote?.(`left out ${codes.length - bounded.length} without a packing bound`);
  const curves = byDimension(bounded).map((group, index) => ({
    points: group.map((code): Point => [Math.log2(code.M), code.d / (packing(code) as number)]),
    key: { ...seriesStyle(index), dashes: bound(group[0]).packingProven ? "" : "5 3", label: `n = ${group[0].n}` },
  }));
  const keys: Key[] = curves.map(({ key }) => key);
  if (keys.some(({ dashes }) => dashes)) keys.push({ label: "ď is conditional", colour: INK, dashes: "5 3" });
  const points = curves.flatMap((curve) => curve.points);
  const bits = points.map(([value]) => value);
  const ratios = points.map(([, ratio]) => ratio);
  const [fewest, most] = [Math.floor(Math.min(...bits)), Math.ceil(Math.max(...bits))];
  const stride = [1, 2].find((step) => most - fewest <= MOST_TICKS * step) ?? 4;
  const ticks = Array.from({ length: most - fewest + 1 }, (_, at) => fewest + at).filter((tick) => tick % stride === 0);
  const x = axis("log₂M", { domain: [fewest - 0.4, most + 0.4], ticks, tickFormat: "d" });
  const y = axis("d / ď, where ď is the packing bound", {
    domain: [Math.min(0.9, ...ratios) - 0.02, Math.max(1, ...ratios) + 0.02],
  });
  return figure([{ ...SIZE, x, y, marks: curves.map((curve) => series(curve.points, curve.key)) }], keys, title);
}
