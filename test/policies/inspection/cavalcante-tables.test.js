import { describe, expect, test } from "vitest";
import { fixedVisit } from "../../../src/policies/fixed-visit/fixed-visit.ts";
import { alignedOpportunistic } from "../../../src/policies/inspection/aligned-opportunistic.ts";
import { hybrid, hybridOpportunistic, inspection, opportunistic } from "../../../src/policies/inspection/hybrid.ts";
import { BASE_COSTS, BASE_DEFECT, directPlan, modelOf } from "../delay-time-cases.js";

// The long figures were recomputed from the papers' integrals with SciPy.

// β₁, η₁, β₂, p, μ, mean delay, the costs of inspection, opportunity and failure; the printed Δ, K, S, T and cost rate;
// that policy's cost rate recomputed, and the least cost rate.
const TABLE_2018 = [
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.61, 2, 1.86, 3.28, 0.418, 0.417625566, 0.4175902],
  [1.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.49, 4, 2, 3.32, 0.421, 0.420617532, 0.4185426],
  [5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.97, 1, 1.83, 3.31, 0.405, 0.404864821, 0.4048602],
  [2.5, 0.4, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.34, 2, 1.85, 3.9, 0.414, 0.41382882, 0.4115117],
  [2.5, 1.6, 5, 0.1, 2, 1, 0.03, 0.5, 5, 1.38, 1, 1.68, 3.27, 0.392, 0.391664574, 0.3916641],
  [2.5, 0.8, 2, 0.1, 2, 1, 0.03, 0.5, 5, 0.32, 8, 2.56, 4.22, 0.565, 0.564855677, 0.5648546],
  [2.5, 0.8, 5, 0, 2, 1, 0.03, 0.5, 5, 1, 0, 1.65, 3.26, 0.311, 0.311380765, 0.3112905],
  [2.5, 0.8, 5, 0.2, 2, 1, 0.03, 0.5, 5, 0.52, 4, 2.15, 3.39, 0.498, 0.498398526, 0.496085],
  [2.5, 0.8, 5, 0.1, 0, 1, 0.03, 0.5, 5, 0.47, 6, 3.07, 3.07, 0.533, 0.533103169, 0.5330925],
  [2.5, 0.8, 5, 0.1, 1, 1, 0.03, 0.5, 5, 0.62, 2, 1.62, 3.01, 0.461, 0.46115316, 0.4611514],
  [2.5, 0.8, 5, 0.1, 4, 1, 0.03, 0.5, 5, 0.62, 3, 2.19, 3.79, 0.39, 0.390266948, 0.3902615],
  [2.5, 0.8, 5, 0.1, 2, 2, 0.03, 0.5, 5, 1.03, 1, 2.04, 3.88, 0.354, 0.354343203, 0.3543372],
  [2.5, 0.8, 5, 0.1, 2, 0.5, 0.03, 0.5, 5, 0.43, 3, 1.72, 3.02, 0.485, 0.485948347, 0.4859256],
  [2.5, 0.8, 5, 0.1, 2, 0, 0.03, 0.5, 5, 1, 0, 1.57, 2.67, 0.683, 0.683550297, 0.68355],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.015, 0.5, 5, 0.46, 4, 1.94, 3.28, 0.395, 0.39537368, 0.3942555],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.05, 0.5, 5, 0.99, 1, 1.84, 3.32, 0.432, 0.431636215, 0.4316358],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.25, 5, 0.56, 2, 1.59, 3.54, 0.316, 0.315801732, 0.3158011],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 1, 5, 0.48, 6, 3.12, 3.12, 0.533, 0.533417983, 0.5330924],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 2.5, 1.01, 1, 2.2, 4.85, 0.323, 0.322771473, 0.3227555],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 10, 0.31, 6, 1.85, 2.81, 0.526, 0.525789081, 0.5246648],
];

