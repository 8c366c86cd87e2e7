import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError } from "../../../src/core/errors.ts";
import { age } from "../../../src/policies/age/age.ts";
import { fixedVisit } from "../../../src/policies/fixed-visit/fixed-visit.ts";
import { alignedOpportunistic } from "../../../src/policies/inspection/aligned-opportunistic.ts";
import { hybrid, hybridOpportunistic, inspection, opportunistic } from "../../../src/policies/inspection/hybrid.ts";
import { BASE_COSTS, BASE_DEFECT, directPlan, directVisits, modelOf, steps } from "../delay-time-cases.js";

const INPUTS = { ...BASE_COSTS, visitInterval: 0.3, defaultProbability: 0.3, costDowntime: 4 };
const evaluate = (policy, model, decision, inputs) =>
  policy.apply([model], { ...INPUTS, ...inputs }).evaluate(decision);

function expectSame(actual, expected, tolerance = 1e-7) {
  for (const name of Object.keys(actual))
    expect(Math.abs(actual[name] / expected[name] - 1), name).toBeLessThan(tolerance);
}

describe("against the outcome of each part, averaged", () => {
  // The steps fall on inspections, on S and on T, and one delay equals the interval.
  const defectSteps = steps([0, 0.3, 0.45, 0.6, 0.9, 1.1, 1.4]);
  const delaySteps = steps([0, 0.15, 0.3, 0.6, 2]);
  test.each([
    ["a mixture", "0.3*weibull(shape=3,scale=0.4)+0.7*weibull(shape=5,scale=1.2)", "exponential(mean=0.5)"],
    ["singular densities", "weibull(shape=0.3,scale=2)", "weibull(shape=0.6,scale=0.5)"],
    ["sharp densities", "weibull(shape=50,scale=0.8)", "weibull(shape=50,scale=0.25)"],
    ["heavy tails", "lognormal(mu=0,sigma=2)", "lognormal(mu=-1,sigma=1.5)"],
    ["a very short delay", "weibull(shape=2,scale=1)", "exponential(mean=1e-5)"],
    ["a very long delay", "weibull(shape=2,scale=1)", "exponential(mean=1000)"],
    ["no delay", "gamma(shape=3,scale=0.3)", undefined],
    ["stepped defects", defectSteps, "truncated-normal(mu=0.3,sigma=0.3)"],
    ["stepped defects and an exponential delay", defectSteps, "exponential(mean=0.4)"],
    ["stepped delays", "weibull(shape=2,scale=0.8)", delaySteps],
    ["steps in both", defectSteps, delaySteps],
    ["steps and no delay", defectSteps, undefined],
    ["censored steps", steps([0.2, 0.6, 1], 2, 1.6), steps([0.1, 0.3], 1, 1.5)],
    ["a censored delay", "weibull(shape=3,scale=1)", steps([0.1, 0.3], 1, 1.5)],
  ])("%s", (_, defect, delay) => {
    const model = modelOf(defect, delay);
    const plan = { delta: 0.3, K: 2, S: 0.9, T: 1.2 };
    expectSame(evaluate(hybridOpportunistic, model, plan), directPlan(model, INPUTS, plan));
    expectSame(
      evaluate(alignedOpportunistic, model, { delta: 0.3, M: 1, K: 3 }),
      directPlan(model, INPUTS, { delta: 0.3, K: 3, S: 0.3, T: 3 * 0.3 }),
    );
    expectSame(evaluate(fixedVisit, model, { K: 2, M: 4 }), directVisits(model, INPUTS, { K: 2, M: 4 }));
  });

  test("a last inspection that rounding has put just past S", () => {
    const [model, plan] = [modelOf(BASE_DEFECT, steps([0.1, 0.5])), { delta: 0.31, K: 6, S: 1.85, T: 2.81 }];
    expectSame(evaluate(hybridOpportunistic, model, plan), directPlan(model, INPUTS, plan));
  });

  test("hundreds of inspections and visits, whose sums are not taken term by term", () => {
    const model = modelOf("weibull(shape=3,scale=1)", steps([0.003]));
    const inputs = { ...INPUTS, visitInterval: 0.004, costInspection: 0.001 };
    const plan = { delta: 0.004, K: 200, S: 0.4, T: 0.8 };
    expectSame(evaluate(alignedOpportunistic, model, { ...plan, M: 100 }, inputs), directPlan(model, inputs, plan));
    expectSame(evaluate(fixedVisit, model, { K: 40, M: 400 }, inputs), directVisits(model, inputs, { K: 40, M: 400 }));
  });
});

