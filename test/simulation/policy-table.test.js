import { describe, expect, test } from "vitest";
import { EstimationError } from "../../src/core/errors.js";
import { Random } from "../../src/numerics/random.js";
import { POLICIES, policyNamed } from "../../src/policies/list.js";
import { simulatePolicy } from "./long-run-rates.js";
import { ALLOWED_ERRORS, empirical, expectWithinError, model } from "./support.js";

// Ages in tenths, so that failures fall exactly on the inspections and replacements below.
const AGES = [0.2, 0.3, 0.5, 0.6, 0.8, 0.9, 1.1, 1.2, 1.5, 1.9];
const DELAYS = [0.1, 0.2, 0.3, 0.7];
const MIXTURE = "0.2*weibull(shape=2.5,scale=0.3)+0.8*weibull(shape=5,scale=1.2)";

const KINDS = {
  weibull: model("weibull(shape=2.5,scale=1.1)"),
  "power-law": model("power-law(shape=1.6,scale=1)"),
  exponential: model("exponential(mean=1)"),
  gamma: model("gamma(shape=3,scale=0.33)"),
  lognormal: model("lognormal(mu=-0.1,sigma=0.5)"),
  "truncated-normal": model("truncated-normal(mu=0.9,sigma=0.6)"),
  "log-logistic": model("log-logistic(shape=4,scale=0.9)"),
  gompertz: model("gompertz(shape=0.1,scale=0.45)"),
  mixture: model(MIXTURE),
  empirical: model(empirical(AGES)),
  "censored empirical": model(empirical(AGES, 2, 2.5)),
  "mixture, exponential delay": model(MIXTURE, "exponential(mean=0.25)"),
  "weibull, weibull delay": model("weibull(shape=2,scale=0.8)", "weibull(shape=1.7,scale=0.3)"),
  "weibull, empirical delay": model("weibull(shape=2,scale=0.8)", empirical(DELAYS)),
  "empirical, exponential delay": model(empirical(AGES), "exponential(mean=0.2)"),
  "empirical, empirical delay": model(empirical(AGES), empirical(DELAYS)),
};

// Each cost is a large enough share of the total that an error in its term would show.
const COSTS = { costPreventive: 1, costFailure: 2.5 };
const INSPECTING = { ...COSTS, costInspection: 0.3 };
const OPPORTUNITIES = { costOpportunity: 0.6, opportunityRate: 2 };
const MACHINES = [
  { name: "press", costRepair: 0.6, costReplace: 1, downtimeCostRepair: 0.1, downtimeCostReplace: 0.4 },
  { name: "oven", costRepair: 0.3, costReplace: 2, downtimeCostRepair: 0.2, downtimeCostReplace: 0.3 },
];
const OVEN = model("weibull(shape=2,scale=1.5)");
const VISITS = { ...INSPECTING, visitInterval: 0.3, costDowntime: 2, defaultProbability: 0.3 };
const GROUP = { units: 3, required: 2, timePreventive: 0.2, timeRepair: 0.6 };

/** `wholeLife` marks a row that needs the life to its end, which a censored curve cannot give. */
const ROWS = [
  { name: "run-to-failure", inputs: { costFailure: 2.5 }, at: {}, wholeLife: true },
  { name: "age", inputs: COSTS, at: { T: 0.9 } },
  { name: "age", note: "discounted", inputs: { ...COSTS, discountRate: 0.5 }, at: { T: 1.2 } },
  { name: "block", inputs: COSTS, at: { T: 1.5 } },
  {
    name: "block-choice",
    inputs: { ...COSTS, costUsed: 1, costDowntime: 4 },
    at: { T: 1.2, delta1: 0.7, delta2: 0.3 },
  },
  { name: "minimal-repair", inputs: { costPreventive: 1, costRepair: 0.7 }, at: { T: 1.2 } },
  { name: "series-individual", inputs: { machines: MACHINES }, at: { T1: 1.1, T2: 1.6 } },
  { name: "series-group", inputs: { machines: MACHINES }, at: { T: 1.2 } },
  { name: "inspection", inputs: INSPECTING, at: { delta: 0.3 }, wholeLife: true },
  { name: "hybrid", inputs: INSPECTING, at: { delta: 0.3, K: 2, T: 1.1 } },
  { name: "opportunistic", inputs: { ...COSTS, ...OPPORTUNITIES }, at: { S: 0.6, T: 1.2 } },
  {
    name: "hybrid-opportunistic",
    inputs: { ...INSPECTING, ...OPPORTUNITIES },
    at: { delta: 0.3, K: 2, S: 0.8, T: 1.2 },
  },
  { name: "aligned-opportunistic", inputs: { ...INSPECTING, ...OPPORTUNITIES }, at: { delta: 0.3, M: 2, K: 4 } },
  { name: "fixed-visit", inputs: VISITS, at: { K: 2, M: 5 } },
  { name: "failure-finding", inputs: { ...INSPECTING, costDowntime: 4 }, at: { delta: 0.3 }, wholeLife: true },
  { name: "overhaul", inputs: GROUP, at: { T: 0.9 } },
  { name: "overhaul", note: "shared load", inputs: { ...GROUP, stressExponent: 1.5 }, at: { T: 1 }, wholeLife: true },
  {
    name: "repair-crews",
    inputs: { units: 4, required: 2, timeRepair: 0.6, stressExponent: 0.5 },
    at: { crews: 2 },
    wholeLife: true,
  },
];

/** Every cell runs until its tolerance is below this share of its objective, so an error of 1.5% fails. */
const SENSITIVITY = 0.01;
const PILOT_CYCLES = 4000;

test("the table has every policy", () => {
  expect(new Set(ROWS.map(({ name }) => name))).toEqual(new Set(POLICIES.map(({ name }) => name)));
});

describe.each(ROWS.map((row, position) => [[row.name, row.note].filter(Boolean).join(", "), row, position]))(
  "%s",
  (_, { name, inputs, at, wholeLife }, position) => {
    Object.entries(KINDS).forEach(([kind, first], column) => {
      const models = inputs.machines ? [first, OVEN] : [first];
      const evaluate = () => policyNamed(name).apply(models, inputs).evaluate(at);
      const simulate = (cycles, run) =>
        simulatePolicy(name, models, inputs, at, { cycles }, new Random(1, position, column, run));

      if (wholeLife && kind === "censored empirical") {
        test(`refuses a ${kind} curve, as the simulator does`, () => {
          expect(evaluate).toThrow(EstimationError);
          expect(() => simulate(PILOT_CYCLES, 0)).toThrow(EstimationError);
        });
        return;
      }

      test(`agrees with the simulator on ${kind}`, () => {
        const criteria = evaluate();
        const objective = inputs.timeRepair ? "availability" : "costRate";
        const tolerance = (run) => (ALLOWED_ERRORS * run[objective].standardError) / criteria[objective];
        const shortfall = (tolerance(simulate(PILOT_CYCLES, 0)) / SENSITIVITY) ** 2;
        const simulated = simulate(Math.ceil(PILOT_CYCLES * Math.max(10, 1.3 * shortfall)), 1);
        expect(tolerance(simulated)).toBeLessThan(SENSITIVITY);
        for (const [key, value] of Object.entries(criteria)) expectWithinError(simulated[key], value, key);
      });
    });
  },
);