// η₁, β₁, r, p, mean delay, cost of downtime, s; the printed K and M; their cost rate, availability and mean time
// between failures recomputed, and the least cost rate. Table 2 comes first, then table 3.
const TABLES_2021 = [
  [1, 3, 0.2, 0, 2, 2, 1, 2, 7, 0.31264836, 0.988224037, 36.41136, 0.3126484],
  [1, 3, 0, 0, 2, 2, 1, 0, 6, 0.229353547, 0.992988911, 64.6514814, 0.2293535],
  [1, 3, 0.1, 0, 2, 2, 1, 2, 7, 0.28399188, 0.989291478, 41.3826201, 0.2839919],
  [1, 3, 0.2, 0, 1, 2, 1, 2, 7, 0.363988617, 0.982684275, 24.7528829, 0.3627982],
  [1, 3, 0.2, 0, 0.5, 2, 1, 1, 7, 0.414034331, 0.974824925, 17.6777934, 0.4140343],
  [2, 3, 0.2, 0, 2, 2, 1, 7, 9, 0.313507449, 0.991457125, 44.1325699, 0.3082763],
  [1, 5, 0.2, 0, 2, 2, 1, 2, 7, 0.311358475, 0.98818864, 37.0464958, 0.3113585],
  [1, 3, 0.2, 0, 2, 1, 1, 2, 7, 0.300872396, 0.988224037, 36.41136, 0.3008724],
  [1, 3, 0.2, 0, 2, 4, 1, 6, 8, 0.334941047, 0.992077902, 47.5581525, 0.3259679],
  [1, 3, 0.2, 0, 2, 2, 0.5, 6, 15, 0.345740124, 0.993997486, 38.1146933, 0.3154169],
  [1, 3, 0.2, 0, 2, 2, 2, 1, 3, 0.343167269, 0.978828363, 33.7780625, 0.3248312],
  [1, 3, 0.2, 0.2, 2, 2, 1, 2, 7, 0.330009439, 0.982845222, 32.9313447, 0.3300094],
  [1, 3, 0, 0.2, 2, 2, 1, 0, 6, 0.232273649, 0.991351301, 64.758279, 0.2322736],
  [1, 3, 0.2, 0.4, 2, 2, 1, 2, 7, 0.346959384, 0.977593785, 30.1207301, 0.3469594],
  [2, 3, 0.2, 0.4, 2, 2, 1, 4, 7, 0.34844979, 0.982042493, 35.8401972, 0.3484498],
  [2, 3, 0.2, 0.2, 2, 2, 1, 4, 7, 0.333460066, 0.986435721, 39.6778621, 0.3300982],
  [1, 3, 0.2, 0.2, 0.5, 4, 1, 2, 6, 0.497617096, 0.971566562, 20.2445606, 0.4976171],
  [1, 3, 0.2, 0.4, 0.5, 4, 1, 2, 6, 0.539524761, 0.962674163, 19.1562364, 0.5395248],
  [1, 3, 0.2, 0.2, 2, 2, 0.5, 6, 15, 0.354278153, 0.991483734, 36.0897874, 0.3274293],
  [1, 3, 0.2, 0.4, 2, 2, 0.5, 6, 15, 0.362717765, 0.988998957, 34.2891196, 0.3392391],
  [1, 3, 0.2, 0.2, 2, 2, 2, 2, 5, 0.416563292, 0.943661069, 19.2872587, 0.3576344],
  [1, 3, 0.2, 0.4, 2, 2, 2, 2, 5, 0.445961196, 0.930023281, 18.717528, 0.3890376],
];

describe("2018", () => {
  test.each(TABLE_2018.map((row, index) => [index + 1, row]))("table 2, case %i", (_, row) => {
    const [shape, scale, strongShape, weak, opportunityRate, delay, costInspection, costOpportunity, costFailure] = row;
    const [delta, K, S, T, printed, recomputed, least] = row.slice(9);
    const model = modelOf(
      `${weak}*weibull(shape=${shape},scale=${scale})+${1 - weak}*weibull(shape=${strongShape},scale=3.6)`,
      delay > 0 ? `exponential(mean=${delay})` : undefined,
    );
    const inputs = { costPreventive: 1, costFailure, costInspection, costOpportunity, opportunityRate };
    const problem = hybridOpportunistic.apply([model], inputs);
    const { costRate } = problem.evaluate({ delta, K, S, T });
    expect(costRate).toBeCloseTo(recomputed, 5);
    expect(Math.abs(costRate - printed)).toBeLessThan(0.0011);
    expect(problem.optimize({}).costRate).toBeCloseTo(least, 6);
  });

  const base = modelOf(BASE_DEFECT, "exponential(mean=1)");

  test.each([
    [hybrid, { delta: 0.47, K: 6, T: 3.07 }, 0.533103169, {}],
    [opportunistic, { S: 1.73, T: Infinity }, 0.476016895, { T: Infinity }],
    [inspection, { delta: 0.25 }, 0.581396135, {}],
    [alignedOpportunistic, { delta: 1.02, M: 2, K: 3 }, 0.426738994, { M: 2, K: 3 }],
  ])("table 3, case 1: $0.name", (policy, printed, recomputed, fix) => {
    const problem = policy.apply([base], BASE_COSTS);
    expect(problem.evaluate(printed).costRate).toBeCloseTo(recomputed, 8);
    const { decision } = problem.optimize({ fix });
    for (const [name, value] of Object.entries(printed)) expect(decision[name]).toBeCloseTo(value, 2);
  });

  test("policy 2 has a better optimum than the printed one, and beats policy 1", () => {
    const { decision, costRate } = alignedOpportunistic.apply([base], BASE_COSTS).optimize({});
    expect(decision).toMatchObject({ M: 4, K: 8 });
    const { delta } = decision;
    expect(costRate).toBeCloseTo(directPlan(base, BASE_COSTS, { delta, K: 8, S: 4 * delta, T: 8 * delta }).costRate, 7);
    expect(costRate).toBeLessThan(hybridOpportunistic.apply([base], BASE_COSTS).optimize({}).costRate - 0.007);
  });
});

describe("2021", () => {
  test.each(TABLES_2021.map((row, index) => [index < 11 ? 2 : 3, (index % 11) + 1, row]))(
    "table %i, row %i",
    (...test) => {
      const [scale, shape, weak, defaultProbability, delay, costDowntime, visitInterval, K, M] = test[2];
      const [costRate, availability, mtbf, least] = test[2].slice(9);
      const model = modelOf(
        `${weak}*weibull(shape=${shape},scale=${scale})+${1 - weak}*weibull(shape=3,scale=10)`,
        `exponential(mean=${delay})`,
      );
      const costs = { costInspection: 0.1, costPreventive: 1, costFailure: 4, costDowntime };
      const problem = fixedVisit.apply([model], { ...costs, visitInterval, defaultProbability });
      const criteria = problem.evaluate({ K, M });
      expect(criteria.costRate).toBeCloseTo(costRate, 8);
      expect(criteria.availability).toBeCloseTo(availability, 8);
      expect(criteria.mtbf).toBeCloseTo(mtbf, 6);
      expect(problem.optimize({}).costRate).toBeCloseTo(least, 6);
    },
  );
});
