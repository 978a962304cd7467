// The paper's two tables, run afresh. Each note on how ours compare is worked out from the results.
import { bound } from "../code/bounds.js";
import type { Code } from "../code/code.js";
import { type Experiments, SHELL_CANDIDATES } from "./experiments.js";
import { TABLE1, TABLE1_CANDIDATES, TABLE1_DIMENSION, TABLE2 } from "./published.js";
import type { PaperCell, PaperTable } from "./results.js";

type Row = PaperTable["rows"][number];

function cell(quantity: string, paper: number | null, code: Code): PaperCell {
  return { quantity, paper, ours: code.d, code };
}

const gain = (ours: number, paper: number | null): number => ours / (paper as number) - 1;
const percent = (share: number): string => `${(100 * share).toFixed(1)}%`;
const signed = (share: number): string => `${share < 0 ? "" : "+"}${percent(share)}`;
const span = (shares: number[]): string => `${signed(Math.min(...shares))} to ${signed(Math.max(...shares))}`;

export async function table1(experiments: Experiments): Promise<PaperTable> {
  const n = TABLE1_DIMENSION;
  const rows: Row[] = [];
  for (const [M, ...printed] of TABLE1.filter(([points]) => points <= experiments.maxPoints)) {
    const shell = await experiments.searchInStages({ n, M, method: "shell" }, TABLE1_CANDIDATES);
    const ours = await experiments.search({ n, M, time: experiments.time });
    if (experiments.isAborted) break;
    const cells = shell.map((code, at) => cell(`Q=${TABLE1_CANDIDATES[at]}`, printed[at], code));
    rows.push({ n, M, cells: [...cells, cell("default", null, ours)] });
  }
  const title = `Table 1: d by Algorithm 1 (shell) with Q candidates, and by the default search in ${experiments.time} s a row`;
  return { name: "table1", title, rows, notes: rows.length > 0 ? table1Notes(rows, experiments) : [] };
}

function table1Notes(rows: Row[], { seed, time }: Experiments): string[] {
  const shell = rows.flatMap(({ cells }) => cells.slice(0, -1).map(({ ours, paper }) => gain(ours, paper)));
  const meanSize = shell.reduce((sum, share) => sum + Math.abs(share), 0) / shell.length;
  const gains = rows.map(({ cells }) => gain(cells[cells.length - 1].ours, cells[cells.length - 2].paper));
  return [
    `Our shell differs from the paper's by ${percent(meanSize)} on average, from ${span(shell)}, and is higher in ` +
      `${shell.filter((share) => share > 0).length} of ${shell.length} cells. Both are random draws: the paper gives ` +
      `no seed, and does not say how it draws an entry. We draw uniformly, with the seed ${JSON.stringify(seed)}.`,
    `The default search beats the paper's best in ${gains.filter((share) => share > 0).length} of ${rows.length} ` +
      `rows, with differences from ${span(gains)}. It had ${time} s for each, so its d depends on the machine.`,
    "We read Algorithm 1 with two corrections: its counter starts at Q, and the k-th root in ď is inside the sine.",
  ];
}

export async function table2(experiments: Experiments): Promise<PaperTable> {
  const rows: Row[] = [];
  for (const [n, M, packing, optimum, heuristic] of TABLE2.filter(([, points]) => points <= experiments.maxPoints)) {
    const cells = [
      { quantity: "bound", paper: packing, ours: bound({ n, M }).packing as number },
      cell("commutative", optimum, await experiments.search({ n, M, method: "exact", group: "commutative" })),
      cell("cyclic", null, await experiments.search({ n, M, method: "exact" })),
      cell("shell", heuristic, await experiments.search({ n, M, method: "shell", candidates: SHELL_CANDIDATES })),
    ];
    if (experiments.isAborted) break;
    rows.push({ n, M, cells });
  }
  const title = `Table 2: the packing bound, the optimum of each family, and Algorithm 1 (shell) with ${SHELL_CANDIDATES} candidates`;
  return { name: "table2", title, rows, notes: rows.length > 0 ? table2Notes(rows) : [] };
}

function table2Notes(rows: Row[]): string[] {
  const agreement = (column: number): string => {
    const differing = rows.flatMap(({ n, M, cells }) => {
      const { ours, paper } = cells[column];
      return Math.abs(ours - (paper as number)) < 0.001 ? [] : `(${n}, ${M}) by ${signed(gain(ours, paper))}`;
    });
    const count = `to 0.001 in ${rows.length - differing.length} of ${rows.length} rows`;
    return differing.length === 0 ? `${count}.` : `${count}. Ours differs at (n, M) = ${differing.join(", ")}.`;
  };
  const lower = rows.filter(({ cells: [, commutative, cyclic] }) => cyclic.ours < commutative.ours - 1e-9);
  const places = lower.length === 0 ? "" : `: (n, M) = ${lower.map(({ n, M }) => `(${n}, ${M})`).join(", ")}`;
  return [
    `With the k-th root inside the sine, where the paper prints it outside, the bound agrees ${agreement(0)}`,
    `The paper's "Optimum" is the best commutative group of rotation blocks, cut to three decimals. It agrees ${agreement(1)}`,
    `No cyclic code reaches that optimum in ${lower.length} of ${rows.length} rows${places}.`,
    `Our shell agrees with the paper's heuristic ${agreement(3)}`,
    "We draw from the ranges that Algorithm 1 prints. The paper's column fits others: at n = 6, those with the " +
      "divisor k − i in place of k + 1 − i; and at (4, 50), b = (1,7), where its rounding gives (1,8).",
  ];
}
