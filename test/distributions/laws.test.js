import { describe, expect, test } from "vitest";
import { toDistribution, toModel } from "../../src/distributions/model.ts";
import { parseDistribution } from "../../src/distributions/stated.ts";
import { integrate } from "../../src/numerics/quadrature.ts";
import { Random } from "../../src/numerics/random.ts";

const spec = (text) => (typeof text === "string" ? parseDistribution(text, "--model") : text);
const law = (text) => toDistribution(spec(text));
const sum = (defect, delay) => toModel({ family: "delay-time", defect: spec(defect), delay: spec(delay) }).life;
const steps = { family: "empirical", times: [1, 3], survival: [0.75, 0], cumulativeHazard: [0.25, 1.25], lastAge: 3 };

test("each family agrees with R", () => {
  expect(law("weibull(shape=2.5,scale=2)").cdf(0.5)).toBeCloseTo(0.0307667655236559, 14); // pweibull(.5, 2.5, 2)
  expect(law("gamma(shape=0.3,scale=1)").cdf(2)).toBeCloseTo(0.977974019172853, 13); // pgamma(2, .3)
  expect(law("lognormal(mu=1,sigma=0.4)").cdf(3)).toBeCloseTo(0.597364287152005, 13); // plnorm(3, 1, .4)
  // (pnorm(1, 2, 3) - pnorm(0, 2, 3)) / pnorm(0, 2, 3, lower.tail = FALSE)
  expect(law("truncated-normal(mu=2,sigma=3)").cdf(1)).toBeCloseTo(0.15645168578124, 13);
  // pgamma(900, 9, lower.tail = FALSE, log.p = TRUE), where survival itself underflows
  expect(law("gamma(shape=9,scale=1)").cumulativeHazard(900)).toBeCloseTo(856.176526197183, 6);
});

describe.each([
  ...[
    "weibull(shape=0.2,scale=1e6)",
    "weibull(shape=50,scale=1e-4)",
    "exponential(mean=3)",
    "gamma(shape=0.4,scale=7)",
    "gamma(shape=3000,scale=1)",
    "lognormal(mu=9,sigma=1.5)",
    "truncated-normal(mu=9080,sigma=3027)",
    "truncated-normal(mu=-4,sigma=2)",
    "log-logistic(shape=4,scale=300)",
    "gompertz(shape=1e-9,scale=2)",
    "gompertz(shape=5,scale=2)",
    "0.1*weibull(shape=2.5,scale=0.8)+0.9*lognormal(mu=2,sigma=0.2)",
  ].map((text) => [text, law(text)]),
  ["a Weibull plus a singular Weibull", sum("weibull(shape=3,scale=10)", "weibull(shape=0.5,scale=1)")],
  ["a step curve plus an exponential", sum(steps, "exponential(mean=2)")],
])("%s", (_name, life) => {
  test("its functions agree with one another", () => {
    for (const probability of [1e-5, 0.1, 0.5, 0.99]) {
      const age = life.quantile(probability);
      expect(life.cdf(age) / probability).toBeCloseTo(1, 6);
      expect(Math.exp(-life.cumulativeHazard(age))).toBeCloseTo(life.survival(age), 6);
      const breaks = life.landmarks();
      expect(integrate((t) => life.density(t), 0, age, breaks)).toBeCloseTo(probability, 5);
      expect(integrate((t) => life.survival(t), 0, age, breaks) / life.restrictedMean(age)).toBeCloseTo(1, 5);
    }
    expect(
      [life.cdf(0), life.restrictedMean(0), life.survival(Infinity), life.density(Infinity)].map(Math.abs),
    ).toEqual([0, 0, 0, 0]);
  });

  test("its draws follow its cdf", () => {
    const [draw, size, age] = [life.sampler(new Random(1)), 4000, life.quantile(0.3)];
    const share = Array.from({ length: size }, draw).filter((value) => value <= age).length / size;
    expect(Math.abs(share - 0.3)).toBeLessThan(4 * Math.sqrt(0.21 / size));
  });
});

test.each([
  [0.3, 0.5],
  [9, 0.4],
  [1, 200],
])("gammas of shapes %d and %d add up to a gamma", (first, second) => {
  const added = sum(`gamma(shape=${first},scale=5)`, `gamma(shape=${second},scale=5)`);
  const exact = law(`gamma(shape=${first + second},scale=5)`);
  for (const age of [0.01, 0.5, 0.999].map((probability) => exact.quantile(probability))) {
    expect(added.cdf(age)).toBeCloseTo(exact.cdf(age), 6);
    expect(added.restrictedMean(age) / exact.restrictedMean(age)).toBeCloseTo(1, 6);
  }
});

test("a failure at exactly an age counts, and two step curves add atom by atom", () => {
  const curve = law(steps);
  expect([curve.cdf(0.999), curve.cdf(1), curve.restrictedMean(2), curve.restrictedMean(Infinity)]).toEqual([
    0, 0.25, 1.75, 2.5,
  ]);
  const { times, masses } = sum(steps, steps).atoms;
  expect([[...times], [...masses]]).toEqual([
    [2, 4, 6],
    [1 / 16, 6 / 16, 9 / 16],
  ]);
});

test("a curve that ends censored says where its knowledge ends", () => {
  const curve = law({ ...steps, survival: [0.75, 0.25], lastAge: 4 });
  expect([curve.horizon, curve.quantile(0.9)]).toEqual([4, Infinity]);
});
