import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError } from "../../../src/core/errors.ts";
import { age } from "../../../src/policies/age/age.ts";
import { runToFailure } from "../../../src/policies/run-to-failure.ts";
import {
  anyLife,
  between,
  codesOf,
  expectNear,
  geometric,
  modelOf,
  stepCurve,
  WEAK_AND_STRONG,
} from "../replacement-support.js";

const problem = (life, costPreventive, costFailure, more = {}) =>
  age.apply([modelOf(life)], { costPreventive, costFailure, ...more });

describe("on a stated life", () => {
  // Computed with SciPy. The last three are Cléroux's table 1.
  test.each([
    ["weibull(shape=2.5,scale=1000)", 1, 5, 493.046958, 0.00346204274],
    ["weibull(shape=6,scale=10000)", 30, 5000, 3263.16262, 0.0110331934],
    ["weibull(shape=1.5,scale=30000)", 80, 250, 33029.4446, 0.00891885153],
    ["gamma(shape=8.99801795,scale=1009.11112)", 100, 1100, 4035.71619, 0.0301692655],
    ["truncated-normal(mu=9080,sigma=3027)", 100, 1100, 4143.98616, 0.0367658242],
    ["weibull(shape=3.30312,scale=10121.977)", 100, 1100, 3921.88626, 0.0367538178],
  ])("%s has its known optimum, where the marginal cost is the cost rate", (life, planned, failure, T, costRate) => {
    const best = problem(life, planned, failure).optimize({});
    expectNear(best.decision.T, T, 1e-6);
    expectNear(best.costRate, costRate, 1e-6);
    const law = modelOf(life).life;
    expectNear(
      ((failure - planned) * law.density(best.decision.T)) / law.survival(best.decision.T),
      best.costRate,
      1e-8,
    );
  });

  test.each([
    ["weibull(shape=1,scale=1000)", 1, 5],
    ["weibull(shape=0.2,scale=1000)", 1, 5],
    ["exponential(mean=3)", 0, 5],
    ["lognormal(mu=0,sigma=2)", 1, 5],
    ["weibull(shape=1.01,scale=1)", 1, 2],
    ["weibull(shape=50,scale=1)", 5, 5],
    ["weibull(shape=50,scale=1)", 6, 5],
  ])("%s at costs %d and %d is run to failure", (life, planned, costFailure) => {
    const best = problem(life, planned, costFailure).optimize({});
    const baseline = runToFailure.apply([modelOf(life)], { costFailure }).optimize({});
    expect(best).toEqual({ ...baseline, decision: { T: Infinity } });
  });

  test("an optimum far below the bulk of the life is found", () => {
    // For small T the cost is cp / T + cf × T.
    expectNear(problem("weibull(shape=2,scale=1)", 1e-20, 1).optimize({}).decision.T, 1e-10, 1e-7);
  });

  test("a free replacement has no best age, except on a grid", () => {
    expect(() => problem("weibull(shape=2,scale=1)", 0, 1).optimize({})).toThrow(InputError);
    expect(problem("weibull(shape=2,scale=1)", 0, 1).optimize({ step: 0.1 }).decision.T).toBe(0.1);
  });

  test("with a delay it matches Cavalcante's table 3, case 1", () => {
    const models = [modelOf(WEAK_AND_STRONG, "exponential(mean=1)")];
    const costs = { costPreventive: 1, costFailure: 5 };
    expectNear(age.apply(models, costs).evaluate({ T: 2.66 }).costRate, 0.623874434, 1e-7);
    expect(age.apply(models, costs).optimize({}).decision.T).toBeCloseTo(2.66, 2);
    expectNear(runToFailure.apply(models, costs).evaluate({}).costRate, 1.23583491, 1e-7);
  });

  test("no age, and no multiple of a step, beats the optimum", () => {
    const check = (life, planned, step) => {
      const costs = problem(life, planned, 1);
      const least = (ages) => Math.min(...ages.map((T) => costs.evaluate({ T }).costRate)) * (1 + 2e-9);
      expect(costs.optimize({}).costRate).toBeLessThanOrEqual(least(geometric(1e-3, 100, 400)));
      const stepped = costs.optimize({ step });
      expect(stepped.costRate).toBeLessThanOrEqual(least(Array.from({ length: 100 }, (_, k) => (k + 1) * step)));
      const count = stepped.decision.T / step;
      if (count < Infinity) expectNear(count, Math.round(count), 1e-12);
    };
    fc.assert(fc.property(anyLife, between(1e-3, 0.9), between(0.02, 2), check), { seed: 1, numRuns: 150 });
  });

  test.each([1e-6, 1e9])("the answer scales with a unit of %d", (unit) => {
    const best = problem(`weibull(shape=2.5,scale=${1000 * unit})`, 1 / unit, 5 / unit).optimize({});
    expectNear(best.decision.T, 493.046958 * unit, 1e-8);
  });

  test("a fixed age is kept, and must be positive", () => {
    const costs = problem("weibull(shape=2,scale=1)", 1, 5);
    expectNear(costs.optimize({ fix: { T: Infinity } }).costRate, 10 / Math.sqrt(Math.PI), 1e-12);
    expect(() => costs.evaluate({ T: 0 })).toThrow(InputError);
  });
});

