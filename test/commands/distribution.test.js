import { expect, test } from "vitest";
import { distribution, EstimationError, fit, InputError } from "../../src/node/index.ts";

test("a stated life gives R's values", () => {
  const life = distribution("weibull(shape=2.5,scale=2)");
  expect(life.survival(0.5)).toBeCloseTo(1 - 0.0307667655236559, 14); // pweibull(.5, 2.5, 2)
  expect(life.cumulativeHazard(2)).toBe(1);
  expect(life.hazard(2)).toBeCloseTo(1.25, 14);
  expect(life.density(2)).toBeCloseTo(1.25 / Math.E, 14);
  expect(life.quantile(1 - 1 / Math.E)).toBeCloseTo(2, 14);
  expect(life.mean).toBeCloseTo(1.77452763500615, 12); // 2 * gamma(1.4)
});

test.each([
  ["weibull(shape=0.5,scale=2)", Infinity],
  ["weibull(shape=1,scale=2)", 0.5],
  ["weibull(shape=2,scale=2)", 0],
  ["gompertz(shape=0.1,scale=2)", 0.05],
])("the hazard of %s at age 0 is its limit", (model, limit) => {
  expect(distribution(model).hazard(0)).toEqual(limit === Infinity ? limit : expect.closeTo(limit, 12));
});

test("it takes a fit, its model, or a saved file, and adds the stages of a delay-time model", async () => {
  const result = await fit("datasets/generator_fan.csv");
  expect(distribution(result).mean).toBe(result.meanLife);
  expect(distribution(result.model).quantile(0.1)).toBe(result.b10);
  const [defect, delay] = [1, 1].map((mean) => ({ family: "exponential", mean }));
  expect(distribution({ family: "delay-time", defect, delay }).survival(1)).toBeCloseTo(2 / Math.E, 9);
  expect(distribution("test/distributions/saved/version-1-empirical.json").survival(1)).toBe(0.75);
});

test("what is unknown or meaningless is refused", async () => {
  const curve = distribution(await fit("datasets/generator_fan.csv", { model: "empirical", ci: "none" }));
  for (const ask of [() => curve.survival(1e5), () => curve.mean, () => curve.quantile(0.9), () => curve.hazard(1)]) {
    expect(ask).toThrow(EstimationError);
  }
  for (const ask of [
    () => distribution("weibull"),
    () => distribution(),
    () => curve.survival(NaN),
    () => curve.quantile(2),
  ]) {
    expect(ask).toThrow(InputError);
  }
});
