// The everyday questions: reliability at an age, B-lives, a known shape, and whether groups differ.
import { describe, expect, test } from "vitest";
import { groupTest } from "../../src/fit/diagnostics/group-test.js";
import { fit, optimize, simulate } from "../../src/node/index.ts";
import { Random } from "../../src/numerics/random.js";
import { describe as inWords } from "../../src/report/words/describe.js";
import { simulateHistory } from "../../src/simulation/histories/simulate-history.js";
import { model as modelOf } from "../simulation/support.js";

const FANS = "datasets/generator_fan.csv";
const AGE = { policy: "age", costPreventive: 1, costFailure: 5 };
const close = (values, digits) => values.map((value) => expect.closeTo(value, digits));
const limitsOf = ({ estimate, lower, upper }) => [estimate, lower, upper];

describe("reliability and B-lives", () => {
  test("an exponential's limits are those of its mean, whatever the part has survived", async () => {
    const result = await fit(FANS, { model: "exponential", ages: [5000, 9000], survived: 4000, bLife: 1 });
    const { lower, upper } = result.intervals.mean.auto;
    const means = [result.model.mean, lower, upper];
    expect(limitsOf(result.reliability[1])).toEqual(
      close(
        means.map((mean) => Math.exp(-5000 / mean)),
        5,
      ),
    );
    expect(limitsOf(result.bLives[0])).toEqual(
      close(
        means.map((mean) => -mean * Math.log(0.99)),
        2,
      ),
    );
  });

  test("the limit of a B-life and the limit of the reliability at that age are one statement", async () => {
    const { bLives } = await fit(FANS, { bLife: 5 });
    const { reliability } = await fit(FANS, { ages: [bLives[0].lower, bLives[0].upper] });
    expect([reliability[0].lower, reliability[1].upper]).toEqual(close([0.95, 0.95], 5));
  });

  test("a step curve has Greenwood's limits, as R gives them", async () => {
    // summary(survfit(Surv(time, event) ~ 1, genfan, conf.type = "log-log", conf.int = 0.9), times = 5000), and quantile
    const result = await fit(FANS, { model: "empirical", ages: [100, 5000], bLife: 10, resamples: 19 });
    expect(limitsOf(result.reliability[1])).toEqual(close([0.82723424, 0.72344102, 0.89483097], 6));
    expect(limitsOf(result.bLives[0])).toEqual([2080, 1150, 4600]);
    expect(limitsOf(result.reliability[0])).toEqual(close([1, 0.05 ** (1 / 70), 1], 12));
  });

  test.each(["average", "auto"])("%s gives limits that allow for the family", async (model) => {
    const { reliability, bLives, intervals } = await fit(FANS, { model, ages: 5000, bLife: 10, resamples: 99 });
    expect(bLives[0].lower).toBe(intervals.b10.auto.lower);
    expect(intervals.b10.auto.method).toBe("averaged");
    expect(reliability[0].lower).toBeLessThan(reliability[0].estimate);
    expect(reliability[0].upper).toBeGreaterThan(reliability[0].estimate);
  });

  test.each([
    [{ survived: 10 }, /--survived needs --ages/],
    [{ ages: 5, survived: 10 }, /5 is before --survived 10/],
    [{ bLife: 100 }, /--b-life must be above 0 and below 100/],
    [{ ages: 50_000, model: "empirical" }, /unknown past age 11,500/],
    [{ bLife: 90, model: "empirical" }, /ends with only/],
  ])("%j is refused", (options, message) => expect(fit(FANS, options)).rejects.toThrow(message));
});

