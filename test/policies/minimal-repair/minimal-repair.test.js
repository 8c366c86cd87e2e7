import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError } from "../../../src/core/errors.ts";
import { minimalRepair } from "../../../src/policies/minimal-repair/minimal-repair.ts";
import { seriesGroup } from "../../../src/policies/minimal-repair/series-group.ts";
import { seriesIndividual } from "../../../src/policies/minimal-repair/series-individual.ts";
import { anyLife, between, codesOf, expectNear, geometric, modelOf, stepCurve } from "../replacement-support.js";

const problem = (life, costPreventive, costRepair, delay) =>
  minimalRepair.apply([modelOf(life, delay)], { costPreventive, costRepair });

describe("one machine", () => {
  test("a power law has a closed form, in any unit and far into the tail", () => {
    const check = (excess, scale, ratio) => {
      const best = problem(`power-law(shape=${1 + excess},scale=${scale})`, ratio, 1).optimize({});
      const T = scale * (ratio / excess) ** (1 / (1 + excess));
      expectNear(best.decision.T, T, 2e-7);
      expectNear(best.costRate, (ratio * (1 + 1 / excess)) / T, 1e-10);
      expectNear(best.mtbf, (T * excess) / ratio, 1e-5);
    };
    fc.assert(fc.property(between(0.01, 49), between(1e-6, 1e9), between(1e-6, 1e6), check), { seed: 1, numRuns: 300 });
  });

  test.each([
    ["weibull(shape=0.9,scale=2)", undefined, 0],
    ["lognormal(mu=0,sigma=0.3)", undefined, 0],
    ["weibull(shape=1,scale=2)", undefined, 2.5],
    ["gamma(shape=3,scale=2)", undefined, 2.5],
    ["weibull(shape=3,scale=2)", undefined, Infinity],
    ["truncated-normal(mu=1,sigma=1)", undefined, Infinity],
    ["0.5*exponential(mean=2)+0.5*weibull(shape=3,scale=9)", undefined, 2.5],
    ["weibull(shape=3,scale=9)", "exponential(mean=2)", 2.5],
  ])("never replacing %s, with delay %s, costs %d in the limit", (life, delay, limit) => {
    expect(problem(life, 1, 5, delay).evaluate({ T: Infinity }).costRate).toBeCloseTo(limit, 10);
  });

  test("a constant failure rate, or free repairs, is no reason to replace", () => {
    expect(problem("exponential(mean=2)", 1, 5).optimize({}).decision.T).toBe(Infinity);
    expect(problem("weibull(shape=3,scale=2)", 1, 0).optimize({})).toMatchObject({
      decision: { T: Infinity },
      costRate: 0,
    });
  });

  test("a hazard that rises and then vanishes gets a warning with its local optimum", () => {
    const costs = problem("lognormal(mu=0,sigma=0.3)", 1, 5);
    const [warning] = costs.remarks(costs.optimize({}).decision, {});
    const least = Math.min(...geometric(0.3, 2, 500).map((T) => costs.evaluate({ T }).costRate));
    expect(warning.code).toBe("vanishing-failure-rate");
    expect(warning.message).toContain(`cost rate of ${least.toPrecision(3)}`);
  });

  test("no age beats the optimum", () => {
    const check = (life, ratio) => {
      const costs = problem(life, ratio, 1);
      const least = Math.min(...geometric(1e-3, 1e4, 400).map((T) => costs.evaluate({ T }).costRate));
      expect(costs.optimize({}).costRate).toBeLessThanOrEqual(least * (1 + 2e-9));
    };
    fc.assert(fc.property(anyLife, between(1e-3, 1e3), check), { seed: 1, numRuns: 150 });
  });

  test("a sum of stages is refused where its survival underflows", () => {
    const costs = problem("weibull(shape=3,scale=1)", 1e4, 1, "weibull(shape=3,scale=1)");
    expect(() => costs.optimize({})).toThrow(/too far into the tail/);
  });

  test("an empirical curve is searched at its failures, and not past its end", () => {
    const costs = problem(stepCurve([10, 11, 12, 13]), 1, 5);
    expect(costs.optimize({})).toMatchObject({ decision: { T: 10 }, costRate: expect.closeTo(0.225, 12) });
    expect(() => costs.evaluate({ T: Infinity })).toThrow(EstimationError);
    const dear = problem(stepCurve([10, 11, 12, 13]), 1000, 5);
    expect(codesOf(dear.remarks(dear.optimize({}).decision, {}))).toEqual(["optimum-at-last-candidate"]);
  });
});

