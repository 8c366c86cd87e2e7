import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError } from "../../../src/core/errors.ts";
import { blockChoice } from "../../../src/policies/block/block-choice.ts";
import { block } from "../../../src/policies/block/block.ts";
import { anyLife, between, codesOf, expectNear, modelOf, stepCurve } from "../replacement-support.js";

const WEIBULL = "weibull(shape=2,scale=100)";
const COSTS = { costPreventive: 0.1, costFailure: 1, costUsed: 0.6, costDowntime: 0.05 };
const problem = (life, costs = {}) => blockChoice.apply([modelOf(life)], { ...COSTS, ...costs });

/** The cost from a failure at `time` to the end of the block, over every sequence of lives. */
function enumeratedCost(ages, decision, time) {
  const { T, delta1, delta2 } = decision;
  if (time > T) return 0;
  if (time > T - delta2) return COSTS.costDowntime * (T - time);
  const isNew = time <= T - delta1;
  const lives = isNew ? ages : ages.filter((life) => life > T).map((life) => life - T);
  const later = lives.reduce((sum, life) => sum + enumeratedCost(ages, decision, time + life), 0) / lives.length;
  return (isNew ? COSTS.costFailure : COSTS.costUsed) + later;
}

describe("evaluation", () => {
  test("all three phases cost what SciPy finds", () => {
    expectNear(problem(WEIBULL).evaluate({ T: 120, delta1: 60, delta2: 12 }).costRate, 0.0081478948, 1e-6);
  });

  test.each([
    [3, 2, 0.5],
    [3, 3, 0],
    [3, 0.7, 0.7],
    [15, 1, 0.2],
  ])("an exponential life has a closed form at (%d, %d, %d)", (T, delta1, delta2) => {
    const idle = delta2 + Math.expm1(-delta2);
    const result = problem("exponential(mean=1)").evaluate({ T, delta1, delta2 });
    expectNear(result.costRate, (0.1 + (T - delta1) + 0.6 * (delta1 - delta2) + 0.05 * idle) / T, 1e-5);
    expectNear(result.availability, 1 - idle / T, 1e-5);
    expectNear(result.mtbf, T / (T - idle), 1e-5);
  });

  test.each([
    { T: 9, delta1: 5, delta2: 1 },
    { T: 8, delta1: 8, delta2: 0 },
    { T: 8.37, delta1: 4.5, delta2: 2.2 },
    { T: 20, delta1: 6, delta2: 6 },
  ])("atoms agree with enumeration at %o", (decision) => {
    const ages = [3, 4, 4, 7, 11, 13];
    const spent = 0.1 + ages.reduce((sum, life) => sum + enumeratedCost(ages, decision, life), 0) / ages.length;
    expectNear(problem(stepCurve(ages)).evaluate(decision).costRate, spent / decision.T, 1e-9);
  });

  test.each([WEIBULL, "weibull(shape=0.5,scale=100)"])("with hardly any choice, %s is block replacement", (life) => {
    const { costRate } = block.apply([modelOf(life)], COSTS).evaluate({ T: 80 });
    expectNear(problem(life).evaluate({ T: 80, delta1: 0, delta2: 0 }).costRate, costRate, 1e-12);
    expectNear(problem(life).evaluate({ T: 80, delta1: 1e-6, delta2: 1e-6 }).costRate, costRate, 1e-5);
  });

  test("decisions without a meaning are refused", () => {
    expect(() => problem(WEIBULL).evaluate({ T: 10, delta1: 2, delta2: 3 })).toThrow(/delta2 ≤ delta1 ≤ T/);
    expect(() => problem(WEIBULL).evaluate({ T: 10, delta1: 2, delta2: -1 })).toThrow(InputError);
    expect(() => problem(WEIBULL).optimize({ fix: { T: 10, delta1: 20 } })).toThrow(InputError);
    expect(() => problem(WEIBULL).evaluate({ T: Infinity, delta1: Infinity, delta2: 1 })).toThrow(/no used spares/);
    expect(() => problem(stepCurve([3, 4])).evaluate({ T: 5, delta1: 2, delta2: 1 })).toThrow(/No part lasts/);
    expect(() => problem(stepCurve([3, 4], 2, 6)).evaluate({ T: 5, delta1: 2, delta2: 1 })).toThrow(/up to 7/);
  });
});

