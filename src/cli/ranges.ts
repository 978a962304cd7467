import { InputError, shown } from "../base/errors.js";
import { MAX_LIST_LENGTH } from "../jobs/sweep/cells.js";
import { parseNumber } from "./flags.js";

/** Reads a list of numbers and ranges: 8,16 or 4..12 or 4..48:4. A range such as 2**6..2**19 steps the exponent. */
export function parseRanges(name: string, text: string): number[] {
  return text.split(",").flatMap((entry) => {
    const range = /^(.+?)\.\.(.+?)(?::(.+))?$/.exec(entry.trim());
    if (!range && entry.includes(":"))
      throw new InputError(`${name} has ${shown(entry)}; expected a range such as 4..48:4`);
    if (!range) return parseNumber(`an entry of ${name}`, entry);
    const [first, last, step] = [range[1], range[2], range[3] ?? "1"].map((part) =>
      parseNumber(`a part of the range ${shown(entry)} in ${name}`, part),
    );
    const powers = /^(\d+)\^(\d+)\.\.\1\^(\d+)(:|$)/.exec(entry.trim().replaceAll("**", "^"));
    const [from, to] = powers ? [Number(powers[2]), Number(powers[3])] : [first, last];
    const length = Math.floor((to - from) / step) + 1;
    if (!(Number.isInteger(step) && step > 0 && length >= 1 && length <= MAX_LIST_LENGTH)) {
      throw new InputError(
        `${name} has the range ${shown(entry)}; expected a rising one of at most ${MAX_LIST_LENGTH} values, ` +
          'such as 4..12, 4..48:4 or "2**6..2**19"',
      );
    }
    const values = Array.from({ length }, (_, index) => from + index * step);
    return powers ? values.map((exponent) => parseNumber(name, `${powers[1]}^${exponent}`)) : values;
  });
}
