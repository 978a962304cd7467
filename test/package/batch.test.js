import { readFileSync } from "node:fs";
import { solve, solveBatch } from "groupcode";
import { describe, expect, test } from "vitest";
import { fileWith, gather, groupcode, startGroupcode } from "../support/helpers.js";

describe("batches", () => {
  test("a bad line is reported, and the others are solved", () => {
    const { status, stdout, stderr } = groupcode("solve -M 20 --batch -", { input: "1,5\n2,4\n1,x\n1,7\n" });
    expect(status).toBe(2);
    expect(stdout.trimEnd().split("\n").map(JSON.parse)).toEqual(
      [5, 7].map((entry) => solve({ M: 20, b: [1, entry] })),
    );
    expect(stderr).toMatch(/^.*line 2: .*10 points.*\n.*line 3: .*"x".*\n$/);
  });

  test("threads keep the order, in the command and the library", async () => {
    const batch = Array.from({ length: 1500 }, (_, at) => [1, at + 2, (at * at) % 9973, 7 * at, 4001, 31 * at + 5]);
    const codes = batch.map((b) => solve({ M: 2 ** 16, b }));
    const output = fileWith("");
    groupcode(["solve", "-M", "2^16", "--batch", fileWith(batch.join("\n")), "--threads", 2, "-o", output]);
    expect(readFileSync(output, "utf8")).toBe(codes.map((code) => `${JSON.stringify(code)}\n`).join(""));
    const results = await gather(solveBatch({ M: 2 ** 16, batch: [...batch, [2, 4]], threads: 2 }));
    expect(results).toEqual([...codes.map((code) => ({ code })), { error: expect.stringContaining("32768 points") }]);
  });

  test("a line is answered while the input is still open", async () => {
    const { child, ended } = startGroupcode("solve -M 20 --batch -");
    child.stdin.write("1,5\n");
    child.stdout.once("data", () => child.stdin.end());
    expect(JSON.parse((await ended).stdout).generators).toEqual([[1, 5]]);
  });

  test("a source that fails loses no result", async () => {
    function* batch() {
      yield [1, 5];
      throw new Error("dry");
    }
    const results = solveBatch({ M: 20, batch: batch() });
    expect((await results.next()).value.code.M).toBe(20);
    await expect(results.next()).rejects.toThrow("dry");
  });
});