describe("a series line", () => {
  const machine = (name, costRepair, costReplace, downtime = 100) => ({
    name,
    costRepair,
    costReplace,
    downtimeCostRepair: downtime,
    downtimeCostReplace: downtime,
  });
  const chang = { machines: [machine("M1", 300, 700), machine("M2", 150, 800)] };
  const weibulls = (alpha, first, second) => [
    modelOf(`weibull(shape=${first},scale=${1 / alpha})`),
    modelOf(`weibull(shape=${second},scale=${1 / 0.35})`),
  ];

  // Rows of Chang and Wang's tables 1 and 2, as printed.
  test.each([
    [0.5, 1.4, 1.6, 6, 862.5, 6, 7.5, 889.9],
    [0.5, 2, 2.5, 3, 1073.5, 2.5, 3.5, 1124.3],
    [0.5, 2.5, 3, 2.5, 1123.2, 2, 3, 1168.4],
    [0.15, 1.4, 1.6, 9.5, 517.3, 19.5, 7.5, 513.3],
    [0.15, 2, 3, 3.5, 708.9, 9, 3, 669.6],
    [0.15, 2.5, 2.5, 4.5, 661.5, 7, 3.5, 661.1],
  ])("α₁ = %d with shapes %d and %d", (alpha, first, second, T, groupCost, T1, T2, individualCost) => {
    const solve = (policy) => policy.apply(weibulls(alpha, first, second), chang).optimize({ step: 0.5 });
    expect(solve(seriesGroup)).toMatchObject({ decision: { T }, costRate: expect.closeTo(groupCost, 1) });
    expect(solve(seriesIndividual)).toMatchObject({
      decision: { T1, T2 },
      costRate: expect.closeTo(individualCost, 1),
    });
  });

  test("off the grid the group's optimum is SciPy's", () => {
    expectNear(seriesGroup.apply(weibulls(0.15, 2.5, 3), chang).optimize({}).decision.T, 3.70567887, 1e-7);
  });

  test("twelve like machines have a closed form, and one age can be held", () => {
    const inputs = { machines: Array.from({ length: 12 }, (_, index) => machine(`M${index}`, 4, 20, 1)) };
    const models = inputs.machines.map(() => modelOf("weibull(shape=2,scale=1)"));
    expectNear(seriesGroup.apply(models, inputs).optimize({}).decision.T, Math.sqrt(252 / 192), 1e-8);
    const { decision, mtbf } = seriesIndividual.apply(models, inputs).optimize({ fix: { T3: 5 } });
    expect(Object.keys(decision)).toEqual(seriesIndividual.variables(inputs).map(({ name }) => name));
    expect(decision).toMatchObject({ T3: 5, T12: expect.closeTo(Math.SQRT2, 8) });
    expectNear(mtbf, 1 / (5 + 11 * Math.SQRT2), 1e-8);
  });

  test("beside an empirical machine, a stated one may set the age", () => {
    const models = [modelOf(stepCurve([10, 11, 12])), modelOf("weibull(shape=2,scale=1)")];
    const T = Math.sqrt(1700 / 350);
    expectNear(seriesGroup.apply(models, chang).optimize({}).decision.T, T, 1e-8);
    expect(seriesGroup.apply(models, chang).optimize({ step: 0.1 }).decision.T).toBe(2.2);
    expect(() => seriesIndividual.apply(models, chang).evaluate({ T1: 20, T2: 1 })).toThrow(
      /^Machine M1: .*past age 12/,
    );
  });

  test("instructions name each machine", () => {
    expect(seriesIndividual.describe({ T1: 6, T2: Infinity }, chang, String)).toContain("M1 every 6; M2 never");
    expect(seriesGroup.schedule({ T: 6 }, chang)).toContainEqual({ action: "replace", age: 6, machine: "M2" });
  });
});
