import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { toDistribution } from "../../src/distributions/model.ts";
import { turnbull } from "../../src/fit/empirical/turnbull.ts";
import { quantitiesOf } from "../../src/fit/quantities.ts";
import * as made from "./histories.js";

const { codes, datasetHistory, expectNear, fit, lifetimes, simulateLives, weibull } = made;
const closeTo = (values, digits) => values.map((value) => expect.closeTo(value, digits));

function errorOf(estimate, measure) {
  const value = measure(toDistribution(estimate.model));
  return Math.hypot(...estimate.nudged(1e-6).map((model) => measure(toDistribution(model)) - value)) / 1e-6;
}

describe("Kaplan–Meier", () => {
  // summary(survfit(Surv(time, event) ~ 1), times = c(1150, 3100, 8750), rmean = 8750)
  test("agrees with survfit on the fans, standard errors included", async () => {
    const estimate = fit(await datasetHistory("generator_fan"), "empirical");
    const law = toDistribution(estimate.model);
    for (const [age, survival, error, hazard] of [
      [1150, 0.9567226891, 0.02444182384, 0.04369747899],
      [3100, 0.8716724477, 0.04274344742, 0.13559025101],
      [8750, 0.7070378158, 0.09804197693, 0.33679688751],
    ]) {
      expect([law.survival(age), law.cumulativeHazard(age)]).toEqual(closeTo([survival, hazard], 9));
      expectNear(
        errorOf(estimate, (other) => other.survival(age)),
        error,
        1e-6,
      );
    }
    expectNear(
      errorOf(estimate, (other) => other.restrictedMean(8750)),
      325.6204458,
      1e-6,
    );
    expect(law.horizon).toBe(11500);
    expect(Object.keys(quantitiesOf(estimate.model, made.request("empirical")))).toEqual(["b10"]);
  });

  // survfit(Surv(c(0,0,2,3,1,4,0,5), c(3,5,5,6,2,8,7,9), c(1,1,1,0,1,1,0,1)) ~ 1)
  test("agrees with survfit under late entry", () => {
    const rows = [[3, 3], [5, 5], [5, 5, 1, 2], [6, Infinity, 1, 3], [2, 2, 1, 1], [8, 8, 1, 4], [7], [9, 9, 1, 5]];
    const { model, warnings } = fit(lifetimes(rows), "empirical");
    expect(model.times).toEqual([2, 3, 5, 8, 9]);
    expect(model.survival).toEqual(closeTo([0.75, 0.5625, 0.3375, 0.16875, 0], 12));
    expect(warnings).toEqual([]);
  });

  test("pooled directions keep the standard error of the mean", () => {
    const history = simulateLives(weibull(2, 1), 2000, "complete", 1);
    const estimate = fit(history, "empirical");
    const mean = history.lower.reduce((sum, age) => sum + age) / 2000;
    const error = Math.sqrt(history.lower.reduce((sum, age) => sum + (age - mean) ** 2, 0)) / 2000;
    expect(estimate.nudged(1)).toHaveLength(48);
    expectNear(
      errorOf(estimate, (law) => law.restrictedMean(Infinity)),
      error,
      0.01,
    );
  });

  test("a resample keeps only the atoms and the ages that it drew", () => {
    const history = lifetimes([[1, 1], [2, 2], [3, 3], [4], [5]]);
    const { model } = fit(history, "empirical").refit({ ...history, count: Float64Array.of(0.5, 0, 1, 0.5, 0) });
    expect(model).toMatchObject({ times: [1, 3], survival: [0.75, 0.25], lastAge: 4 });
    expect(() => fit(history, "empirical").refit({ ...history, count: Float64Array.of(0, 0, 0, 1, 1) })).toThrow(
      /no failures/,
    );
  });

  test("warns of an early zero and of ages that nobody watched", () => {
    const early = fit(
      lifetimes([
        [1, 1],
        [5, 5, 9, 2],
      ]),
      "empirical",
    );
    expect(early.model.times).toEqual([1]);
    expect(codes(early.warnings)).toEqual(["curve-ends-early"]);
    const [gap] = fit(lifetimes([[1, 1], [2], [8, 8, 1, 6]]), "empirical").warnings;
    expect(gap).toEqual({ code: "unwatched-ages", message: expect.stringContaining("ages 2 and 6") });
  });
});

