import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { emptyTally } from "../../src/inference/coverage/tally.ts";
import { coverage, evaluate, fit } from "../../src/node/index.ts";

const folder = mkdtempSync(join(tmpdir(), "wearout-"));
afterAll(() => rmSync(folder, { recursive: true }));
const AGE = { policy: "age", costPreventive: 100, costFailure: 1100 };
const STUDY = { ...AGE, truth: "weibull(shape=3,scale=1000)", size: 20, trials: 2, resamples: 39 };

test("the cost of a given early setting stays below running to failure when its saving is sure", async () => {
  const lives = [410, 520, 610, 700, 760, 830, 900, 1010].flatMap((time) => [
    { time, event: 1 },
    { time, event: 0 },
  ]);
  const { intervals, runToFailure } = await evaluate(lives, { ...AGE, at: 200 });
  expect(intervals.saving.auto.lower).toBeGreaterThan(0);
  expect(intervals.actualCost.auto.upper).toBeLessThan(runToFailure.costRate);
  expect(intervals.actualCost.auto.method).toBe(intervals.saving.auto.method);
});

test("a study finishes under the rules that it began with", async () => {
  const checkpoint = join(folder, "study.json");
  const methodOfRun = async () => (await coverage({ ...STUDY, at: 200, checkpoint })).coverage.actualCost.auto.method;
  expect(await methodOfRun()).toBe("reflected");
  const { formatVersion, state } = JSON.parse(readFileSync(checkpoint, "utf8"));
  const begunUnder = (edition) => {
    const begun = { ...state, study: { ...state.study, edition }, done: [], tally: emptyTally() };
    writeFileSync(checkpoint, JSON.stringify({ formatVersion, state: begun }));
  };
  begunUnder(undefined);
  expect(await methodOfRun()).toBe("t");
  begunUnder(99);
  await expect(methodOfRun()).rejects.toThrow(/later wearout/);
});

test("a mixture that was asked for may have a narrow group, but auto does not take it", async () => {
  const lives = "time\n90\n170\n260\n330\n410\n480\n560\n640\n770\n930\n1380\n1510\n1590\n1650\n1700\n1760\n1810\n";
  const asked = await fit(lives, { model: "weibull-mixture", ci: "none", resamples: 19 });
  // SciPy's maximum.
  expect(asked.logLikelihood).toBeCloseTo(-124.56, 2);
  expect(asked.warnings.map(({ code }) => code)).toContain("narrow-component");
  expect((await fit(lives, { model: "auto", ci: "none" })).model.family).not.toBe("mixture");
});

test("refused trials are left out of the share that found the best whole number", async () => {
  const crews = { policy: "repair-crews", units: 2, required: 1, timeRepair: 0.001, minAvailability: 0.5 };
  const design = {
    truth: "exponential(mean=100)",
    model: "exponential",
    size: 3,
    until: 25,
    trials: 30,
    resamples: 19,
  };
  const { refusedTrials, matches } = await coverage({ ...crews, ...design });
  // One crew is enough whatever the estimate, and about half of the samples have no failure.
  expect(refusedTrials).toBeGreaterThan(0);
  expect(matches.crews).toBe(1);
});

test("a new study of repaired machines measures the method that a user gets", async () => {
  const repairs = { truth: "power-law(shape=2,scale=1)", policy: "minimal-repair", costPreventive: 2, costRepair: 1 };
  const { coverage: scores } = await coverage({ ...repairs, size: 20, trials: 2, resamples: 39 });
  expect(scores.actualCost.auto.method).toBe("widened");
});
