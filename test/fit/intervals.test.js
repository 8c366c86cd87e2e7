import { expect, test } from "vitest";
import { InputError } from "../../src/core/errors.ts";
import { profileIntervals, standardErrors, waldIntervals } from "../../src/fit/likelihood/intervals.ts";
import { quantitiesOf, rangeOf } from "../../src/fit/quantities.ts";
import { findRoot } from "../../src/numerics/roots.ts";
import * as made from "./histories.js";

const { datasetHistory, expectNear, exponential, fit, request, weibull, WEAK_AND_STRONG } = made;
const WEIBULL = request("weibull");
const Z_90 = 1.644853627;

// predict(survreg(Surv(time, event) ~ 1), type = "quantile", p = 0.1, se.fit = TRUE)
test("the fans' B10 life has survreg's standard error and Wald interval", async () => {
  const estimate = fit(await datasetHistory("generator_fan"), "weibull");
  expectNear(quantitiesOf(estimate.model, WEIBULL).b10, 3137.240778, 1e-7);
  expectNear(standardErrors(estimate, WEIBULL).b10, 993.7902288, 1e-5);
  expectNear(
    waldIntervals(estimate, WEIBULL, 0.9).b10.upper,
    3137.240778 * Math.exp((Z_90 * 993.7902288) / 3137.240778),
    1e-5,
  );
});

// uniroot over optimize of the dweibull and pweibull likelihood, with the scale written in terms of each quantity.
test.each([1, 1e-6, 1e9])("the fans' profile intervals agree with R in a unit of %f", async (unit) => {
  const history = made.rescaled(await datasetHistory("generator_fan"), unit);
  const { shape, meanLife, b10 } = profileIntervals(history, fit(history, "weibull"), WEIBULL, 0.9);
  const found = [
    shape.lower,
    shape.upper,
    ...[meanLife, b10].flatMap(({ lower, upper }) => [lower / unit, upper / unit]),
  ];
  const expected = [0.6688610863, 1.551568423, 13425.73364, 98388.73439, 1666.834362, 5126.108783];
  expected.forEach((value, index) => expectNear(found[index], value, 1e-4));
});

test("an exponential delay beside another stage has its closed-form profile", () => {
  const history = made.simulateOnsets(weibull(3, 4), exponential(1), 8, Infinity, 1);
  const estimate = fit(history, "weibull", "exponential");
  const { delayMean } = profileIntervals(history, estimate, request("weibull", "exponential"), 0.9);
  const excess = (ratio) => 2 * 8 * (1 / ratio - 1 + Math.log(ratio)) - Z_90 ** 2;
  expectNear(delayMean.lower, estimate.model.delay.mean * findRoot(excess, 0.1, 1), 1e-5);
  expectNear(delayMean.upper, estimate.model.delay.mean * findRoot(excess, 1, 10), 1e-5);
});

test("a mixture's two weights have mirror-image intervals, and much data brings profile to Wald", () => {
  const small = made.simulateLives(WEAK_AND_STRONG, 150, "right-censored", 1);
  const history = { ...small, count: small.count.map(() => 1e4) };
  const [estimate, asked] = [fit(history, "weibull-mixture"), request("weibull-mixture")];
  const [profile, wald] = [profileIntervals(history, estimate, asked, 0.9), waldIntervals(estimate, asked, 0.9)];
  expect(profile.weight1.lower + profile.weight2.upper).toBeCloseTo(1, 6);
  for (const [name, { lower, upper }] of Object.entries(wald))
    expectNear(profile[name].upper - profile[name].lower, upper - lower, 0.01);
});

test("a profile that never drops gives an infinite end", () => {
  // A step between the two looks fits almost as well as the best Weibull.
  const history = made.lifetimes([
    [0, 1, 1],
    [1, Infinity, 3],
    [0, 2, 3],
    [2, Infinity, 1],
  ]);
  const { shape, scale } = profileIntervals(history, fit(history, "weibull"), WEIBULL, 0.9);
  expect([shape.lower, scale.upper]).toEqual([0, Infinity]);
  expect(shape.upper).toBeLessThan(10);
});

test("an empirical curve has a Wald interval for its mean, and no profile", () => {
  const history = made.simulateLives(weibull(2, 1), 20, "complete", 1);
  const [estimate, asked] = [fit(history, "empirical"), request("empirical")];
  expect(Object.keys(waldIntervals(estimate, asked, 0.9))).toEqual(["meanLife"]);
  expect(() => profileIntervals(history, estimate, asked, 0.9)).toThrow(InputError);
});

test("quantities name the fitted parameters only", () => {
  const model = { family: "delay-time", defect: WEAK_AND_STRONG, delay: { family: "lognormal", mu: -1, sigma: 0.5 } };
  const names = (...what) =>
    Object.keys(quantitiesOf(model, request(...what))).map((name) => `${name} ${rangeOf(name)}`);
  expect(names(model.defect, "lognormal")).toEqual([
    "delayMu real",
    "delaySigma positive",
    "meanLife positive",
    "b10 positive",
  ]);
  expect(names("weibull-mixture", model.delay).slice(0, 4)).toEqual([
    "defectWeight1 share",
    "defectShape1 positive",
    "defectScale1 positive",
    "defectWeight2 share",
  ]);
});