describe("the search", () => {
  test.each([1e-6, 1, 1e9])("finds Cléroux's example in a unit of %d", (unit) => {
    const best = problem(`weibull(shape=2,scale=${100 * unit})`, {
      costUsed: 0.997,
      costDowntime: 0.01 / unit,
    }).optimize({});
    const { T } = best.decision;
    expect(best.decision).toEqual({ T, delta1: T, delta2: T });
    expectNear(T, 56.579 * unit, 1e-5);
    expectNear(best.costRate, 0.002739374 / unit, 1e-6);
  });

  test("finds an optimum with three phases, whose cost rises in every direction", () => {
    const costs = problem("weibull(shape=4,scale=100)", { costPreventive: 0.3, costDowntime: 0.1 });
    const { decision, costRate } = costs.optimize({});
    expect(decision.delta1).toBeGreaterThan(2 * decision.delta2);
    for (const name of ["T", "delta1", "delta2"]) {
      for (const factor of [0.998, 1.002]) {
        expect(costs.evaluate({ ...decision, [name]: decision[name] * factor }).costRate).toBeGreaterThan(costRate);
      }
      const held = costs.optimize({ fix: { [name]: decision[name] } });
      expect(held.decision[name]).toBe(decision[name]);
      expectNear(held.costRate, costRate, 1e-7);
    }
  });

  test("idles for ever when running is not worth its cost", () => {
    const costs = problem(WEIBULL, { costDowntime: 0.001 });
    const best = costs.optimize({});
    expect(best).toMatchObject({ decision: { T: Infinity, delta1: Infinity, delta2: Infinity }, costRate: 0.001 });
    expect(codesOf(costs.remarks(best.decision, {}))).toEqual(["idle-for-ever"]);
    expect(costs.optimize({ minAvailability: 0.9 }).availability).toBeGreaterThanOrEqual(0.9);
  });

  test("runs to failure when planned replacement is dear", () => {
    const best = problem(WEIBULL, { costPreventive: 2, costUsed: 1 }).optimize({});
    expect(best).toMatchObject({ decision: { T: Infinity, delta1: 0, delta2: 0 }, availability: 1 });
  });

  test("warns when it leans on used spares that would not exist", () => {
    const costs = problem("exponential(mean=100)");
    expect(codesOf(costs.remarks(costs.optimize({}).decision, {}))).toEqual([
      "used-spares-short",
      "oldest-used-spares",
    ]);
  });

  test.each([undefined, 0.998])(
    "on a grid, at a least availability of %s, matches every combination",
    (minAvailability) => {
      const costs = problem(WEIBULL);
      let least = Infinity;
      for (let T = 10; T <= 100; T += 10) {
        for (let delta1 = 0; delta1 <= T; delta1 += 10) {
          for (let delta2 = 0; delta2 <= delta1; delta2 += 10) {
            const { costRate, availability } = costs.evaluate({ T, delta1, delta2 });
            if (availability >= (minAvailability ?? 0)) least = Math.min(least, costRate);
          }
        }
      }
      expectNear(costs.optimize({ step: 10, minAvailability }).costRate, least, 1e-12);
    },
  );

  test("meets a least availability with nothing to spare", () => {
    const costs = problem(WEIBULL);
    const [free, bound, always] = [{}, { minAvailability: 0.999 }, { objective: "availability" }].map(costs.optimize);
    expect(free.availability).toBeLessThan(0.999);
    expect(bound.availability).toBeGreaterThanOrEqual(0.999);
    expect(bound.availability).toBeLessThan(0.999001);
    expect(bound.costRate).toBeLessThan(always.costRate);
    expect(always.availability).toBe(1);
    expect(() => costs.optimize({ fix: { T: 50, delta2: 40 }, minAvailability: 0.999 })).toThrow(EstimationError);
  });

  test("stays within a censored curve", () => {
    const costs = problem(stepCurve([10, 11, 12, 13], 4, 15), { costDowntime: 1 });
    const { decision, costRate } = costs.optimize({});
    expect(decision.T).toBe(10);
    expect(costs.evaluate(decision).costRate).toBe(costRate);
  });

  test("says when the end of the data cuts the used spares short", () => {
    const curve = { ...stepCurve([1, 2, 3], 7), lastAge: 4 };
    const costs = problem(curve, { costPreventive: 0.2, costDowntime: 4 });
    const { decision } = costs.optimize({});
    expect(decision.T + decision.delta1).toBeCloseTo(4, 12);
    expect(codesOf(costs.remarks(decision, {}))).toContain("used-spares-at-end-of-data");
  });

  test("is never dearer than block replacement, or than a decision drawn at random", () => {
    const shares = fc.array(fc.tuple(between(0.01, 0.99), between(0.05, 1), between(0.05, 1)), {
      minLength: 20,
      maxLength: 20,
    });
    const check = (life, costPreventive, downtime, draws) => {
      const law = modelOf(life).life;
      const costs = problem(life, { costPreventive, costDowntime: downtime / law.restrictedMean(Infinity) });
      const rivals = draws.map(([failed, first, second]) => {
        const T = law.quantile(failed);
        return costs.evaluate({ T, delta1: T * first, delta2: T * first * second }).costRate;
      });
      rivals.push(block.apply([modelOf(life)], { ...COSTS, costPreventive }).optimize({}).costRate);
      expect(costs.optimize({}).costRate).toBeLessThanOrEqual(Math.min(...rivals) * (1 + 1e-6));
    };
    fc.assert(fc.property(anyLife, between(0.02, 0.9), between(0.5, 100), shares, check), { seed: 1, numRuns: 12 });
  });
});

test("the instructions and the schedule leave out empty phases", () => {
  const decision = { T: 10, delta1: 10, delta2: 2 };
  expect(blockChoice.schedule(decision, COSTS)).toEqual([
    { action: "used-spare", age: 0, until: 8 },
    { action: "idle", age: 8, until: 10 },
    { action: "replace", age: 10 },
  ]);
  expect(blockChoice.describe(decision, COSTS, String)).toMatch(
    /At a failure, fit a used spare until 2 before .* idle/,
  );
});
