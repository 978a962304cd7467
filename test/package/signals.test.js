import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encode, exportCode, solve } from "groupcode";
import { expect, test } from "vitest";
import { codeFile, fileWith, groupcode, scratchFolder, startGroupcode } from "../support/helpers.js";

const CODE = solve({ M: 267, n: 5, b: [1, 29] });
const numbersOf = (type, bytes) => Array.from(new type(Uint8Array.from(bytes).buffer));

test("complex formats hold a sample for each plane, and pad an odd n with zero", () => {
  const padded = encode(CODE, [...Array(CODE.M).keys()]).flatMap((point) => [...point, 0]);
  const [cf32, npy] = ["cf32", "npy-complex"].map((format) => Buffer.concat([...exportCode(CODE, { format })]));
  expect(numbersOf(Float32Array, cf32)).toEqual(padded.map(Math.fround));
  expect(npy.toString("latin1", 10, 128)).toContain("{'descr': '<c16', 'fortran_order': False, 'shape': (267, 3), }");
  expect(numbersOf(Float64Array, npy.subarray(128))).toEqual(padded);
});

test("a file's name gives its format, for points and for messages", () => {
  const [file, folder] = [codeFile(CODE), scratchFolder()];
  const run = (command, ...flags) => groupcode([command, file, ...flags], { cwd: folder });
  run("export", "-o", "all.cf32");
  run("decode", "-i", "all.cf32", "-o", "messages.npy");
  run("encode", "-i", "messages.npy", "-o", "all.npy");
  const written = (name) => readFileSync(join(folder, name));
  expect(numbersOf(BigInt64Array, written("messages.npy").subarray(128))).toEqual(
    [...Array(CODE.M).keys()].map(BigInt),
  );
  expect(written("all.npy")).toEqual(Buffer.concat([...exportCode(CODE, { format: "npy" })]));
});

test.each(["cf32", "npy-complex"])("%s passes through a pipe, with bits and Gray labels", (format) => {
  const flags = [codeFile(CODE), "--format", format, "--bits", 8, "--labels", "gray"];
  const input = Buffer.from(Array.from({ length: 9000 }, (_, line) => `${(line * 7) % 256}\n`).join(""));
  const signal = groupcode(["encode", ...flags], { input, encoding: "buffer" }).stdout;
  expect(groupcode(["decode", ...flags], { input: signal }).stdout).toBe(String(input));
});

test("a word is answered while the pipe is open, and a bad one ends the command", async () => {
  const { child, ended } = startGroupcode(["decode", codeFile(solve({ M: 4, b: [1] })), "--format", "cf32"]);
  child.stdin.write(new Uint8Array(Float32Array.of(-1, 0.1, 1).buffer));
  child.stdout.once("data", () => child.stdin.write(new Uint8Array(Float32Array.of(Infinity).buffer)));
  expect(await ended).toMatchObject({ status: 2, stdout: "2\n", stderr: expect.stringContaining("in word 2") });
});

test("a refused signal leaves the output file as it was", () => {
  const output = fileWith("kept");
  const { status, stderr } = groupcode([
    "decode",
    codeFile(CODE),
    "-i",
    fileWith(Buffer.alloc(30), "cut.cf32"),
    "-o",
    output,
  ]);
  expect([status, stderr]).toEqual([2, expect.stringContaining("cut.cf32: word 2 is cut short")]);
  expect(readFileSync(output, "utf8")).toBe("kept");
});
