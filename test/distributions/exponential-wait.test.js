import { expect, test } from "vitest";
import { toDistribution, toModel } from "../../src/distributions/model.ts";

// A gamma stage and an exponential one of the same scale add up to a gamma law of one more shape.
test.each([0.4, 1, 7, 300])("an exponential wait after a gamma stage of shape %d", (shape) => {
  const delay = { family: "exponential", mean: 2 };
  const { life } = toModel({ family: "delay-time", defect: { family: "gamma", shape, scale: 2 }, delay });
  const exact = toDistribution({ family: "gamma", shape: shape + 1, scale: 2 });
  for (const age of [1e-4, 0.05, 0.5, 0.99, 1 - 1e-5].map((level) => exact.quantile(level))) {
    for (const name of ["cdf", "survival", "density", "restrictedMean"]) {
      expect(life[name](age) / exact[name](age), `${name} at ${age}`).toBeCloseTo(1, 7);
    }
  }
  expect(life.restrictedMean(Infinity)).toBeCloseTo(2 * shape + 2, 9);
});
