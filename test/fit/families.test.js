import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError, orRefusal } from "../../src/core/errors.ts";
import { standardErrors } from "../../src/fit/likelihood/intervals.ts";
import { parametersOf, quantitiesOf } from "../../src/fit/quantities.ts";
import { WeibullKernel } from "../../src/fit/likelihood/weibull-kernel.ts";
import * as made from "./histories.js";
import { plainLogLikelihood } from "./plain-likelihood.js";

const { datasetHistory, expectNear, exponential, fit, lifetimes, request, ROW_KINDS, simulateLives, weibull } = made;
const FAMILIES = ["weibull", "exponential", "gamma", "lognormal", "truncated-normal"];

// survreg(Surv(time, event) ~ 1, dist = family), or Surv(lower, upper, type = "interval2") with weights = count:
// the intercept, the scale, the log-likelihood and the standard errors of the intercept and of log scale.
test.each([
  ["generator_fan", "weibull", 10.17720426, 0.9447814454, -135.1527199, 0.465889661, 0.2534385351],
  ["turbine_wheel", "weibull", 8.450566737, 0.4596053102, -189.2871934, 0.0639365547, 0.1244697691],
  ["turbine_part_cracks", "weibull", 7.687999064, 0.6735061012, -309.6311809, 0.07442671635, 0.09865908767],
  ["generator_fan", "lognormal", 10.14323909, 1.679592614, -134.5496482, 0.5210957621, 0.2317568398],
  ["turbine_wheel", "lognormal", 8.305077855, 0.7198857213, -190.7315495, 0.0708335032, 0.1231846164],
  ["generator_fan", "exponential", 10.26476854, 1, -135.1772225, 0.2886751346],
  ["turbine_part_cracks", "exponential", 7.830316617, 1, -316.6196756, 0.1031942039],
])("%s, %s, agrees with survreg", async (name, family, location, spread, logLikelihood, ...errors) => {
  const { model, coordinates, ...estimate } = fit(await datasetHistory(name), family);
  expectNear(model.mu ?? Math.log(model.scale ?? model.mean), location, 1e-7);
  expectNear(model.sigma ?? 1 / (model.shape ?? 1), spread, 1e-7);
  expect(estimate.logLikelihood).toBeCloseTo(logLikelihood, 6);
  const variances = coordinates.covariance.map((row, index) => row[index]).reverse();
  errors.forEach((error, index) => expectNear(Math.sqrt(variances[index]), error, 1e-4));
});

test("the gamma fit to the fans agrees with optim on dgamma and pgamma", async () => {
  const { model, logLikelihood } = fit(await datasetHistory("generator_fan"), "gamma");
  expectNear(model.shape, 1.094853273, 1e-6);
  expectNear(model.scale, 23399.80908, 1e-5);
  expect(logLikelihood).toBeCloseTo(-135.1326477, 6);
});

describe.each([
  weibull(0.2, 1e9),
  weibull(50, 1e-6),
  exponential(40),
  { family: "gamma", shape: 0.4, scale: 7 },
  { family: "gamma", shape: 2000, scale: 1e-3 },
  { family: "lognormal", mu: -9, sigma: 1.5 },
  { family: "truncated-normal", mu: 9080, sigma: 6000 },
])("%o", (truth) => {
  test.each(ROW_KINDS)("is recovered from %s rows", (kind) => {
    made.expectRecovered(simulateLives(truth, 400, kind, 1), request(truth.family), truth);
  });
});

test.each([{ ...weibull(2.2, 500), family: "power-law" }, exponential(300), { family: "gamma", shape: 3, scale: 100 }])(
  "the intensity %o is recovered from a repaired fleet",
  (truth) => made.expectRecovered(made.simulateRepairs(truth, 60, 1200, 1), request(truth.family), truth),
);

test("one repaired machine has Crow's closed form", () => {
  const failures = [3, 11, 14, 18, 19.5];
  const { model } = fit(made.repairs([{ end: 20, failures }]), "power-law");
  const shape = failures.length / failures.reduce((sum, age) => sum + Math.log(20 / age), 0);
  expect(model).toEqual({
    family: "power-law",
    shape: expect.closeTo(shape, 8),
    scale: expect.closeTo(20 / 5 ** (1 / shape), 8),
  });
  expect(Object.keys(quantitiesOf(model, request("power-law")))).toEqual(["shape", "scale"]);
});

const samples = fc.record({
  family: fc.constantFrom(...FAMILIES),
  kind: fc.constantFrom(...ROW_KINDS),
  shape: fc.constantFrom(0.2, 0.7, 1, 3, 12, 50),
  size: fc.integer({ min: 1, max: 40 }),
  seed: fc.nat(),
});
const forSamples = (check) => fc.assert(fc.property(samples, check), { seed: 1, numRuns: 150 });

test("any sample ends in a refusal or in a true maximum, whatever the unit of time", () => {
  forSamples(({ family, kind, shape, size, seed }) => {
    const history = simulateLives(weibull(shape, 1), size, kind, seed);
    const [estimate, ...others] = [1, 1e-6, 1e9].map((unit) =>
      orRefusal(() => fit(made.rescaled(history, unit), family)),
    );
    for (const other of others) expect(other instanceof EstimationError).toBe(estimate instanceof EstimationError);
    if (estimate instanceof EstimationError) return;
    const b10 = ({ model }) => quantitiesOf(model, request(family)).b10;
    expectNear(b10(others[0]) * 1e6, b10(estimate), 1e-5);
    expectNear(b10(others[1]) / 1e9, b10(estimate), 1e-5);
    expect(plainLogLikelihood(history, estimate.model)).toBeCloseTo(estimate.logLikelihood, 5);
    for (const model of [...estimate.nudged(0.02), ...estimate.nudged(-0.02)]) {
      expect(plainLogLikelihood(history, model)).toBeLessThan(estimate.logLikelihood);
    }
  });
});

