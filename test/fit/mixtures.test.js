import { expect, test } from "vitest";
import { EstimationError, orRefusal } from "../../src/core/errors.ts";
import { Likelihood } from "../../src/fit/likelihood/likelihood.ts";
import { localMaxima } from "../../src/fit/likelihood/multistart.ts";
import { ParameterLayout } from "../../src/fit/likelihood/layout.ts";
import { weightedTerms } from "../../src/fit/likelihood/terms.ts";
import { Random } from "../../src/numerics/random.ts";
import * as made from "./histories.js";

const { codes, expectNear, fit, lifetimes, request, simulateLives, weibull, WEAK_AND_STRONG } = made;
const MIXTURE = request("weibull-mixture");

test("the simulated weak and strong parts give SciPy's maximum, in any unit", async () => {
  const history = await made.datasetHistory("simulated_weak_strong");
  expect(fit(history, "weibull-mixture").logLikelihood).toBeCloseTo(-442.34952, 4);
  for (const unit of [1, 1e-6, 1e9]) {
    const { model, warnings } = fit(made.rescaled(history, unit), "weibull-mixture");
    const found = model.components.flatMap(({ weight, shape, scale }) => [weight, shape, scale / unit]);
    [0.0962381, 2.7213113, 0.7849913, 0.9037619, 4.8902102, 3.6198837].forEach((value, index) =>
      expectNear(found[index], value, 1e-5),
    );
    expect(warnings).toEqual([]);
  }
});

test.each(made.ROW_KINDS)("two components are recovered from %s rows", (kind) => {
  const truth = made.mixture([0.3, 2.5, 0.8], [0.7, 5, 3.6]);
  made.expectRecovered(simulateLives(truth, kind === "one look" ? 5000 : 600, kind, 1), MIXTURE, truth);
});

test("three components are recovered, in order of scale", () => {
  const truth = made.mixture([0.2, 1.5, 0.2], [0.3, 6, 1.5], [0.5, 8, 4]);
  made.expectRecovered(simulateLives(truth, 500, "right-censored", 1), request("weibull-mixture", undefined, 3), truth);
});

test("a history too large to survey in full is recovered", () => {
  made.expectRecovered(simulateLives(WEAK_AND_STRONG, 9000, "complete", 1), MIXTURE, WEAK_AND_STRONG);
});

test("forty random starts find no better maximum than the fixed ones", () => {
  for (let seed = 0; seed < 6; seed++) {
    const history = simulateLives(WEAK_AND_STRONG, 150, made.ROW_KINDS[seed % 3], seed);
    const random = new Random(seed);
    const draw = (from, to) => from + (to - from) * random.uniform();
    const starts = Array.from({ length: 40 }, () => [draw(-1, 3), draw(-1, 2), draw(-1, 3), draw(-1, 2), draw(-3, 3)]);
    const peaks = localMaxima(new Likelihood(new ParameterLayout(MIXTURE), weightedTerms(history)), starts);
    const best = peaks.find(({ status }) => status === "converged");
    expect(fit(history, "weibull-mixture").logLikelihood).toBeCloseTo(best.value, 5);
  }
});

test("a refit reaches the maximum of a fresh search", () => {
  const history = simulateLives(WEAK_AND_STRONG, 200, "right-censored", 1);
  const [estimate, random] = [fit(history, "weibull-mixture"), new Random(1)];
  for (let resample = 0; resample < 10; resample++) {
    const count = new Float64Array(200);
    for (let draw = 0; draw < 200; draw++) count[random.below(200)]++;
    const fresh = fit({ ...history, count }, "weibull-mixture");
    expect(estimate.refit({ ...history, count }).logLikelihood).toBeCloseTo(fresh.logLikelihood, 5);
  }
});

test("thirty lives end in an ordered interior maximum or an explained refusal", () => {
  for (let seed = 0; seed < 60; seed++) {
    const history = simulateLives(WEAK_AND_STRONG, 30, "complete", seed);
    const estimate = orRefusal(() => fit(history, "weibull-mixture"));
    if (estimate instanceof EstimationError) {
      expect(estimate.message).toMatch(/do not support a mixture.*Try --model weibull/);
      continue;
    }
    const [first, second] = estimate.model.components;
    expect(first.scale).toBeLessThan(second.scale);
    expect(Math.min(first.weight, second.weight)).toBeGreaterThan(1.4 / 30);
    expect(estimate.logLikelihood).toBeGreaterThan(fit(history, "weibull").logLikelihood);
    if (Math.min(first.weight, second.weight) < 0.3) expect(codes(estimate.warnings)).toContain("small-component");
  }
});

const evenLives = Array.from({ length: 40 }, (_, rank) => (-Math.log1p(-(rank + 0.5) / 40)) ** 0.5);

test("a chance cluster is not a component, but a large tight group is", () => {
  const withCluster = (size, width) => {
    const cluster = Array.from({ length: size }, (_, rank) => 1.2 + (width * rank) / size);
    return lifetimes([...evenLives, ...cluster].map((age) => [age, age]));
  };
  const steepest = (history) =>
    Math.max(
      ...(orRefusal(() => fit(history, "weibull-mixture")).model?.components ?? [{ shape: 0 }]).map(
        ({ shape }) => shape,
      ),
    );
  expect(steepest(withCluster(3, 0))).toBeLessThan(12);
  expect(steepest(withCluster(4, 0.01))).toBeLessThan(12);
  expect(steepest(withCluster(25, 0.05))).toBeGreaterThan(50);
});

test("a group that never fails is refused, not given an arbitrary scale", () => {
  const history = lifetimes([...evenLives.map((age) => [age, age]), [50, Infinity, 400]]);
  expect(() => fit(history, "weibull-mixture")).toThrow(/keeps rising/);
});

test("too few failures are refused", () => {
  expect(() => fit(simulateLives(weibull(2, 1), 2, "complete", 1), "weibull-mixture")).toThrow(EstimationError);
});
