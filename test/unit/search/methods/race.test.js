import { expect, test } from "vitest";
import { Task } from "../../../../src/search/engine/task.js";
import { racing } from "../../../../src/search/methods/race.js";

/** Each entrant is the d of its successive runs. Returns the seconds that each got, and the task's d. */
function raced(distances, { turn = 0, seconds = 1, earlierBest = 0 } = {}) {
  const spent = distances.map(() => 0);
  const entrants = distances.map((distanceOf, at) => {
    let runs = 0;
    return (_, length, task) => {
      spent[at] += length;
      const d = distanceOf(runs++);
      if (d >= task.cutoff()) task.keep({ code: { d } });
    };
  });
  const task = new Task(turn, undefined, undefined, earlierBest, () => {});
  racing(entrants, 0.01)(turn, seconds, task);
  expect(spent.reduce((sum, part) => sum + part)).toBeCloseTo(seconds, 12);
  return { spent, d: task.best?.code.d };
}

const rising = (d) => (run) => d + 1e-4 * run;

test.each([2, 3, 5])("the best of %i close entrants gets most of the time, wherever it stands", (count) => {
  for (let best = 0; best < count; best++) {
    const { spent, d } = raced(Array.from({ length: count }, (_, at) => rising(at === best ? 1.005 : 1)));
    expect(spent[best]).toBeGreaterThan(count === 2 ? 0.9 : 0.6);
    expect(d).toBeGreaterThan(1.005);
  }
});

test("entrants far behind run only once", () => {
  expect(raced([rising(0.9), rising(1), rising(0.9), rising(0.9)]).spent[1]).toBeCloseTo(1 - 3 / 32, 12);
});

test("a leader that finds the same code again leaves its time to the next, and its code still counts", () => {
  const { spent, d } = raced([() => 1.1, rising(1)]);
  expect(spent[1]).toBeCloseTo(0.5, 12);
  expect(d).toBe(1.1);
});

test("what earlier tasks have found does not change the race", () => {
  const entrants = [rising(1), rising(1.01)];
  expect(raced(entrants, { earlierBest: 2 }).spent).toEqual(raced(entrants).spent);
});

test("tasks too short for a race go to the entrants in turn", () => {
  const spent = [0, 1, 2].map((turn) => raced([rising(1), rising(2)], { turn, seconds: 0.1 }).spent);
  expect(spent).toEqual([
    [0.1, 0],
    [0, 0.1],
    [0.1, 0],
  ]);
});
