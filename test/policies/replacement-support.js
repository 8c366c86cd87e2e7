import fc from "fast-check";
import { expect } from "vitest";
import { toModel } from "../../src/distributions/model.ts";
import { parseDistribution } from "../../src/distributions/stated.ts";

const specOf = (law) => (typeof law === "string" ? parseDistribution(law, "--model") : law);

/** A model from stated text or a spec, with an optional delay. */
export function modelOf(life, delay) {
  return toModel(delay ? { family: "delay-time", defect: specOf(life), delay: specOf(delay) } : specOf(life));
}

/** The step curve of these failure ages, with `running` more parts still at work at `lastAge`. */
export function stepCurve(ages, running = 0, lastAge = Math.max(...ages)) {
  const times = [...new Set(ages)].sort((a, b) => a - b);
  const atRisk = (age) => running + ages.filter((other) => other >= age).length;
  const failing = (age) => ages.filter((other) => other === age).length;
  let hazard = 0;
  return {
    family: "empirical",
    times,
    survival: times.map((age) => (atRisk(age) - failing(age)) / (ages.length + running)),
    cumulativeHazard: times.map((age) => (hazard += failing(age) / atRisk(age))),
    lastAge,
  };
}

export const WEAK_AND_STRONG = "0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)";

export function expectNear(actual, expected, relative) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    relative * Math.abs(expected),
  );
}

export const codesOf = (warnings) => warnings.map(({ code }) => code);

/** Evenly spread in the logarithm. */
export const between = (low, high) => fc.noBias(fc.nat(1000)).map((step) => low * (high / low) ** (step / 1000));

const family = fc.oneof(
  fc.tuple(between(0.2, 50), between(0.2, 5)).map(([shape, scale]) => `weibull(shape=${shape},scale=${scale})`),
  fc.tuple(between(0.2, 50), between(0.1, 1)).map(([shape, scale]) => `gamma(shape=${shape},scale=${scale})`),
  between(0.05, 2).map((sigma) => `lognormal(mu=0,sigma=${sigma})`),
  between(0.1, 2).map((sigma) => `truncated-normal(mu=1,sigma=${sigma})`),
);

/** The text of one family, or of a mixture of two. */
export const anyLife = fc.oneof(
  family,
  fc.tuple(between(0.02, 0.9), family, family).map(([weight, a, b]) => `${weight}*${a}+${1 - weight}*${b}`),
);

export function geometric(from, to, count) {
  return Array.from({ length: count }, (_, index) => from * (to / from) ** (index / (count - 1)));
}
