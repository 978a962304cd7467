import { search, verify } from "groupcode";
import { expect, test } from "vitest";
import { elementsOf } from "../oracles/listings.js";
import { OPTIMA } from "../oracles/published.js";
import { groupcode } from "../support/helpers.js";

const exact = (options) => search({ method: "exact", threads: 1, ...options });

test.each(OPTIMA)("the optimum at n = $n, M = $M is the known one", async ({ n, M, cyclic, commutative, paper }) => {
  for (const [group, known] of Object.entries(commutative ? { cyclic, commutative } : { cyclic })) {
    const code = await exact({ n, M, group });
    expect(Math.abs(code.d - known)).toBeLessThan(1e-8);
    expect(code.optimal).toBe(true);
    expect(verify(code).problems).toEqual([]);
    if (group === "commutative") expect(Math.floor(1000 * code.d) / 1000).toBe(paper);
  }
});

test("the optimum comes with the fewest generators", async () => {
  const counts = [];
  for (const { n, M } of OPTIMA.filter((row) => row.commutative && row.M <= 600)) {
    const { generators } = await exact({ n, M, group: "commutative" });
    const elements = elementsOf(generators, M).map((element) => element.split(","));
    // A group needs r generators exactly when, for some prime p, p^r of its elements have an order that divides p.
    const ranks = [2, 3, 5].map((prime) => {
      const killed = elements.filter((angles) => angles.every((angle) => (angle * prime) % M === 0));
      return Math.round(Math.log(killed.length) / Math.log(prime));
    });
    expect(generators).toHaveLength(Math.max(...ranks));
    counts.push(generators.length);
  }
  expect(counts).toContain(2);
});

test("a hopeless job is refused with its number of cases", () => {
  // The multisets of 23 from the 2^18 residues above 0: C(2^18 + 22, 23) = 1.64e102.
  const { status, stderr } = groupcode("search -n 48 -M 2^19 --method exact");
  expect(status).toBe(2);
  expect(stderr).toMatch(/^groupcode: .* about 1\.6e102 cases.*--time.*\n$/);
});
