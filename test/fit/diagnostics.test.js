import { describe, expect, test } from "vitest";
import { toModel } from "../../src/distributions/model.ts";
import { historySampler } from "../../src/fit/diagnostics/null-histories.ts";
import { adequacyWarnings } from "../../src/fit/diagnostics/adequacy.ts";
import { describeDiagnostics, diagnose } from "../../src/fit/diagnostics/diagnose.ts";
import { fitHistory } from "../../src/fit/fit-history.ts";
import { countEvents } from "../../src/fit/lives.ts";
import { rankFamilies } from "../../src/fit/ranking.ts";
import { Random } from "../../src/numerics/random.ts";
import { total } from "../../src/numerics/vectors.ts";
import * as made from "./histories.js";

const { codes, datasetHistory, exponential, request, simulateLives, weibull, WEAK_AND_STRONG } = made;
const LOGNORMAL = { family: "lognormal", mu: 0, sigma: 1 };
const logOf = (defect, delay, size, seed) =>
  made.simulateInspections(defect, delay, size, { period: 1, longest: 9 }, seed);
const diagnosed = (history, asked, seed = 1) =>
  diagnose(history, fitHistory(history, asked), asked, { seed, resamples: 400 });
const warned = (history, asked) => adequacyWarnings(history, fitHistory(history, asked), asked);

test("the fans' criteria follow from survreg's likelihood", async () => {
  const diagnostics = diagnosed(await datasetHistory("generator_fan"), request("weibull"));
  // AIC(survreg(Surv(time, event) ~ 1))
  const aic = 274.3054399;
  expect(diagnostics).toMatchObject({
    parameterCount: 2,
    aic: expect.closeTo(aic, 6),
    aicc: expect.closeTo(aic + 12 / 67, 6),
    bic: expect.closeTo(aic - 4 + 2 * Math.log(70), 6),
  });
  expect(describeDiagnostics(diagnostics).at(-1)).toContain("AIC 274.3, AICc 274.5, BIC 278.8");
});

// sum(failures - ends / 2) / sqrt(sum(ends^2) / 12), with each failure's own engine's end.
test("the valve seats' trend agrees with R", async () => {
  const diagnostics = diagnosed(await datasetHistory("valve_seat", "repairs"), request("power-law"));
  expect(diagnostics.trendTest.statistic).toBeCloseTo(2.378692775, 8);
  expect(describeDiagnostics(diagnostics)).toContain(
    "Failures come more often as the machines age (Laplace test, p = 0.017).",
  );
});

test("the failure that ends a record is no evidence of a trend", () => {
  expect(diagnosed(made.repairs([{ end: 4, failures: [1, 2, 3, 4] }]), request("power-law")).trendTest.statistic).toBe(
    0,
  );
});

describe("goodness of fit", () => {
  test.each([
    ...made.ROW_KINDS.map((kind) => [
      kind,
      request("weibull"),
      80,
      (seed) => simulateLives(weibull(2, 1), 150, kind, seed),
    ]),
    ["a stated model", request(weibull(2, 1)), 80, (seed) => simulateLives(weibull(2, 1), 80, "mixed", seed)],
    ["repairs", request("power-law"), 80, (seed) => made.simulateRepairs(weibull(2, 1), 20, 2.5, seed)],
    [
      "onsets",
      request("weibull", "weibull"),
      40,
      (seed) => made.simulateOnsets(weibull(2, 4), weibull(2, 1), 120, 6, seed),
    ],
    ["inspections", request("weibull", "exponential"), 30, (seed) => logOf(weibull(2.5, 5), exponential(1), 150, seed)],
  ])("gives even p-values for the true family: %s", (_name, asked, trials, simulate) => {
    const pValues = Array.from({ length: trials }, (_, seed) => diagnosed(simulate(seed), asked).goodnessOfFit.pValue);
    const mean = pValues.reduce((sum, value) => sum + value) / trials;
    expect(Math.abs(mean - 0.5)).toBeLessThan(4 / Math.sqrt(12 * trials));
    expect(pValues.filter((value) => value < 0.05).length).toBeLessThan(0.05 * trials + 4 * Math.sqrt(0.0475 * trials));
  });

  test.each(made.ROW_KINDS)("rejects one Weibull for weak and strong parts on %s rows", (kind) => {
    expect(
      diagnosed(simulateLives(WEAK_AND_STRONG, 8000, kind, 1), request("weibull")).goodnessOfFit.pValue,
    ).toBeLessThan(0.001);
  });

  test("is absent when two inspections leave a Weibull nothing to explain", () => {
    expect(
      diagnosed(
        made.lifetimes([
          [0, 1, 20],
          [1, 2, 30],
          [2, Infinity, 50],
        ]),
        request("weibull"),
      ),
    ).not.toHaveProperty("goodnessOfFit");
  });
});

