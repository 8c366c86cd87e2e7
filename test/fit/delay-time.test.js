import { describe, expect, test } from "vitest";
import { Outcome } from "../../src/data/history.ts";
import { profileIntervals } from "../../src/fit/likelihood/intervals.ts";
import { quantitiesOf } from "../../src/fit/quantities.ts";
import * as made from "./histories.js";
import { plainLogLikelihood } from "./plain-likelihood.js";

const { codes, expectNear, expectRecovered, exponential, fit, request, simulateLives, weibull, WEAK_AND_STRONG } = made;
const twoStages = (defect, delay) => ({ family: "delay-time", defect, delay });
const logOf = (defect, delay, size) => made.simulateInspections(defect, delay, size, { period: 0.7, longest: 7 }, 1);

describe("from inspections", () => {
  test("the simulated log gives SciPy's maximum, in any unit", async () => {
    const history = await made.datasetHistory("simulated_inspections", "stages");
    const asked = request("weibull-mixture", "exponential");
    const { model, logLikelihood, warnings, refit } = fit(history, "weibull-mixture", "exponential");
    const expected = {
      defectWeight1: 0.187091871,
      defectShape1: 4.88656432,
      defectScale1: 1.00262654,
      defectShape2: 2.66571179,
      defectScale2: 10.7517332,
      delayMean: 1.55892273,
    };
    for (const [name, value] of Object.entries(expected)) expectNear(quantitiesOf(model, asked)[name], value, 1e-4);
    expect(logLikelihood).toBeCloseTo(-740.1923, 3);
    expect(warnings).toEqual([]);
    expectNear(fit(made.rescaled(history, 1e9), "weibull-mixture", "exponential").model.delay.mean, 1.55892273e9, 1e-4);
    expect(refit({ ...history, count: history.count.map((units) => units / 2) }).logLikelihood).toBeCloseTo(
      logLikelihood / 2,
      5,
    );
  });

  test.each([
    ["weibull", "exponential", weibull(0.6, 4), exponential(0.5)],
    ["weibull", "weibull", weibull(3, 4), weibull(2, 0.6)],
    ["lognormal", "weibull", { family: "lognormal", mu: 1, sigma: 0.6 }, weibull(0.7, 0.4)],
    ["weibull", "weibull", weibull(1, 4), weibull(0.07, 50)],
    ["weibull-mixture", "exponential", WEAK_AND_STRONG, exponential(1)],
    ["weibull", weibull(2, 0.6), weibull(20, 4), weibull(2, 0.6)],
    [WEAK_AND_STRONG, "exponential", WEAK_AND_STRONG, exponential(0.02)],
  ])("%j with the delay %j is recovered", (model, delay, ...truth) => {
    expectRecovered(logOf(...truth, 500), request(model, delay), twoStages(...truth));
  });

  test("a late entry is conditioned on working then", () => {
    const rows = [
      [3, 3.5, Outcome.failed, 1, 2.5],
      [0, 3, Outcome.defectFound, 2, 2.5],
      [4, 4.2, Outcome.running, 1, 1],
    ];
    const [history, spec] = [made.inspections(rows), twoStages(weibull(2, 3), exponential(1))];
    expect(fit(history, spec.defect, spec.delay).logLikelihood).toBeCloseTo(plainLogLikelihood(history, spec), 6);
  });

  test("a log without failures needs the delay stated", () => {
    const history = logOf(weibull(3, 4), exponential(1e9), 60);
    expect(() => fit(history, "weibull", "exponential")).toThrow(/no failures in the log.*State the delay/);
    expectRecovered(history, request("weibull", exponential(1e9)), twoStages(weibull(3, 4), exponential(1e9)));
  });

  test("a log that never finds a defect has no delay to fit", () => {
    expect(() => fit(logOf(weibull(3, 4), exponential(1e-9), 60), "weibull", "exponential")).toThrow(/cannot separate/);
  });

  test("without a delay, a defect found counts as a failure, with a warning", () => {
    const estimate = expectRecovered(logOf(weibull(3, 4), exponential(1e9), 300), request("weibull"), weibull(3, 4));
    expect(codes(estimate.warnings)).toEqual(["defects-as-failures"]);
  });
});

describe("from plain lifetimes", () => {
  const truth = twoStages(weibull(6, 3), exponential(2));

  test.each(["right-censored", "late entry", "intervals"])("%s rows recover both stages, with a warning", (kind) => {
    const estimate = expectRecovered(
      simulateLives(truth.defect, 250, kind, 1, truth.delay),
      request("weibull", "exponential"),
      truth,
    );
    expect(codes(estimate.warnings)).toContain("stages-not-separated");
  });

  test("a stated delay needs no warning", () => {
    const history = simulateLives(truth.defect, 150, "mixed", 1, truth.delay);
    expect(expectRecovered(history, request("weibull", truth.delay), truth).warnings).toEqual([]);
  });

  test("the profile reaches 0 when no delay at all fits as well", () => {
    const history = simulateLives(truth.defect, 12, "complete", 1, truth.delay);
    const estimate = fit(history, "weibull", "exponential");
    const ratio = 2 * (estimate.logLikelihood - fit(history, "weibull").logLikelihood);
    // 10.83 is the 99.9% point of chi-square.
    expect(ratio).toBeLessThan(10.83);
    expect(profileIntervals(history, estimate, request("weibull", "exponential"), 0.999).delayMean.lower).toBe(0);
  });
});

describe("from onsets", () => {
  const truth = twoStages(weibull(3, 4), weibull(1.5, 1));
  const history = made.simulateOnsets(truth.defect, truth.delay, 400, 5, 1);

  test("both stages are recovered under censoring", () => {
    expectRecovered(history, request("weibull", "weibull"), truth);
  });

  test("an exponential delay is the time spent defective over the failures", () => {
    const { onset, time, failed } = history;
    const exposure = time.reduce((sum, age, row) => sum + Math.max(age - onset[row], 0), 0);
    expectNear(
      fit(history, "empirical", "exponential").model.delay.mean,
      exposure / failed.filter(Boolean).length,
      1e-8,
    );
  });

  test("an empirical stage has no likelihood, and is nudged apart from the other", () => {
    const { logLikelihood, coordinates, model, nudged } = fit(history, "weibull", "empirical");
    expect([logLikelihood, coordinates]).toEqual([undefined, undefined]);
    expect(
      nudged(0.1).filter(({ defect }) => defect.shape !== model.defect.shape || defect.scale !== model.defect.scale),
    ).toHaveLength(2);
    expect(nudged(0.1)).toHaveLength(2 + 48);
  });

  test("a refit is the fit made afresh", () => {
    const estimate = fit(history, "empirical", "empirical");
    const resamples = [
      { ...history, count: history.count.map((_, row) => row % 3) },
      made.simulateOnsets(truth.defect, truth.delay, 30, 9, 2),
    ];
    for (const resample of resamples)
      expect(estimate.refit(resample).model).toEqual(fit(resample, "empirical", "empirical").model);
  });

  test("delays that differ only by rounding are tied", () => {
    const [onset, time] = [Float64Array.of(4.1, 5.1, 100.1), Float64Array.of(4.3, 5.3, 100.3)];
    const tied = { kind: "onsets", onset, time, failed: Uint8Array.of(1, 1, 1), count: time.map(() => 1) };
    expect(fit(tied, "empirical", "empirical").model.delay.times).toEqual([0.2]);
    expect(() => fit(tied, "weibull", "weibull")).toThrow(/^Delay: Every failure/);
  });
});