describe("closed forms and limits", () => {
  test.each([2, 0.1, 1e-5])("inspecting every %f when both stages are exponential", (delta) => {
    const [arising, failing] = [0.5, 4];
    const defect = -Math.expm1(-arising * delta);
    const found = (arising * (Math.expm1(-arising * delta) - Math.expm1(-failing * delta))) / (failing - arising);
    const failed = defect - found;
    const costRate = (5 * failed + found + 0.03 * (1 - failed)) / (defect / arising + failed / failing);
    const model = modelOf("exponential(mean=2)", "exponential(mean=0.25)");
    expectSame({ costRate: evaluate(inspection, model, { delta }).costRate }, { costRate }, 1e-8);
  });

  test.each([1, 0.03, 1e-4])("an exponential life visited every %f and run to failure", (visitInterval) => {
    const length = visitInterval * (0.3 - 1 / Math.expm1(-visitInterval / 2));
    expectSame(
      evaluate(fixedVisit, modelOf("exponential(mean=2)"), { K: 0, M: Infinity }, { visitInterval }),
      { costRate: (5 + 4 * (length - 2)) / length, availability: 2 / length, mtbf: length },
      1e-8,
    );
  });

  test("without inspections or opportunities it is age replacement", () => {
    const model = modelOf(BASE_DEFECT, "gamma(shape=2,scale=0.5)");
    for (const T of [2.5, Infinity]) {
      const expected = evaluate(age, model, { T });
      expectSame(evaluate(hybrid, model, { delta: Infinity, K: 0, T }), expected);
      expectSame(evaluate(opportunistic, model, { S: T, T }), expected);
      expectSame(evaluate(opportunistic, model, { S: 1, T }, { opportunityRate: 0 }), expected);
    }
  });

  test("infinite counts and ages are the limits of large ones", () => {
    const model = modelOf(BASE_DEFECT, "weibull(shape=2,scale=1)");
    const limit = (policy, decisionAt) =>
      expectSame(evaluate(policy, model, decisionAt(Infinity)), evaluate(policy, model, decisionAt(1e6)));
    limit(hybrid, (K) => ({ delta: 0.4, K, T: K }));
    limit(hybridOpportunistic, (T) => ({ delta: 0.4, K: 2, S: 2, T }));
    limit(alignedOpportunistic, (K) => ({ delta: 0.4, M: 3, K }));
    limit(fixedVisit, (M) => ({ K: 3, M }));
    limit(fixedVisit, (K) => ({ K, M: K + 1 }));
  });

  test("the recurrence for an exponential delay equals the general integral", () => {
    const logUniform = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low * (high / low) ** (k / 1000));
    const cases = fc.tuple(logUniform(0.3, 50), logUniform(1e-4, 100), logUniform(0.01, 1), fc.nat(40));
    const property = fc.property(cases, ([shape, mean, delta, K]) => {
      const defect = `weibull(shape=${shape},scale=1)`;
      const [fast, general] = [
        modelOf(defect, `exponential(mean=${mean})`),
        modelOf(defect, `weibull(shape=1,scale=${mean})`),
      ];
      for (const [policy, decision] of [
        [hybridOpportunistic, { delta, K, S: K * delta + 0.3, T: K * delta + 1.2 }],
        [alignedOpportunistic, { delta, M: K, K: Infinity }],
        [fixedVisit, { K, M: K + 5 }],
      ]) {
        expectSame({ costRate: evaluate(policy, fast, decision).costRate }, evaluate(policy, general, decision), 1e-8);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

describe("refusals", () => {
  const model = modelOf(BASE_DEFECT, "exponential(mean=1)");
  test.each([
    [hybridOpportunistic, { delta: 1, K: 3, S: 2, T: 4 }, /end by age S/],
    [hybridOpportunistic, { delta: 1, K: 1, S: 3, T: 2 }, /S \(3\) must be at most T/],
    [hybrid, { delta: 1, K: Infinity, T: 4 }, /end by age T/],
    [hybrid, { delta: 1, K: 1.5, T: 4 }, /K must be a whole number/],
    [hybrid, { delta: 1, K: 1 }, /value for T/],
    [inspection, { delta: 0 }, /delta must be/],
    [inspection, { delta: 1e-30 }, /too short/],
    [opportunistic, { S: NaN, T: 1 }, /S must be/],
    [alignedOpportunistic, { delta: 1, M: 3, K: 2 }, /M \(3\) must be at most K/],
    [alignedOpportunistic, { delta: 1, M: 0, K: 0 }, /K must be/],
    [fixedVisit, { K: 3, M: 3 }, /less than M/],
  ])("$0.name at $1", (policy, decision, message) => {
    expect(() => evaluate(policy, model, decision)).toThrow(InputError);
    expect(() => evaluate(policy, model, decision)).toThrow(message);
  });

  test("equality up to rounding breaks no rule", () => {
    const exact = evaluate(hybridOpportunistic, model, { delta: 0.1, K: 3, S: 3 * 0.1, T: 3 * 0.1 });
    expectSame(evaluate(hybridOpportunistic, model, { delta: 0.1, K: 3, S: 0.3, T: 0.3 }), exact, 1e-12);
  });

  test("a curve is not read past its end", () => {
    const shortDefects = modelOf(steps([1, 2], 1, 3), "exponential(mean=1)");
    const shortDelays = modelOf(BASE_DEFECT, steps([0.2], 1, 0.5));
    for (const [policy, censored, known, unknown] of [
      [hybrid, shortDefects, { delta: 1, K: 1, T: 3 }, { T: 3.01 }],
      [opportunistic, shortDefects, { S: 1, T: 3 }, { T: Infinity }],
      [alignedOpportunistic, shortDefects, { delta: 1, M: 1, K: 3 }, { K: 400 }],
      [fixedVisit, shortDefects, { K: 2, M: 10 }, { M: 11 }],
      [inspection, shortDelays, { delta: 0.5 }, { delta: 0.51 }],
      [hybrid, shortDelays, { delta: 0.5, K: 4, T: 2.5 }, { K: 3 }],
    ]) {
      expect(evaluate(policy, censored, known).costRate).toBeGreaterThan(0);
      expect(() => evaluate(policy, censored, { ...known, ...unknown })).toThrow(EstimationError);
    }
  });
});
