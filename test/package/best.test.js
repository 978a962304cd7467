import { best, verify } from "groupcode";
import { expect, test } from "vitest";
import { groupcode } from "../support/helpers.js";

test("best prints a whole code, or exits 1 with the nearest sizes and a search", () => {
  const code = JSON.parse(groupcode("best -n 8 -M 256 --json").stdout);
  expect([code.M, code.generators.length, verify(code).valid]).toEqual([256, 1, true]);
  expect(best({ n: 8, distance: code.d }).M).toBeGreaterThanOrEqual(256);
  const { status, stdout, stderr } = groupcode("best -n 8 -M 777");
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/nearest have M = \d+ and \d+; try: groupcode search -n 8 -M 777\n$/);
});

test.each(["-n 3 --distance 0.5", "-n 4 --distance 1.5 --group commutative"])(
  "the search that best %s names has that d",
  (question) => {
    const { status, stderr } = groupcode(`best ${question}`);
    const [, command] = /try: groupcode (.*)/.exec(stderr);
    const { d } = JSON.parse(groupcode(`${command} -Q 1 --json`).stdout);
    expect([status, command]).toEqual([1, `search ${question}`]);
    expect(d).toBeGreaterThanOrEqual(Number(question.split(" ")[3]));
  },
);