describe("a held parameter", () => {
  const FEW = "time,event,count\n900,0,3\n1400,0,5\n2100,1,2\n";
  const NONE = "time,event,count,entry\n62,0,40,0\n90,0,5,30\n";
  const exposure = 40 * 62 ** 2 + 5 * (90 ** 2 - 30 ** 2);

  test("a known shape gives the closed-form scale, and resamples keep it", async () => {
    const options = { model: "weibull(shape=2.5)" };
    const { model, estimates, parameterCount } = await fit(FEW, options);
    expect(model.scale).toBeCloseTo(((3 * 900 ** 2.5 + 5 * 1400 ** 2.5 + 2 * 2100 ** 2.5) / 2) ** 0.4, 4);
    expect([model.shape, estimates.shape, parameterCount]).toEqual([2.5, undefined, 1]);
    // With the shape held, the best age is a fixed multiple of the scale in every resample.
    const same = { ...options, ci: "percentile", resamples: 39 };
    const [fitted, advised] = [await fit(FANS, same), await optimize(FANS, { ...AGE, ...same })];
    expect(advised.intervals.T.percentile.lower / advised.decision.T).toBeCloseTo(
      fitted.intervals.scale.percentile.lower / fitted.model.scale,
      6,
    );
  });

  test("without failures it gives the bound at the level asked, and a policy calls that the cautious case", async () => {
    const options = { model: "weibull(shape=2)", level: 0.95 };
    const bound = Math.sqrt(exposure / -Math.log(0.05));
    const result = await fit(NONE, { ...options, ages: 50 });
    expect(result.intervals.scale.auto).toMatchObject({ lower: expect.closeTo(bound, 8), upper: "Infinity" });
    expect(result.reliability[0]).toMatchObject({
      lower: expect.closeTo(Math.exp(-((50 / bound) ** 2)), 10),
      upper: 1,
    });
    for (const advice of [await optimize(NONE, { ...AGE, ...options }), await optimize({ ...AGE, model: result })])
      expect(inWords(advice)[0]).toMatch(/cautious case/);
  });

  test("the refusals for too little data point to it", async () => {
    for (const table of [NONE, "time,event\n5,0\n9,1\n"]) await expect(fit(table)).rejects.toThrow("weibull(shape=2)");
  });

  test("the data may contradict it", async () => {
    const codesFor = async (model) => (await fit(FANS, { model, ci: "none" })).warnings.map(({ code }) => code);
    expect(await codesFor("weibull(shape=4)")).toContain("held-contradicted");
    expect(await codesFor("weibull(shape=1.2)")).toEqual([]);
  });

  test("a Weibull delay held at shape 1 is the exponential", async () => {
    const { table } = await simulate({
      model: "weibull(shape=3,scale=4)",
      delay: "exponential(mean=1)",
      inspectEvery: 1,
      size: 8,
    });
    const [held, plain] = await Promise.all(
      ["weibull(shape=1)", "exponential"].map((delay) => fit(table, { delay, ci: "none" })),
    );
    expect(held.model.delay.scale).toBeCloseTo(plain.model.delay.mean, 3);
  });
});

describe("whether groups differ", () => {
  const grouped = async (truths, size, seed) => {
    const tables = await Promise.all(
      truths.map((model, group) => simulate({ model, size, seed: 1000 * seed + group })),
    );
    const rows = tables.flatMap(({ table }, group) =>
      table
        .trim()
        .split("\n")
        .slice(1)
        .map((row) => `${row},g${group}`),
    );
    return ["time,event,make", ...rows].join("\n");
  };

  test("the statistic is twice the gain of separate fits", async () => {
    const table = await grouped(["weibull(shape=2,scale=10)", "weibull(shape=2,scale=20)"], 40, 1);
    const [apart, whole] = [await fit(table, { by: "make", ci: "none" }), await fit(table, { ci: "none" })];
    const gain = apart.groups[0].logLikelihood + apart.groups[1].logLikelihood - whole.logLikelihood;
    expect(apart.difference).toMatchObject({ statistic: expect.closeTo(2 * gain, 6), degreesOfFreedom: 2 });
    expect(inWords(apart).at(-1)).toMatch(/groups differ by more than chance/);
  });

  test("many small groups of one life seldom seem to differ", () => {
    const TRIALS = 200;
    const [truth, random] = [modelOf("weibull(shape=2,scale=10)"), new Random(1)];
    const group = () => ({
      history: simulateHistory(truth, { shape: "lifetimes", size: 4 }, random),
      request: { model: "weibull", components: 2 },
    });
    let alarms = 0;
    for (let trial = 0; trial < TRIALS; trial++) alarms += groupTest(Array.from({ length: 25 }, group)).pValue < 0.05;
    expect(alarms).toBeLessThan(0.05 * TRIALS + 4 * Math.sqrt(TRIALS * 0.05 * 0.95));
  });
});
