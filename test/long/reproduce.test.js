import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { reproduce, search, solve, verify } from "groupcode";
import { expect, test } from "vitest";
import { OPTIMA } from "../oracles/published.js";
import { groupcode, scratchFolder } from "../support/helpers.js";

test("Table 1: shell comes within 3% of the paper in each column, and within 5% in each cell", async () => {
  const [{ rows, notes }] = (await reproduce({ part: "table1", time: 0.001 })).tables;
  expect(rows.map(({ M }) => Math.log2(M))).toEqual([6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19]);
  const gaps = [0, 1, 2, 3].map((at) => rows.map(({ cells }) => Math.abs(cells[at].ours / cells[at].paper - 1)));
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;
  for (const column of gaps) expect(mean(column)).toBeLessThan(0.03);
  // Both sides are the best of random draws: in one row, the paper's own d rises by 6% from Q = 1536 to 2048.
  expect(Math.max(...gaps.flat())).toBeLessThan(0.05);
  expect(notes[0]).toContain(`by ${(100 * mean(gaps.flat())).toFixed(1)}% on average`);

  // A stage that carries on from the one before is the plain search with its budget.
  const { M, cells } = rows[4];
  expect(cells[2].code).toEqual(await search({ n: 48, M, method: "shell", candidates: 1536 }));
  for (const { code, ours } of cells) expect(verify(code)).toMatchObject({ valid: true, d: expect.closeTo(ours, 9) });
});

test("Table 2 as CSV has the known optima, and its notes name the rows that differ", () => {
  const { status, stdout, stderr } = groupcode("reproduce table2 --max-points 100 --format csv");
  expect(status).toBe(0);
  const [header, ...lines] = stdout.trim().split("\n");
  expect(header).toBe("table,n,M,quantity,paper,ours");
  expect(lines).toHaveLength(12 * 4);
  const cell = (...key) =>
    lines
      .find((line) => line.startsWith(`table2,${key},`))
      .split(",")
      .slice(4);
  for (const { n, M, cyclic, commutative, paper } of OPTIMA.filter((row) => row.paper && row.M <= 100)) {
    expect(cell(n, M, "commutative").map(Number)).toEqual([paper, expect.closeTo(commutative, 8)]);
    expect(Number(cell(n, M, "cyclic")[1])).toBeCloseTo(cyclic, 8);
  }
  expect(stderr).toContain("in 3 of 12 rows: (n, M) = (4, 100), (6, 40), (6, 100).");
  expect(stderr).toMatch(/heuristic to 0.001 in 10 of 12 rows.*\(4, 50\) by -1.4%, \(6, 10\) by -0.8%/);
  expect(solve({ M: 50, b: [1, 7] }).d).toBeCloseTo(Number(cell(4, 50, "shell")[0]), 3);
});

test("a Markdown report links to its four figures, and keeps a seed as text", () => {
  const cwd = scratchFolder();
  const args = "reproduce all --max-points 64 --time 0.001 --format markdown -o report.md --seed <b>".split(" ");
  expect(groupcode([...args, "--figures", "my figures"], { cwd })).toMatchObject({ status: 0, stdout: "", stderr: "" });
  const report = readFileSync(join(cwd, "report.md"), "utf8");
  expect(report).toContain("| 4 | 20 | 1.0549 | 1.054 | 0.9598 | 0.959 | 0.9598 | 0.9174 | 0.917 |");
  expect(report).toContain('"\\<b>"');
  const links = [...report.matchAll(/^!\[\w+\]\((\S+)\)$/gm)].map(([, link]) => join(cwd, decodeURIComponent(link)));
  expect(readdirSync(join(cwd, "my figures"))).toHaveLength(4);
  const labels = ["b = (3, 11)", "arc of radius W", "biorthogonal", "n = 24"];
  expect(links.map((path) => readFileSync(path, "utf8"))).toEqual(
    labels.map((label) => expect.stringContaining(label)),
  );
});

test("an abort keeps only the rows that are finished", async () => {
  const controller = new AbortController();
  const onProgress = ({ M }) => M === 256 && controller.abort();
  const { tables, figures } = await reproduce({ part: "all", time: 0.001, signal: controller.signal, onProgress });
  expect(tables.map(({ rows }) => rows.map(({ M }) => M))).toEqual([[64, 128]]);
  expect(figures).toEqual([]);
});
