import { expect, test } from "vitest";
import { search, verify } from "../../../src/index.js";
import { TABLE1 } from "../../../src/paper/published.js";

test("the first few tasks of auto beat the paper's Table 1", async () => {
  for (const [M, ...printed] of TABLE1) {
    const code = await search({ n: 48, M, candidates: 4 });
    expect(verify(code).problems).toEqual([]);
    expect(code.d, `M = ${M}`).toBeGreaterThan(Math.max(...printed));
  }
});
