import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError } from "../../src/core/errors.js";
import { Random } from "../../src/numerics/random.js";
import { simulatePolicy } from "./long-run-rates.js";
import { empirical, expectWithinError, meanOf, model } from "./support.js";

function simulate(name, life, inputs, at, cycles = 60_000, seed = 1) {
  return simulatePolicy(name, [life].flat(), inputs, at, { cycles }, new Random(seed));
}

const COSTS = { costPreventive: 1, costFailure: 5, costInspection: 0.03, costOpportunity: 0.5, opportunityRate: 2 };
const VISITS = { visitInterval: 1, costInspection: 0.1, costPreventive: 1, costFailure: 4, costDowntime: 2 };

describe("figures computed by numerical integration in SciPy", () => {
  const base2018 = model("0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)", "exponential(mean=1)");
  const base2021 = model("0.2*weibull(shape=3,scale=1)+0.8*weibull(shape=3,scale=10)", "exponential(mean=2)");
  const spares = { costPreventive: 0.1, costFailure: 1, costUsed: 0.6, costDowntime: 0.05 };
  const discounted = { costPreventive: 10, costFailure: 100, discountRate: 0.04 };
  const overhaul = { units: 3, required: 2, stressExponent: 1, timePreventive: 2, timeRepair: 20 };
  const crews = { units: 3, required: 1, timeRepair: 1 };

  // prettier-ignore
  test.each([
    ["hybrid-opportunistic", base2018, COSTS, { delta: 0.61, K: 2, S: 1.86, T: 3.28 }, { costRate: 0.417626 }],
    ["aligned-opportunistic", base2018, COSTS, { delta: 1.02, M: 2, K: 3 }, { costRate: 0.426739 }],
    ["opportunistic", base2018, COSTS, { S: 1.73, T: Infinity }, { costRate: 0.476017 }],
    ["inspection", base2018, COSTS, { delta: 0.25 }, { costRate: 0.581396 }],
    ["fixed-visit", base2021, VISITS, { K: 2, M: 7 }, { costRate: 0.312648, availability: 0.988224, mtbf: 36.4114 }],
    ["block-choice", model("weibull(shape=2,scale=100)"), spares, { T: 120, delta1: 60, delta2: 12 }, { costRate: 0.00814789 }],
    ["age", model("weibull(shape=3.5,scale=80)"), discounted, { T: 38.2649 }, { costRate: 0.223013 }],
    ["overhaul", model("exponential(mean=1000)"), overhaul, { T: 340.065 }, { availability: 0.985636 }],
    ["repair-crews", model("exponential(mean=1)"), crews, { crews: 1 }, { availability: 0.625 }],
  ])("%s", (name, life, inputs, at, expected) => {
    const simulated = simulate(name, life, inputs, at);
    for (const [key, value] of Object.entries(expected)) expectWithinError(simulated[key], value, key);
  });

  test("minimal repair with many failures in a cycle costs (1 + 2 × (T / scale)^shape) / T", () => {
    const inputs = { costPreventive: 1, costRepair: 2 };
    expectWithinError(simulate("minimal-repair", model("weibull(shape=2,scale=1)"), inputs, { T: 3 }).costRate, 19 / 3);
  });

  test("a used spare that few parts live to become is as good as new when lives are exponential", () => {
    const inputs = { ...spares, costUsed: 1 };
    const { costRate } = simulate(
      "block-choice",
      model("exponential(mean=1)"),
      inputs,
      { T: 6, delta1: 4, delta2: 0 },
      5000,
    );
    expectWithinError(costRate, 1 + 0.1 / 6);
  });
});

