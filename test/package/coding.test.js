import { solve } from "groupcode";
import { describe, expect, test } from "vitest";
import { codeFile, groupcode, startGroupcode } from "../support/helpers.js";

describe("the commands", () => {
  test("encode and decode undo each other", () => {
    const file = codeFile(solve({ M: 1000, n: 7, b: [1, 33, 402] }));
    const input = Array.from({ length: 5000 }, (_, line) => `${(line * 7) % 1000}\n`).join("");
    const points = groupcode(["encode", file], { input }).stdout;
    expect(groupcode(["decode", file], { input: points }).stdout).toBe(input);
  });

  test("a bad line ends the stream, after the answers before it", () => {
    const file = codeFile(solve({ M: 4, b: [1] }));
    expect(groupcode(["encode", file], { input: "1\n\n4\n2\n" })).toMatchObject({
      status: 2,
      stdout: "0,1\n",
      stderr: "groupcode: standard input, line 3: the message is 4; expected an integer from 0 to 3\n",
    });
    const { status, stderr } = groupcode(["decode", file], { input: "NaN,1\n" });
    expect([status, stderr]).toEqual([2, expect.stringContaining('line 1: entry 1 is "NaN"')]);
  });

  test("each line is answered before the next is sent", async () => {
    const { child, ended } = startGroupcode(["encode", codeFile(solve({ M: 4, b: [1] }))]);
    child.stdin.write("2\n");
    child.stdout.once("data", () => child.stdin.write("oops\n"));
    expect(await ended).toMatchObject({ status: 2, stdout: "-1,0\n" });
  });
});
