// A code file promises to repeat under its version, so whatever changes a result must raise the version.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { VERSION } from "../dist/wasm/built.js";
import { RECORD_FILE, resultOf, SEARCHES } from "./recorded-searches.js";

const { version, results } = JSON.parse(readFileSync(RECORD_FILE, "utf8"));

test("this version's results are recorded", () => {
  expect([version, Object.keys(results)], "run `npm run record-results`").toEqual([VERSION, Object.keys(SEARCHES)]);
});

test.each(Object.keys(SEARCHES))("%s gives the recorded bits", async (name) => {
  expect(await resultOf(SEARCHES[name]), "raise the version, and run `npm run record-results`").toBe(results[name]);
});
