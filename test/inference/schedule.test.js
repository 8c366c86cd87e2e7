import { expect, test } from "vitest";
import { Schedule } from "../../src/inference/schedule.ts";

test("a range that a slow worker holds is done here, and counts once", async () => {
  const done = [];
  const run = (from, to) => Array.from({ length: to - from }, (_, offset) => from + offset);
  const schedule = new Schedule({ ranges: [[0, 5]], run, collect: (_, pieces) => done.push(...pieces) }, {});
  const held = schedule.take();
  await schedule.runHere();
  schedule.finish(held, run(...held));
  schedule.giveBack(held);
  expect([done.sort(), schedule.take()]).toEqual([[0, 1, 2, 3, 4], undefined]);
});