test("a refit with other counts, or to other lives, is the fit made afresh", () => {
  forSamples(({ family, kind, shape, size, seed }) => {
    const history = simulateLives(weibull(shape, 1), 20 + size, kind, seed);
    const estimate = orRefusal(() => fit(history, family));
    fc.pre(!(estimate instanceof EstimationError));
    const count = history.count.map((_, row) => ((seed + row) % 4) / 2);
    for (const resample of [{ ...history, count }, simulateLives(weibull(shape, 2), 30, kind, seed + 1)]) {
      const [warm, cold] = [() => estimate.refit(resample), () => fit(resample, family)].map(orRefusal);
      if (cold instanceof EstimationError) expect(warm).toBeInstanceOf(EstimationError);
      else expect(warm.logLikelihood).toBeCloseTo(cold.logLikelihood, 6);
    }
  });
});

test.each(FAMILIES)("%s takes a few failures among a billion running units", (family) => {
  const history = lifetimes([
    [5, 5],
    [7, 7, 2],
    [9, 9, 3],
    [10, Infinity, 1e9],
  ]);
  const estimate = fit(history, family);
  expect(estimate.logLikelihood).toBeCloseTo(plainLogLikelihood(history, estimate.model), 4);
  expect(Object.keys(standardErrors(estimate, request(family)))).toContain("b10");
});

test("a history too large to survey in full still gets the maximum of every row", () => {
  const history = simulateLives({ family: "lognormal", mu: 1, sigma: 0.5 }, 9000, "complete", 1);
  const logs = Array.from(history.lower, Math.log);
  const mu = logs.reduce((sum, value) => sum + value) / logs.length;
  const sigma = Math.sqrt(logs.reduce((sum, value) => sum + (value - mu) ** 2, 0) / logs.length);
  const parameters = parametersOf(fit(history, "lognormal").model, request("lognormal"));
  expect(parameters).toEqual({ mu: expect.closeTo(mu, 8), sigma: expect.closeTo(sigma, 8) });
});

test("the Weibull kernel has survreg's covariance, from any start", async () => {
  const { lower, upper, count } = await datasetHistory("generator_fan");
  const kernel = new WeibullKernel(lower, upper);
  for (const start of [0.011, 1, 1e5]) {
    expect(kernel.solve(count, start)).toBe(true);
    expectNear(kernel.shape, 1 / 0.9447814454, 1e-8);
    // vcov(survreg(Surv(time, event) ~ 1)), whose log scale is minus the log shape.
    expectNear(kernel.logShapeVariance, 0.06423109106, 1e-6);
    expectNear(kernel.covariance, -0.09572761122, 1e-6);
    expectNear(kernel.logScaleVariance, 0.21705317625, 1e-6);
  }
  expect(
    kernel.solve(
      count.map((units, row) => (upper[row] < Infinity ? 0 : units)),
      1,
    ),
  ).toBe(false);
});

describe("refusals", () => {
  test.each([
    ["no failures", [[100], [250]], /no failures/],
    ["the only failure last", [[100], [250, 250]], /one age/],
    ["all failures tied", [[5, 5, 30], [2]], /one age/],
    [
      "one inspection age",
      [
        [0, 5, 30],
        [5, Infinity, 70],
      ],
      /one age/,
    ],
    [
      "a failure at age 0",
      [
        [0, 0],
        [1, 1],
        [2, 2],
      ],
      /exactly 0/,
    ],
    [
      "fewer failed at the later look",
      [
        [0, 5, 30],
        [5, Infinity, 70],
        [0, 9, 10],
        [9, Infinity, 90],
      ],
      /no maximum|extreme/,
    ],
  ])("%s", (_name, rows, reason) => {
    for (const family of ["weibull", "gamma", "lognormal"]) {
      expect(() => fit(lifetimes(rows), family)).toThrow(EstimationError);
      expect(() => fit(lifetimes(rows), family)).toThrow(reason);
    }
  });

  test("a falling hazard has no truncated normal", () => {
    expect(() => fit(simulateLives(weibull(0.5, 1), 100, "complete", 1), "truncated-normal")).toThrow(/rising hazard/);
  });

  test("a request without meaning names its option", () => {
    const [fleet, lives] = [
      made.simulateRepairs(weibull(2, 1), 3, 2, 1),
      simulateLives(weibull(2, 1), 9, "complete", 1),
    ];
    for (const [attempt, option] of [
      [() => fit(fleet, "power-law", "exponential"), /^--delay/],
      [() => fit(fleet, "weibull-mixture"), /^--model/],
      [() => fit(lives, "empirical", "exponential"), /^--model/],
      [() => fit(lives, "weibull", "empirical"), /^--delay/],
      [() => fit(lives, "weibull", "weibull-mixture"), /^--delay/],
      [() => fit(lives, "weibull-mixture", undefined, 1), /^--components/],
    ]) {
      expect(attempt).toThrow(InputError);
      expect(attempt).toThrow(option);
    }
  });
});
