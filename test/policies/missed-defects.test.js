// Inspections that miss, in every policy that inspects, against the event simulator.
import { describe, expect, test } from "vitest";
import { toModel } from "../../src/distributions/model.js";
import { Random } from "../../src/numerics/random.js";
import { policyNamed } from "../../src/policies/list.js";
import { simulatePolicy } from "../simulation/long-run-rates.js";
import { empirical, expectWithinError, spec } from "../simulation/support.js";

const COSTS = { costPreventive: 1, costFailure: 5, costInspection: 0.03 };
const CHANCES = { ...COSTS, costOpportunity: 0.5, opportunityRate: 1 };
const VISITS = { ...COSTS, costDowntime: 2, visitInterval: 0.5, defaultProbability: 0.3 };
const CYCLES = 30_000;
const WEAR = "weibull(shape=3,scale=4)";

const missing = (defect, delay, detection) =>
  toModel({ family: "delay-time", defect: spec(defect), delay: spec(delay), detection });

const MODELS = {
  "an exponential delay": missing(WEAR, "exponential(mean=1)", 0.6),
  "a Weibull delay": missing(WEAR, "weibull(shape=2,scale=1.5)", 0.4),
  "step curves": missing(empirical([0.7, 1.9, 2.6, 3.3, 4.1, 5.8]), empirical([0.2, 0.9, 1.3, 2.2]), 0.5),
};

const SETTINGS = [
  ["inspection", COSTS, { delta: 0.45 }],
  ["hybrid", COSTS, { delta: 0.5, K: 7, T: 4.4 }],
  ["hybrid", COSTS, { delta: 0.8, K: 4, T: Infinity }],
  ["hybrid-opportunistic", CHANCES, { delta: 0.5, K: 6, S: 3.4, T: 5 }],
  ["hybrid-opportunistic", CHANCES, { delta: 0.5, K: 6, S: 2.995, T: 5 }],
  ["aligned-opportunistic", CHANCES, { delta: 0.5, M: 5, K: 9 }],
  ["aligned-opportunistic", CHANCES, { delta: 0.5, M: 6, K: Infinity }],
  ["fixed-visit", VISITS, { K: 6, M: 11 }],
  ["fixed-visit", VISITS, { K: 5, M: Infinity }],
  ["fixed-visit", VISITS, { K: Infinity, M: Infinity }],
  ["failure-finding", { ...COSTS, costDowntime: 2 }, { delta: 0.45 }],
];

describe.each(Object.entries(MODELS))("with %s", (_, model) => {
  test.each(SETTINGS)("%s costs what the simulator finds (%#)", (name, inputs, decision) => {
    const found = policyNamed(name).apply([model], inputs).evaluate(decision);
    const simulated = simulatePolicy(name, [model], inputs, decision, { cycles: CYCLES }, new Random(1));
    for (const key of Object.keys(found)) expectWithinError(simulated[key], found[key], key);
  });
});

test("a hybrid plan costs what direct integration gives", () => {
  // Computed apart from this code, with the factor 0.3ⁿ on a defect that has passed n inspections.
  const problem = policyNamed("hybrid").apply([missing(WEAR, "exponential(mean=1)", 0.7)], COSTS);
  expect(problem.evaluate({ delta: 0.5, K: 9, T: 5.2 }).costRate).toBeCloseTo(0.62102429, 6);
});

test.each([0.3, 0.004])("the recurrence of an exponential delay agrees with the general sums, %d apart", (delta) => {
  const [quick, general] = ["exponential(mean=0.2)", "weibull(shape=1,scale=0.2)"].map(
    (delay) =>
      policyNamed("aligned-opportunistic")
        .apply([missing(WEAR, delay, 0.5)], { ...CHANCES, costInspection: delta / 10 })
        .evaluate({ delta, M: Math.round(3 / delta), K: Math.round(5 / delta) }).costRate,
  );
  expect(quick / general).toBeCloseTo(1, 6);
});

test.each([
  [0.7, 0.03],
  [0.25, 0.01],
  [0.4, 0.08],
])(
  "no hybrid plan on a grid beats the search, with detection %d and inspections at %d",
  (detection, costInspection) => {
    const defect = "0.15*weibull(shape=2.5,scale=0.8)+0.85*weibull(shape=5,scale=3.6)";
    const problem = policyNamed("hybrid").apply([missing(defect, "exponential(mean=0.5)", detection)], {
      ...COSTS,
      costInspection,
    });
    const { costRate } = problem.optimize({});
    let least = Infinity;
    for (let delta = 0.04; delta < 1.5; delta *= 1.15) {
      for (let K = 0; K * delta < 4; K += Math.ceil((K + 1) / 6)) {
        for (let T = Math.max(K * delta, 2); T < 4.2; T += 0.2)
          least = Math.min(least, problem.evaluate({ delta, K, T }).costRate);
      }
    }
    expect(costRate).toBeLessThanOrEqual(least * (1 + 1e-6));
  },
);
