// Tables for a person.

import { orderLimit } from "../base/limits.js";
import { counted } from "../base/names.js";
import { bound, type TightestBound, tightestBound } from "../code/bounds.js";
import type { Code, SearchRecord } from "../code/code.js";
import { describeClaim } from "../code/proof.js";

const LINE_WIDTH = 100;

/** Labelled lines, each wrapped under its own start. */
export function labelled(rows: [label: string, text: string][]): string {
  const indent = Math.max(...rows.map(([label]) => label.length)) + 2;
  const piece = new RegExp(`\\S.{0,${LINE_WIDTH - indent - 1}}(?= |$)|\\S+`, "g");
  return rows
    .map(([label, text]) => `${label.padEnd(indent)}${text.match(piece)?.join(`\n${" ".repeat(indent)}`)}\n`)
    .join("");
}

export function digits(value: number): string {
  return value.toPrecision(9);
}

export function describeCode(code: Code): string {
  const { n, M, d, mu, signs, search } = code;
  const bits = Math.log2(M);
  const degrees = (360 / Math.PI) * Math.asin(Math.min(1, d / 2));
  const limit = tightestBound(bound({ n, M, group: signs ? "signed" : undefined }));
  const claim = describeClaim(code);
  const rows: [string, string][] = [
    ["code", `n = ${n}, M = ${M}${mu === undefined ? "" : `, mu = ${mu}`}${signs ? `, signs = ${signs}` : ""}`],
    ...code.generators.map((b): [string, string] => ["b", b.join(", ")]),
    ["x", code.x.map((value) => Number(value.toPrecision(6))).join(", ")],
    ["d", claim ? `${digits(d)}, ${claim}` : digits(d)],
    ["angle", `${degrees.toPrecision(6)}°`],
    ["rate", `${((2 * bits) / n).toFixed(4)} bits per two dimensions (${Number(bits.toFixed(3))} bits a point)`],
    [
      "bound",
      `${digits(limit.d)} (${boundName(limit)}) for ${limit.covers}; d is ${((100 * d) / limit.d).toFixed(2)}% of it`,
    ],
  ];
  if (search?.distance !== undefined) rows.push(["points", describePoints(code, search)]);
  if (search) rows.push(["search", describeSearch(search)]);
  return labelled(rows);
}

function describePoints({ n, M }: Code, { distance, group }: SearchRecord): string {
  const isAtLimit = M === orderLimit(n, group === "signed");
  return `the most found with d ≥ ${distance}; ${isAtLimit ? "M is at its limit" : "no proof that more do not fit"}`;
}

function boundName({ name, conditional }: TightestBound): string {
  return conditional ? `${name}, conditional` : name;
}

function describeSearch({ method, foundBy, seed, candidates, covered, shard }: SearchRecord): string {
  const parts = [
    foundBy === method ? method : `${method}, found by ${foundBy === "from" ? "the start code" : foundBy}`,
  ];
  parts.push(`seed ${JSON.stringify(seed)}`, counted(candidates, "candidate"));
  if (covered === 1) parts.push("every case covered");
  else if (covered !== undefined)
    parts.push(`${Number(Math.min(99.9, 100 * covered).toPrecision(3))}% of the cases covered`);
  if (shard) parts.push(`shard ${shard.index}/${shard.count}`);
  return parts.join(", ");
}