describe("the mixture test", () => {
  test("finds the weak parts, and repeats with its seed", () => {
    const history = simulateLives(WEAK_AND_STRONG, 100, "right-censored", 1);
    const diagnostics = diagnosed(history, request("weibull-mixture"));
    expect(diagnostics.mixtureTest).toMatchObject({ pValue: 1 / 40, resamples: 39, exceeded: 0, failed: 0 });
    expect(diagnostics.warnings).toEqual([]);
    expect(describeDiagnostics(diagnostics).join(" ")).toContain("The data show 2 groups of parts");
    expect(diagnosed(history, request("weibull-mixture"))).toEqual(diagnostics);
  });

  test("stops early and warns when one Weibull explains the fans", async () => {
    const history = await datasetHistory("generator_fan");
    const { mixtureTest, warnings } = diagnosed(history, request("weibull-mixture"));
    expect(mixtureTest.pValue).toBe((mixtureTest.exceeded + mixtureTest.failed) / mixtureTest.resamples);
    expect(mixtureTest.resamples).toBeLessThan(39);
    expect(codes(warnings)).toEqual(["mixture-not-shown"]);
  });

  test.each([
    ...made.ROW_KINDS.map((kind) => [
      kind,
      request("weibull"),
      weibull(2, 1),
      simulateLives(weibull(2, 1), 1000, kind, 1),
    ]),
    [
      "inspected",
      request("weibull", "exponential"),
      { family: "delay-time", defect: weibull(2, 6), delay: exponential(1) },
      logOf(weibull(2, 6), exponential(1), 1000, 1),
    ],
  ])("simulates %s rows like the real ones", (_kind, asked, truth, history) => {
    const drawn = historySampler(history, toModel(truth), 1)(new Random(1));
    expect(total(drawn.count)).toBe(1000);
    // Four standard errors of the difference of two binomial counts.
    expect(Math.abs(countEvents(drawn) - countEvents(history))).toBeLessThan(4 * Math.sqrt(2 * 250));
    made.expectRecovered(drawn, asked, truth);
  });
});

describe("adequacy warnings", () => {
  test.each([
    ["the right family", simulateLives(weibull(2, 1), 300, "mixed", 1), request("weibull"), []],
    ["a large file of the right family", simulateLives(weibull(2, 1), 20_000, "late entry", 1), request("weibull"), []],
    ["five failures", simulateLives(weibull(2, 1), 5, "complete", 1), request("weibull"), ["few-failures"]],
    [
      "weak parts",
      simulateLives(WEAK_AND_STRONG, 300, "right-censored", 1),
      request("weibull"),
      ["mixture-fits-better"],
    ],
    [
      "weak parts in a large file",
      simulateLives(WEAK_AND_STRONG, 20_000, "mixed", 1),
      request("weibull"),
      ["mixture-fits-better"],
    ],
    [
      "weak parts in a log",
      logOf(made.mixture([0.2, 3, 1], [0.8, 5, 6]), exponential(1), 250, 1),
      request("weibull", "exponential"),
      ["mixture-fits-better"],
    ],
    ["a wrong stated model", simulateLives(weibull(2, 1), 100, "complete", 1), request(weibull(2, 2)), ["poor-fit"]],
  ])("%s", (_name, history, asked, expected) => {
    expect(codes(warned(history, asked))).toEqual(expected);
  });

  test("name the option that fits better", () => {
    expect(warned(simulateLives(LOGNORMAL, 400, "complete", 1), request("weibull"))[0].message).toContain(
      "--model lognormal",
    );
    const monitored = made.simulateOnsets(weibull(3, 4), LOGNORMAL, 400, Infinity, 1);
    expect(warned(monitored, request("weibull", "weibull")).at(-1).message).toMatch(/^Delay: .*--delay lognormal/);
  });
});

describe("ranking", () => {
  test.each([
    ["lognormal", simulateLives(LOGNORMAL, 500, "right-censored", 1)],
    ["weibull", simulateLives(weibull(12, 1), 500, "complete", 1)],
    ["weibull-mixture", simulateLives(WEAK_AND_STRONG, 300, "intervals", 1)],
    ["power-law", made.simulateRepairs(weibull(3, 1), 150, 3, 1)],
    ["lognormal", logOf({ ...LOGNORMAL, mu: 0.5, sigma: 0.7 }, exponential(1), 500, 1), "exponential"],
    ["lognormal", made.simulateOnsets(LOGNORMAL, exponential(1), 300, Infinity, 1), "empirical"],
  ])("picks %s where it is the truth", (family, history, delay) => {
    const { best, ranking } = rankFamilies(history, { delay, components: 2 });
    expect(best).toEqual({ model: family, delay, components: 2 });
    const aics = ranking.filter(({ refusal }) => !refusal).map(({ aic }) => aic);
    expect(aics).toEqual(aics.toSorted((first, second) => first - second));
  });

  test("does not fall back on the exponential when nothing else can be fitted", () => {
    expect(() => rankFamilies(made.lifetimes([[1], [2, 2]]), { components: 2 })).toThrow(/one age/);
  });
});
