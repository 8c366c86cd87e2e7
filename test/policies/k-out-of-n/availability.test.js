import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError } from "../../../src/core/errors.ts";
import { systemLife } from "../../../src/policies/k-out-of-n/system-life.ts";
import { overhaul } from "../../../src/policies/k-out-of-n/overhaul.ts";
import { repairCrews } from "../../../src/policies/k-out-of-n/repair-crews.ts";
import { anyLife, between, codesOf, expectNear, geometric, modelOf, stepCurve } from "../replacement-support.js";

const EXPONENTIAL = "exponential(mean=1)";
const lifeOf = (life, units, required, stressExponent = 0) =>
  systemLife(modelOf(life), { units, required, stressExponent });

describe("the life of a group", () => {
  test("two of three survive with chance 3R² − 2R³, on any life", () => {
    for (const life of ["weibull(shape=0.2,scale=1)", "lognormal(mu=0,sigma=1)", stepCurve([0.3, 1, 2, 40])]) {
      for (const age of [0.01, 1, 30]) {
        const R = modelOf(life).life.survival(age);
        expectNear(lifeOf(life, 3, 2).survival(age), 3 * R ** 2 - 2 * R ** 3, 1e-12);
      }
    }
  });

  test.each([0.2, 1, 50])("a series of Weibull units of shape %d is Weibull", (shape) => {
    const group = lifeOf(`weibull(shape=${shape},scale=1)`, 1000, 1000);
    const { life } = modelOf(`weibull(shape=${shape},scale=${1000 ** (-1 / shape)})`);
    const median = life.quantile(0.5);
    expectNear(group.restrictedMean(Infinity), life.restrictedMean(Infinity), 1e-8);
    expectNear(group.density(median), life.density(median), 1e-9);
  });

  test.each([
    [3, 2, 0],
    [100000, 50000, 0],
    [5, 1, 0.5],
    [6, 2, 1],
    [60, 2, 4],
  ])(
    "the mean of %d exponential units, %d required, at exponent %d is that of its stages",
    (units, required, exponent) => {
      let mean = 0;
      for (let working = required; working <= units; working++) mean += (working / required) ** exponent / working;
      expectNear(lifeOf(EXPONENTIAL, units, required, exponent).restrictedMean(Infinity), mean, 1e-8);
    },
  );

  test("stages and the binomial agree as load sharing vanishes", () => {
    const [staged, independent] = [1e-12, 0].map((exponent) => lifeOf(EXPONENTIAL, 7, 3, exponent));
    for (const age of [0.01, 0.7, 5]) {
      for (const name of ["cdf", "survival", "density", "restrictedMean"])
        expectNear(staged[name](age), independent[name](age), 1e-8);
    }
  });

  test("more required than there are is refused", () => {
    expect(() => overhaul.apply([modelOf(EXPONENTIAL)], { units: 2, required: 3 })).toThrow(InputError);
  });
});

