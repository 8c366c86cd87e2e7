import { expect } from "vitest";
import { toModel } from "../../src/distributions/model.js";
import { parseDistribution } from "../../src/distributions/stated.js";
import { normalQuantile } from "../../src/numerics/normal.js";

/** The folder makes fewer than 1,000 comparisons. With right answers, all pass under 999 seeds in 1,000 (Bonferroni). */
export const ALLOWED_ERRORS = -normalQuantile(0.001 / 1000 / 2);

export function expectWithinError({ value, standardError }, expected, label = "") {
  // The second term is for figures with no randomness in them.
  const tolerance = ALLOWED_ERRORS * standardError + 1e-9 * Math.abs(expected);
  expect(Math.abs(value - expected), `${label} simulated ${value}, expected ${expected}`).toBeLessThanOrEqual(
    tolerance,
  );
}

export function meanOf(values) {
  const value = values.reduce((sum, each) => sum + each, 0) / values.length;
  const squares = values.reduce((sum, each) => sum + (each - value) ** 2, 0);
  return { value, standardError: Math.sqrt(squares) / values.length };
}

/** The curve of these failures and of `running` more parts that were last seen working at `lastAge`. */
export function empirical(times, running = 0, lastAge = times.at(-1)) {
  const size = times.length + running;
  let hazard = 0;
  return {
    family: "empirical",
    times,
    survival: times.map((_, earlier) => (size - earlier - 1) / size),
    cumulativeHazard: times.map((_, earlier) => (hazard += 1 / (size - earlier))),
    lastAge,
  };
}

export function spec(stage) {
  return typeof stage === "string" ? parseDistribution(stage, "--model") : stage;
}

export function model(defect, delay) {
  return toModel(delay ? { family: "delay-time", defect: spec(defect), delay: spec(delay) } : spec(defect));
}

export function law(stage) {
  return model(stage).life;
}