describe("Turnbull", () => {
  test("is the isotonic regression of the cracked shares when each wheel is seen once", async () => {
    const { model, warnings } = fit(await datasetHistory("turbine_wheel"), "empirical");
    // Nelson's counts, with neighbours pooled where the share cracked falls.
    const cracked = [6 / 86, 7 / 73, 5 / 30, 18 / 81, 6 / 13, 43 / 74, 21 / 36];
    expect(model.times).toEqual([1000, 1800, 2200, 2600, 3400, 3800, 4600]);
    expect(model.survival).toEqual(
      closeTo(
        cracked.map((share) => 1 - share),
        7,
      ),
    );
    expect(codes(warnings)).toEqual(["failures-in-intervals"]);
  });

  test("has binomial errors when all parts share their inspections", async () => {
    const estimate = fit(await datasetHistory("turbine_part_cracks"), "empirical");
    const share = 33 / 167;
    expect(toDistribution(estimate.model).cdf(902)).toBeCloseTo(share, 8);
    expectNear(
      errorOf(estimate, (law) => law.cdf(902)),
      Math.sqrt((share * (1 - share)) / 167),
      1e-5,
    );
  });

  test("is Kaplan–Meier on exact rows", () => {
    const history = simulateLives(weibull(2, 1), 60, "late entry", 1);
    const [{ times, hazards }, { model }] = [turnbull(history), fit(history, "empirical")];
    expect(times).toEqual(model.times);
    expect(hazards).toEqual(
      closeTo(
        model.cumulativeHazard.map((sum, atom) => sum - (model.cumulativeHazard[atom - 1] ?? 0)),
        7,
      ),
    );
  });

  test("no mass moved to any age raises the likelihood", () => {
    const property = fc.property(fc.nat(), fc.integer({ min: 15, max: 60 }), (seed, size) => {
      const history = simulateLives(weibull(1.5, 1), size, "mixed", seed);
      const { lower, upper, entry } = history;
      const { model, warnings } = fit(history, "empirical");
      fc.pre(!codes(warnings).includes("curve-ends-early"));
      const law = toDistribution(model);
      const from = lower.map((age, row) => (age === upper[row] ? age * (1 - 1e-9) : age));
      const above = (age) => (age < Infinity ? law.survival(age) : 0);
      for (const age of [...upper.filter(Number.isFinite), ...entry.filter(Boolean), 1e9]) {
        const slope = from.reduce((sum, start, row) => {
          const inside = start < age && age <= upper[row] ? 1 / (above(start) - above(upper[row])) : 0;
          return sum + inside - (age > entry[row] ? 1 / above(entry[row]) : 0);
        }, 0);
        expect(slope).toBeLessThan(1e-4);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 40 });
  });
});

describe("the mean cumulative function", () => {
  test("adds failures over machines at risk, with Poisson errors", () => {
    const fleet = made.repairs([
      { end: 10, failures: [2, 6, 6] },
      { end: 5, failures: [2] },
      { start: 4, end: 9, failures: [9] },
    ]);
    const estimate = fit(fleet, "empirical");
    expect(estimate.model).toMatchObject({ times: [2, 6, 9], cumulativeHazard: [1, 2, 2.5], lastAge: 10 });
    expectNear(
      errorOf(estimate, (law) => law.cumulativeHazard(9)),
      Math.sqrt(5 / 4),
      1e-6,
    );
    expect(estimate.refit({ ...fleet, count: Float64Array.of(0, 1, 2) }).model.cumulativeHazard).toEqual([1, 2]);
    expect(quantitiesOf(estimate.model, made.request("empirical"))).toEqual({});
  });

  // sum(sapply(failures[failures <= 400], function(age) 1 / sum(ends >= age)))
  test("agrees with R on the valve seats", async () => {
    const { model } = fit(await datasetHistory("valve_seat", "repairs"), "empirical");
    expect(toDistribution(model).cumulativeHazard(400)).toBeCloseTo(0.6585365854, 9);
  });
});