describe("overhaul", () => {
  const shinde = (timeRepair, life = "exponential(mean=1000)") =>
    overhaul.apply([modelOf(life)], { units: 3, required: 2, stressExponent: 1, timePreventive: 2, timeRepair });

  test("the interval solves Shinde's equation 31", () => {
    const { decision, availability } = shinde(20).optimize({});
    const x = (2 * decision.T) / 1000;
    expectNear(8 * x + 9 * Math.exp(-x), 10, 1e-9);
    expectNear(availability, 0.985636239, 1e-8);
  });

  test("a service factor under 2 means no overhauls (equation 30)", () => {
    expect(shinde(3).optimize({})).toMatchObject({
      decision: { T: Infinity },
      availability: expect.closeTo(1000 / 1003, 12),
    });
  });

  test("an availability out of reach names the best", () => {
    expect(() => shinde(20).optimize({ minAvailability: 0.99 })).toThrow(/the best is 0\.9856.* at T = 340/);
  });

  test("load sharing warns of a life that is far from exponential", () => {
    expect(shinde(20, "weibull(shape=1.1,scale=1000)").remarks({ T: 1 })).toEqual([]);
    expect(codesOf(shinde(20, "weibull(shape=2,scale=1000)").remarks({ T: 1 }))).toEqual(["not-exponential"]);
  });

  test("a censored curve serves independent units up to its end, but has no mean for load sharing", () => {
    const curve = stepCurve([10, 11], 2, 15);
    const group = overhaul.apply([modelOf(curve)], { units: 2, required: 1, timePreventive: 1, timeRepair: 17 });
    expect(group.optimize({})).toMatchObject({ decision: { T: 10 }, availability: expect.closeTo(10 / 12, 12) });
    expect(() => group.evaluate({ T: 16 })).toThrow(EstimationError);
    expect(() => shinde(20, curve).optimize({})).toThrow(/mean life is unknown/);
  });

  test("nothing fails before the shortest delay, though failures start steeply there", () => {
    const model = modelOf("weibull(shape=0.5,scale=1)", stepCurve([0.1, 0.2, 0.3, 0.7]));
    const group = overhaul.apply([model], { units: 3, timePreventive: 0.1, timeRepair: 0.6 });
    expect(group.evaluate({ T: 0.1 })).toEqual({ availability: expect.closeTo(0.5, 10), mtbf: Infinity });
    for (const age of [0.1001, 0.2, 0.3000001]) {
      expectNear(
        systemLife(model, { units: 3, required: 3, stressExponent: 0 }).survival(age),
        model.life.survival(age) ** 3,
        1e-6,
      );
    }
  });

  test("no interval beats the optimum", () => {
    const check = (life, required, spare, stressExponent, timePreventive) => {
      const inputs = { units: required + spare, required, stressExponent, timePreventive, timeRepair: 1 };
      const group = overhaul.apply([modelOf(life)], inputs);
      const most = Math.max(...geometric(0.01, 100, 100).map((T) => group.evaluate({ T }).availability));
      expect(group.optimize({}).availability).toBeGreaterThanOrEqual(most * (1 - 2e-9));
    };
    const inputs = [fc.integer({ min: 1, max: 4 }), fc.nat(4), fc.constantFrom(0, 0, 0.5, 2), between(0.01, 1)];
    fc.assert(fc.property(anyLife, ...inputs, check), { seed: 1, numRuns: 60 });
  });
});

describe("repair crews", () => {
  const group = (units, required, timeRepair, stressExponent, life = EXPONENTIAL) =>
    repairCrews.apply([modelOf(life)], { units, required, timeRepair, stressExponent });

  // Shinde's tables 2 and 3 as exact fractions, for one and then two of three units.
  test.each([
    [0, 1, 1, 5 / 8, 2 / 5],
    [1, 1, 1, 3 / 4, 3 / 7],
    [1, 2, 1, 10 / 11, 3 / 5],
    [1, 3, 1, 15 / 16, 3 / 5],
    [2, 1, 1, 9 / 10, 7 / 15],
    [0, 3, 1, 7 / 8, 4 / 7],
    [0, 1, 0.5, 16 / 19, 5 / 8],
    [1, 2, 0.5, 52 / 53, 4 / 5],
    [2, 1, 0.5, 58 / 59, 5 / 7],
  ])("exponent %d, %d crews, repair time %d", (exponent, crews, timeRepair, one, two) => {
    expectNear(group(3, 1, timeRepair, exponent).evaluate({ crews }).availability, one, 1e-12);
    expectNear(group(3, 2, timeRepair, exponent).evaluate({ crews }).availability, two, 1e-12);
  });

  test("the fewest crews that meet a target, or else that do best", () => {
    const crewsFor = (minAvailability) => group(3, 1, 1, 1).optimize({ minAvailability }).decision.crews;
    expect([0.75, 0.76, 0.92, undefined].map(crewsFor)).toEqual([1, 2, 3, 3]);
    expect(() => crewsFor(0.95)).toThrow(/the best is 0\.9375, with 3 crews/);
    expect(() => group(3, 1, 1, 1).optimize({ fix: { crews: 1 }, minAvailability: 0.9 })).toThrow(
      /0\.75, with 1 crew\./,
    );
    expect(() => group(3, 1, 1, 1).evaluate({ crews: 1.5 })).toThrow(InputError);
  });

  test("a large group does not overflow", () => {
    // Overloaded, it hovers at its limit: up for 1 / 90,000 of a life, then down for a repair by one of its crews.
    const large = group(100000, 90000, 0.01, 1);
    expectNear(large.evaluate({ crews: 90 }).availability, 0.1, 1e-9);
    expect(large.optimize({ minAvailability: 0.5 }).decision.crews).toBe(450);
  });

  test("a lone unit runs for its mean life between failures", () => {
    const lone = group(1, 1, 0.5, 0, "gamma(shape=4,scale=2)");
    expect(lone.optimize({})).toMatchObject({ availability: expect.closeTo(8 / 8.5, 12), mtbf: expect.closeTo(8, 10) });
    expect(codesOf(lone.remarks({ crews: 1 }))).toEqual(["not-exponential"]);
  });
});