describe("with discounting", () => {
  test("the optimum is SciPy's", () => {
    const best = problem("weibull(shape=3.5,scale=80)", 10, 100, { discountRate: 0.04 }).optimize({});
    expectNear(best.decision.T, 38.2648933, 1e-7);
    expectNear(best.costRate, 0.223012651, 1e-7);
  });

  test.each([1e-12, 0.3, 50])("an exponential life has a closed form at rate %d", (discountRate) => {
    const costs = problem("exponential(mean=2)", 1, 5, { discountRate });
    const decay = 0.5 + discountRate;
    expectNear(costs.evaluate({ T: 1.5 }).costRate, 2.5 + decay / Math.expm1(1.5 * decay), 1e-8);
    expectNear(costs.optimize({}).costRate, 2.5, 1e-8);
    expect(codesOf(costs.remarks({ T: 1 }))).toEqual(discountRate === 50 ? ["steep-discount"] : []);
  });

  test("atoms are discounted from their own ages", () => {
    const length = (1 - Math.exp(-0.1) + (Math.exp(-0.1) - Math.exp(-0.2)) / 2) / 0.1;
    const { costRate } = problem(stepCurve([1, 3]), 1, 5, { discountRate: 0.1 }).evaluate({ T: 2 });
    expectNear(costRate, (2.5 * Math.exp(-0.1) + 0.5 * Math.exp(-0.2)) / length, 1e-10);
  });
});

describe("on a step curve", () => {
  const ages = [10, 11, 12, 13];

  test("a failure at T counts, and T is a failure age", () => {
    expect(problem(stepCurve(ages), 1, 5).optimize({})).toEqual({ decision: { T: 10 }, costRate: 0.2, mtbf: 40 });
  });

  test("the last failure is running to failure", () => {
    expect(problem(stepCurve([1, 2, 30]), 1, 1.1).optimize({}).decision.T).toBe(Infinity);
  });

  test("a fine grid does not slip in before a failure, and a coarse one is searched in full", () => {
    expect(problem(stepCurve(ages), 1, 5).optimize({ step: 0.3 }).decision.T).toBe(10.2);
    expect(problem(stepCurve(ages), 1, 5).optimize({ step: 7 }).decision.T).toBe(7);
  });

  test("nothing is read past a censored end", () => {
    const curve = stepCurve(ages, 40, 15);
    const costs = problem(curve, 1, 2);
    const { decision } = costs.optimize({});
    expect(decision.T).toBe(13);
    expect(codesOf(costs.remarks(decision, {}))).toEqual(["optimum-at-last-candidate"]);
    expect(costs.remarks(decision, { fix: decision })).toEqual([]);
    expect(() => costs.evaluate({ T: 15.1 })).toThrow(/unknown past age 15.*--model weibull/);
    expect(() => costs.optimize({ step: 20 })).toThrow(/No multiple of --step 20/);
    expect(() => problem(curve, 2, 2).optimize({})).toThrow(EstimationError);
    expect(() => runToFailure.apply([modelOf(curve)], { costFailure: 1 }).evaluate({})).toThrow(/mean life is unknown/);
  });

  test("lives that are all 0 are refused", () => {
    expect(() => problem(stepCurve([0, 0]), 1, 5).optimize({})).toThrow(/Every life/);
  });
});
