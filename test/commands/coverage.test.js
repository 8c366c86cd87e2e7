import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { coverage } from "../../src/index.ts";

const tubes = {
  truth: "weibull(shape=3.30312,scale=10121.977)",
  policy: "age",
  costPreventive: 100,
  costFailure: 1100,
};

/** Within 3.5 Monte Carlo errors of a range of rates. */
function expectRate({ rate, trials }, least, most = least) {
  const slack = 3.5 * Math.sqrt((least * (1 - least)) / trials);
  expect(rate).toBeGreaterThan(least - slack);
  expect(rate).toBeLessThan(most + slack);
}

test("Cléroux's experiment gives the rates recomputed with SciPy over 12,000 trials", async () => {
  const result = await coverage({
    ...tubes,
    model: "empirical",
    ci: "pivotal,t,percentile",
    trials: 1200,
    resamples: 499,
  });
  const { actualCost, T } = result.coverage;
  expectRate(actualCost.pivotal, 0.868);
  expectRate(actualCost.t, 0.884);
  expectRate(T.percentile, 0.66);
  expect(T.t.rate + T.t.missedLow + T.t.missedHigh).toBeCloseTo(1, 12);
  expect(T.normal.trials).toBe(1200);
  expect(result.optimum.T).toBeCloseTo(3921.886, 2);
});

test.each([
  ["the empirical curve", { model: "empirical" }, 0.88, 0.92],
  ["a censored Weibull", { censoring: "exponential(mean=12000)" }, 0.89, 0.91],
  ["a Weibull with weak wear-out", { truth: "weibull(shape=1.5,scale=1)" }, 0.87, 0.91],
])("the default intervals cover with %s", async (_name, options, least, most) => {
  const { T, actualCost, optimalCost } = (await coverage({ ...tubes, ...options, trials: 1000, resamples: 199 }))
    .coverage;
  for (const target of [T, actualCost, optimalCost]) expectRate(target.auto, least, most);
});

test("a wrong model is shown to miss", async () => {
  const result = await coverage({ ...tubes, truth: "lognormal(mu=9,sigma=0.3)", size: 400, trials: 60, resamples: 99 });
  expect(result.coverage.optimalCost.auto.rate).toBeLessThan(0.5);
});

test("samples without an estimate are counted and reported", async () => {
  const result = await coverage({ ...tubes, size: 12, until: 6000, trials: 200, resamples: 39 });
  // No failure among 12 lives by age 6,000 has this chance.
  const chance = Math.exp(-12 * (6000 / 10121.977) ** 3.30312);
  expectRate({ rate: result.refusedTrials / 200, trials: 200 }, chance);
  const { trials, noInterval } = result.coverage.T.auto;
  expect([trials + noInterval, noInterval > result.refusedTrials]).toEqual([200, true]);
  expect(result.warnings.map(({ code }) => code)).toEqual(["refused-trials", "trials-without-interval"]);
});

describe("shards", async () => {
  const small = { ...tubes, trials: 25, resamples: 39 };
  const shards = await Promise.all(["1/3", "2/3", "3/3"].map((shard) => coverage({ ...small, shard })));

  test("merge, in any order, into the result of one run", async () => {
    expect(await coverage({ merge: shards.toReversed() })).toEqual(await coverage(small));
  });

  test("are refused when missing, repeated, mismatched or damaged", async () => {
    const [first, second, third] = shards;
    await expect(coverage({ merge: [first, third] })).rejects.toThrow(/missing: 2/);
    await expect(coverage({ merge: [first, second, third, second] })).rejects.toThrow(/2\/3 is repeated/);
    const other = await coverage({ ...small, costFailure: 900, shard: "3/3" });
    await expect(coverage({ merge: [first, second, other] })).rejects.toThrow(/differ in question.inputs.costFailure/);
    const damaged = structuredClone(third);
    damaged.state.tally.scores.T.auto.covered++;
    await expect(coverage({ merge: [first, second, damaged] })).rejects.toThrow(/damaged/);
    await expect(coverage({ merge: [{ ...first, formatVersion: 2 }] })).rejects.toThrow(/later wearout/);
  });
});

test("a checkpoint of format version 1 opens whole", async () => {
  const saved = JSON.parse(readFileSync("test/commands/checkpoint-v1.json", "utf8"));
  const result = await coverage({ merge: [saved] });
  expect([result.trials, result.seed, result.design.size]).toEqual([20, 7, 30]);
  expect(result.coverage.actualCost.auto.rate).toBe(saved.state.tally.scores.actualCost.auto.covered / 20);
});
