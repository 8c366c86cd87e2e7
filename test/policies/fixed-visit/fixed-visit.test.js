import fc from "fast-check";
import { expect, test } from "vitest";
import { EstimationError, InputError } from "../../../src/core/errors.ts";
import { fixedVisit } from "../../../src/policies/fixed-visit/fixed-visit.ts";
import { modelOf, steps } from "../delay-time-cases.js";

const DEFECT = "0.2*weibull(shape=3,scale=1)+0.8*weibull(shape=3,scale=10)";
const INPUTS = { visitInterval: 1, costInspection: 0.1, costPreventive: 1, costFailure: 4, costDowntime: 2 };
const apply = (inputs = {}, model = modelOf(DEFECT, "exponential(mean=2)")) =>
  fixedVisit.apply([model], { ...INPUTS, ...inputs });

function everyDecision(problem, most) {
  const all = [];
  for (let M = 1; M <= most; M++) for (let K = 0; K < M; K++) all.push({ K, M, ...problem.evaluate({ K, M }) });
  return all;
}

const cheapest = (trials) => trials.reduce((least, { costRate }) => Math.min(least, costRate), Infinity);

test("the search agrees with trying every K and M, under any objective", () => {
  const logUniform = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low * (high / low) ** (k / 1000));
  const settings = fc.record({
    visitInterval: logUniform(0.12, 3),
    costInspection: logUniform(0.002, 0.2),
    costFailure: logUniform(1.5, 20),
    costDowntime: logUniform(0.2, 20),
    defaultProbability: fc.constantFrom(0, 0.2, 0.7),
  });
  const property = fc.property(settings, (inputs) => {
    const problem = apply(inputs);
    const all = everyDecision(problem, 90);
    const best = problem.optimize({});
    expect(best.costRate).toBeLessThan(cheapest(all) * (1 + 2e-8));
    const highest = Math.max(...all.map(({ availability }) => availability));
    expect(problem.optimize({ objective: "availability" }).availability).toBeGreaterThan(highest - 1e-12);
    const minAvailability = (best.availability + highest) / 2 - 1e-12;
    const constrained = problem.optimize({ minAvailability });
    expect(constrained.availability).toBeGreaterThanOrEqual(minAvailability);
    expect(constrained.costRate).toBeLessThan(
      cheapest(all.filter((one) => one.availability >= minAvailability)) * (1 + 2e-8),
    );
    expect(problem.optimize({ fix: { M: 9 } }).costRate).toBeCloseTo(cheapest(all.filter(({ M }) => M === 9)), 8);
    expect(problem.optimize({ fix: { K: 4 } }).costRate).toBeLessThan(
      cheapest(all.filter(({ K }) => K === 4)) * (1 + 2e-8),
    );
  });
  fc.assert(property, { seed: 4, numRuns: 12 });
});

test("with thousands of visits in a life, no neighbour of the optimum is cheaper", () => {
  const problem = apply({ visitInterval: 0.002, costInspection: 0.0003 });
  const { decision, costRate } = problem.optimize({});
  expect(decision.M).toBeGreaterThan(3000);
  for (const by of [-300, -1, 1, 300]) {
    expect(problem.evaluate({ ...decision, K: decision.K + by }).costRate).toBeGreaterThan(costRate);
    expect(problem.evaluate({ ...decision, M: decision.M + by }).costRate).toBeGreaterThan(costRate);
  }
});

test("a life that does not wear out is never replaced by age", () => {
  expect(apply({}, modelOf("exponential(mean=5)")).optimize({}).decision).toEqual({ K: 0, M: Infinity });
  const delayed = modelOf("exponential(mean=5)", "exponential(mean=2)");
  expect(apply({}, delayed).optimize({}).decision).toEqual({ K: Infinity, M: Infinity });
});

test("replacing at every visit is the most available, and is called out", () => {
  const [problem, search] = [apply(), { objective: "availability" }];
  const { decision } = problem.optimize(search);
  expect(decision).toEqual({ K: 0, M: 1 });
  expect(problem.remarks(decision, search)).toMatchObject([{ code: "replace-every-visit" }]);
});

test("an availability out of reach is refused, with the best that can be had", () => {
  const best = apply().evaluate({ K: 0, M: 1 }).availability;
  expect(() => apply().optimize({ minAvailability: 0.9999 })).toThrow(EstimationError);
  expect(() => apply().optimize({ minAvailability: 0.9999 })).toThrow(`${best.toFixed(4)}`.slice(0, 5));
  expect(() => apply().optimize({ fix: { K: 5, M: 5 } })).toThrow(InputError);
});

test("at the largest default probability the decision just meets the availability", () => {
  const search = { minAvailability: 0.96 };
  const problem = apply({ visitInterval: 2 });
  const { decision } = problem.optimize(search);
  const { maxDefaultProbability } = problem.extras(decision, search);
  const defaulting = apply({ visitInterval: 2, defaultProbability: maxDefaultProbability });
  expect(defaulting.evaluate(decision).availability).toBeCloseTo(0.96, 9);
  expect(problem.extras(decision, { minAvailability: 0.5 })).toEqual({ maxDefaultProbability: 1 });
  expect(problem.extras(decision, {})).toEqual({});
});

test("frequent visits do not creep up on an observed failure", () => {
  const problem = apply({ visitInterval: 0.01, costFailure: 10 }, modelOf(steps([5, 5.5, 6, 7, 9])));
  expect(problem.optimize({}).decision).toEqual({ K: 0, M: 500 });
});

test("the search stays within a curve that ends censored", () => {
  const problem = apply({}, modelOf(steps([1.5, 4], 30, 6.5), "exponential(mean=2)"));
  const { decision } = problem.optimize({});
  expect(decision.M).toBe(6);
  expect(problem.remarks(decision, {})).toMatchObject([{ code: "optimum-at-last-candidate" }]);
});

test("the instructions and the timeline follow the decision", () => {
  expect(fixedVisit.describe({ K: 2, M: 4 }, INPUTS, String)).toBe(
    "Inspect each part at its first 2 visits, and replace it if it is defective. " +
      "Replace a failed part at the next visit, and any part at visit 4 (age 4).",
  );
  expect(fixedVisit.schedule({ K: 2, M: 4 }, INPUTS).map(({ action }) => action)).toEqual([
    "inspect",
    "inspect",
    "visit",
    "replace",
  ]);
});