describe("a part whose fate is certain", () => {
  const certain = (defect, delay) => model(empirical([defect]), delay && empirical([delay]));
  const cost = (...setting) => simulate(...setting, 3).costRate.value;

  test("a failure at exactly T, or at an inspection, has happened", () => {
    expect(cost("age", certain(0.1, 0.2), COSTS, { T: 0.3 })).toBeCloseTo(5 / 0.3, 9);
    expect(cost("inspection", certain(2, 0.1), COSTS, { delta: 0.7 })).toBeCloseTo((5 + 2 * 0.03) / 2.1, 9);
    expect(cost("block", certain(0.1), COSTS, { T: 0.3 })).toBeCloseTo((3 * 5 + 1) / 0.3, 9);
  });

  test("a defect at exactly an inspection is found", () => {
    expect(cost("inspection", certain(2.1, 5), COSTS, { delta: 0.7 })).toBeCloseTo((1 + 3 * 0.03) / 2.1, 9);
  });

  test("policy 2 pays for its last inspection", () => {
    const inputs = { ...COSTS, opportunityRate: 0 };
    expect(cost("aligned-opportunistic", certain(9, 1), inputs, { delta: 1, M: 1, K: 3 })).toBeCloseTo(1.09 / 3, 9);
  });

  test("without inspections delta may be infinite", () => {
    expect(cost("hybrid", certain(9, 1), COSTS, { delta: Infinity, K: 0, T: 2 })).toBeCloseTo(0.5, 9);
  });

  // Table 1 of Cavalcante, Lopes and Scarf (2021), with K = 3 and M = 6.
  test.each([
    [1, 0, 1.2, 0.5, { length: 2, inspections: 1, downtime: 0.3 }],
    [2, 1, 1.2, 0.5, { length: 3, inspections: 2, downtime: 1.3 }],
    [3, 1, 1.2, 1.5, { length: 3, inspections: 2, downtime: 0.3 }],
    [4, 1, 2.2, 2.5, { length: 5, inspections: 3, downtime: 0.3 }],
    [5, 0, 3.2, 1.5, { length: 5, inspections: 3, downtime: 0.3 }],
    [6, 1, 3.2, 1.5, { length: 6, inspections: 3, downtime: 1.3 }],
    [7, 1, 3.2, 2.5, { length: 6, inspections: 3, downtime: 0.3 }],
    [8, 0, 3.2, 0.5, { length: 4, inspections: 3, downtime: 0.3 }],
    [9, 1, 3.2, 0.5, { length: 5, inspections: 3, downtime: 1.3 }],
    [10, 1, 5.2, 0.5, { length: 6, inspections: 3, downtime: 0.3 }],
    [11, 0, 1.2, 9, { length: 2, inspections: 2, downtime: 0 }],
    [12, 1, 1.2, 9, { length: 3, inspections: 3, downtime: 0 }],
    [13, 1, 2.2, 9, { length: 6, inspections: 3, downtime: 0 }],
    [14, 1, 4.2, 9, { length: 6, inspections: 3, downtime: 0 }],
    [15, 1, 6.2, 9, { length: 6, inspections: 3, downtime: 0 }],
  ])("fixed visits, case %i", (number, defaultProbability, defect, delay, { length, inspections, downtime }) => {
    const result = simulate(
      "fixed-visit",
      certain(defect, delay),
      { ...VISITS, defaultProbability },
      { K: 3, M: 6 },
      3,
    );
    const failed = number <= 10;
    expect(result.costRate.value).toBeCloseTo((0.1 * inspections + (failed ? 4 : 1) + 2 * downtime) / length, 9);
    expect(result.availability.value).toBeCloseTo(1 - downtime / length, 9);
    expect(result.mtbf.value).toBeCloseTo(failed ? length : Infinity, 9);
  });
});

test("the standard error is the spread between runs", () => {
  const life = model("weibull(shape=2,scale=1)");
  const runs = Array.from({ length: 400 }, (_, seed) => simulate("age", life, COSTS, { T: 0.8 }, 500, seed).costRate);
  const centre = meanOf(runs.map(({ value }) => value)).value;
  expectWithinError(meanOf(runs.map(({ value, standardError }) => ((value - centre) / standardError) ** 2)), 1);
});

test("the unit of time does not matter", () => {
  const costIn = (unit) => {
    const life = model(`weibull(shape=2,scale=${unit})`, `exponential(mean=${unit / 4})`);
    const at = { delta: 0.2 * unit, K: 3, S: 0.7 * unit, T: unit };
    return (
      simulate("hybrid-opportunistic", life, { ...COSTS, opportunityRate: 2 / unit }, at, 200).costRate.value * unit
    );
  };
  const sameCost = (power) => Math.abs(costIn(10 ** power) / costIn(1) - 1) < 1e-9;
  fc.assert(fc.property(fc.double({ min: -6, max: 9, noNaN: true }), sameCost), { seed: 1, numRuns: 20 });
});

describe("refusals", () => {
  const life = model("weibull(shape=2,scale=1)");
  const spares = { ...COSTS, costUsed: 1, costDowntime: 1 };
  const censored = model(empirical([1, 2], 2, 3));

  test.each([
    ["age", COSTS, {}, /--at: give a value for T/],
    ["age", COSTS, { T: 1, K: 2 }, /--at: this policy has no variable K/],
    ["age", COSTS, { T: 0 }, /--at: T must be more than 0/],
    ["age", COSTS, { T: NaN }, /--at: T cannot be NaN/],
    ["age", { costPreventive: 1 }, { T: 1 }, /--cost-failure/],
    ["hybrid", COSTS, { delta: 1, K: 1.5, T: 3 }, /whole/],
    ["hybrid", COSTS, { delta: 1, K: 4, T: 3 }, /end by age T/],
    ["fixed-visit", VISITS, { K: 3, M: 3 }, /less than M/],
    ["block-choice", spares, { T: 1, delta1: 0.2, delta2: 0.5 }, /delta2 must be at most delta1/],
    ["minimal-repair", { costPreventive: 1, costRepair: 1 }, { T: Infinity }, /no renewal cycle/],
    ["series-group", {}, { T: 1 }, /--machines/],
    ["constructor", {}, {}, /--policy/],
  ])("%s %j at %j", (name, inputs, at, message) => {
    expect(() => simulate(name, life, inputs, at)).toThrow(InputError);
    expect(() => simulate(name, life, inputs, at)).toThrow(message);
  });

  test("a censored curve serves up to its last age and no further", () => {
    expectWithinError(simulate("age", censored, COSTS, { T: 3 }).costRate, 3 / 2.25);
    expect(() => simulate("age", censored, COSTS, { T: 3.01 })).toThrow(EstimationError);
    expect(() => simulate("block-choice", censored, spares, { T: 2.5, delta1: 2, delta2: 0 })).toThrow(/past age 3/);
  });

  test("there are no used spares when no part outlasts a block", () => {
    const at = { T: 2, delta1: 1, delta2: 0 };
    expect(() => simulate("block-choice", model(empirical([1, 2])), spares, at)).toThrow(/no used spares/);
  });
});
