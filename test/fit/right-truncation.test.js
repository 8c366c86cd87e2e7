import { expect, test } from "vitest";
import { toModel } from "../../src/distributions/model.ts";
import { diagnose } from "../../src/fit/diagnostics/diagnose.ts";
import { fitHistory } from "../../src/fit/fit-history.ts";
import { Random } from "../../src/numerics/random.ts";

/** Lives that failed between their entry and their cut-off. The others never reach the records. */
function truncated(size, drawLife) {
  const random = new Random(7);
  const rows = [];
  while (rows.length < size) {
    const [life, entry, cutoff] = [drawLife(random), rows.length % 3 ? 0 : 20, 60 + 30 * random.below(6)];
    if (life > entry && life <= cutoff) rows.push([life, entry, cutoff]);
  }
  const [lower, entry, cutoff] = [0, 1, 2].map((column) => Float64Array.from(rows, (row) => row[column]));
  return { kind: "lifetimes", lower, upper: lower, entry, cutoff, count: lower.map(() => 1) };
}

const weibull = (shape, scale) => (random) => scale * (-Math.log(random.uniform())) ** (1 / shape);
const SINGLE = truncated(300, weibull(2.5, 100));
const MIXED = truncated(300, (random) => (random.uniform() < 0.3 ? weibull(3, 25) : weibull(6, 110))(random));
const STAGED = truncated(120, (random) => weibull(5, 60)(random) + weibull(1, 30)(random));

function plainLogLikelihood({ lower, entry, cutoff }, spec) {
  const { life } = toModel(spec);
  return lower.reduce(
    (sum, age, row) => sum + Math.log(life.density(age) / (life.cdf(cutoff[row]) - life.cdf(entry[row]))),
    0,
  );
}

test.each([
  ...["weibull", "exponential", "gamma", "lognormal", "log-logistic", "gompertz", "truncated-normal"].map((model) => [
    { model },
    model === "exponential" ? truncated(300, weibull(1, 50)) : SINGLE,
  ]),
  [{ model: "weibull-mixture" }, MIXED],
  [{ model: "weibull", delay: "exponential" }, STAGED],
])("%o is the maximum of the likelihood written out plainly", (request, history) => {
  const estimate = fitHistory(history, { components: 2, ...request });
  const value = plainLogLikelihood(history, estimate.model);
  expect(estimate.logLikelihood).toBeCloseTo(value, 2);
  for (const near of [...estimate.nudged(0.3), ...estimate.nudged(-0.3)])
    expect(plainLogLikelihood(history, near)).toBeLessThan(value);
});

test("the truth lies within three standard errors, and not so when the cut-offs are dropped", () => {
  const errors = (history) => {
    const { values, covariance } = fitHistory(history, { model: "weibull", components: 2 }).coordinates;
    return Math.abs(values[1] - Math.log(100)) / Math.sqrt(covariance[1][1]);
  };
  expect(errors(SINGLE)).toBeLessThan(3);
  expect(errors({ ...SINGLE, cutoff: undefined })).toBeGreaterThan(3);
});

test("what cannot allow for a cut-off refuses or is left out", () => {
  expect(() => fitHistory(SINGLE, { model: "empirical", components: 2 })).toThrow(/cut-off/);
  const request = { model: "weibull-mixture", components: 2 };
  const { goodnessOfFit, mixtureTest } = diagnose(MIXED, fitHistory(MIXED, request), request, {
    seed: 1,
    resamples: 39,
  });
  expect([goodnessOfFit, mixtureTest]).toEqual([undefined, undefined]);
});
