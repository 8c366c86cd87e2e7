import fc from "fast-check";
import { expect, test } from "vitest";
import { compare, evaluate, InputError, optimize } from "../../../src/index.ts";
import { failureFinding } from "../../../src/policies/failure-finding/failure-finding.ts";
import { describe } from "../../../src/report/words/describe.ts";
import { empirical, model } from "../../simulation/support.js";

const COSTS = { costInspection: 20, costFailure: 300, costDowntime: 40 };
const VALVE = { model: "exponential(mean=3650)", policy: "failure-finding" };

test("an exponential life has its closed form, and SciPy's optimum", async () => {
  const tests = 1 / -Math.expm1(-73 / 3650);
  const { availability, costRate } = await evaluate({ ...VALVE, ...COSTS, at: { delta: 73 } });
  expect(availability).toBeCloseTo(3650 / (73 * tests), 10);
  expect(costRate).toBeCloseTo((20 * tests + 300 + 40 * (73 * tests - 3650)) / (73 * tests), 8);
  const best = await optimize({ ...VALVE, ...COSTS });
  expect([best.decision.delta, best.costRate]).toEqual([expect.closeTo(60.81398, 2), expect.closeTo(0.741766901, 8)]);
  expect(describe(best).join(" ")).toMatch(/against never testing at 40/);
});

test("an availability alone gives the longest interval that meets it, and no cost", async () => {
  const result = await optimize({ ...VALVE, minAvailability: 0.99 });
  const share = result.decision.delta / 3650;
  expect(-Math.expm1(-share) / share).toBeCloseTo(0.99, 9);
  expect(result).not.toHaveProperty("costRate");
  expect((await optimize({ ...VALVE, minAvailability: 0.99, step: 7 })).decision.delta).toBe(70);
  await expect(optimize(VALVE)).rejects.toThrow(InputError);
  await expect(optimize({ ...VALVE, costInspection: 1 })).rejects.toThrow(/--cost-failure, --cost-downtime/);
});

test("compare leaves it out, and fixed-visit says that it is not for hidden failures", async () => {
  const costs = { ...COSTS, model: VALVE.model, costPreventive: 10 };
  expect((await compare(costs)).ranking.map(({ policy }) => policy)).not.toContain("failure-finding");
  const visits = await optimize({ ...costs, policy: "fixed-visit", visitInterval: 100 });
  expect(describe(visits).join(" ")).toMatch(/seen at each visit.*failure-finding/);
});

test("no interval on a fine grid beats the search", () => {
  const lives = [
    ...[0.7, 3, 40].map((shape) => model(`weibull(shape=${shape},scale=1)`)),
    model("0.3*weibull(shape=9,scale=0.3)+0.7*weibull(shape=15,scale=1.2)"),
    model(empirical([0.2, 0.33, 0.5, 0.81, 0.9, 1.4])),
  ];
  const settings = [fc.constantFrom(...lives), fc.integer({ min: 1, max: 60 }), fc.constantFrom(0, 0.8, 0.97)];
  fc.assert(
    fc.property(...settings, (life, price, minAvailability) => {
      const problem = failureFinding.apply([life], { costInspection: price / 200, costFailure: 0.5, costDowntime: 4 });
      const best = problem.optimize({ minAvailability });
      const grid = Array.from({ length: 500 }, (_, step) => problem.evaluate({ delta: 0.02 * 1.01 ** step }));
      const allowed = grid.filter(({ availability }) => availability >= minAvailability);
      expect(best.availability).toBeGreaterThanOrEqual(minAvailability);
      expect(best.costRate).toBeLessThanOrEqual(Math.min(...allowed.map(({ costRate }) => costRate)) * (1 + 1e-9));
    }),
    { seed: 1, numRuns: 40 },
  );
});
