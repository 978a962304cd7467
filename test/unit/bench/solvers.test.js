import { describe, expect, test } from "vitest";
import { bench } from "../../../src/index.js";
import { SOLVERS } from "../../../src/wasm/built.js";
import { groupcode } from "../../support/helpers.js";

describe("bench", () => {
  test("reports each variant's cost, or its refusal", () => {
    const { status, stdout } = groupcode("bench -n 48 -M 2^10 --time 0.001 --json");
    expect(status).toBe(0);
    const { machine, results } = JSON.parse(stdout);
    expect(machine).toContain(process.versions.node);
    expect(results.map(({ solver }) => solver)).toEqual(SOLVERS);
    const { lattice, dense, ...scanning } = Object.fromEntries(results.map((result) => [result.solver, result]));
    expect(lattice.refused).toMatch(/at most 16 blocks/);
    expect(dense.scans).toBe(0);
    expect(dense.bytes).toBeGreaterThanOrEqual(512 * 24 * 8);
    for (const { milliseconds, pivots, scans } of Object.values(scanning)) {
      expect(milliseconds).toBeGreaterThan(0);
      expect(pivots).toBeGreaterThan(10);
      expect(scans).toBeGreaterThanOrEqual(2);
    }
  });

  test("prints a table for a person", () => {
    const { stdout } = groupcode("bench -n 49 -M 99 --time 0.001 --solver scalar,lattice");
    expect(stdout).toMatch(/^scalar +[\d.]+ +1 +[\d.]+ +[\d.]+ +[\d.]+\nlattice +refused$/m);
  });

  test("an abort keeps the variants that are finished", async () => {
    const controller = new AbortController();
    const onProgress = ({ solver }) => solver === SOLVERS[2] && controller.abort();
    const { results } = await bench({ n: 4, M: 64, time: 0.001, signal: controller.signal, onProgress });
    expect(results.map(({ solver }) => solver)).toEqual(SOLVERS.slice(0, 2));
  });
});
