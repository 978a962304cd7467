// Word error rates against Eb/N0.
import * as Plot from "@observablehq/plot";
import { InputError } from "../base/errors.js";
import type { Simulation } from "../formats/simulation-file.js";
import { axis, decadeAxis, figure, INK, type Key, type Point, SIZE, series, seriesStyle } from "./figure.js";
import type { FigureOptions } from "./options.js";

const BOUND_DASHES = "5 3";
/** Keeps a bound that has fallen to zero on a logarithmic axis, far under the frame. */
const FAR_BELOW = 1e-30;

export function errorsFigure(simulations: Simulation[], { title }: FigureOptions = {}): string {
  const all = simulations.flatMap(({ results }) => results);
  if (all.length === 0) throw new InputError("the simulations hold no results; expected at least one level");
  const keys: Key[] = [];
  const marks = simulations.map(({ n, M, d, results }, index) => {
    const key = { ...seriesStyle(index), dashes: "", label: `n = ${n}, M = ${M}, d = ${d.toPrecision(4)}` };
    keys.push(key);
    const sorted = results.toSorted((first, second) => first.ebn0 - second.ebn0);
    const seen = sorted.filter(({ wordErrorRate }) => wordErrorRate > 0);
    const unseen = sorted.filter(({ wordErrorRate }) => wordErrorRate === 0);
    const bounds = sorted.map(({ ebn0, unionBound }): Point => [ebn0, Math.max(unionBound, FAR_BELOW)]);
    const ends = { y1: seen.map(({ interval }) => interval[0]), y2: seen.map(({ interval }) => interval[1]) };
    return [
      series(bounds, { colour: key.colour, dashes: BOUND_DASHES }),
      Plot.ruleX(seen, { x: "ebn0", ...ends, stroke: key.colour, marker: "tick" }),
      series(
        seen.map(({ ebn0, wordErrorRate }) => [ebn0, wordErrorRate]),
        key,
      ),
      series(
        unseen.map(({ ebn0, interval }) => [ebn0, interval[1]]),
        { colour: key.colour, symbol: "times" },
      ),
    ];
  });
  keys.push({ label: "union bound", colour: INK, dashes: BOUND_DASHES });
  if (all.some(({ wordErrorRate }) => wordErrorRate === 0)) {
    keys.push({ label: "no error seen: upper limit", colour: INK, symbol: "times" });
  }
  const least = all.reduce((held, { interval: [low, high] }) => Math.min(held, low || high || 1), 0.1);
  const x = axis("Eb/N0 (dB)", { inset: 12 });
  return figure([{ ...SIZE, x, y: decadeAxis("word error rate, with 95% interval", least, 1), marks }], keys, title);
}
