import { describe, expect, test } from "vitest";
import { Outcome } from "../../src/data/history.js";
import { EstimationError } from "../../src/core/errors.js";
import { Random } from "../../src/numerics/random.js";
import { simulateHistory } from "../../src/simulation/histories/simulate-history.js";
import { redrawFailures } from "../../src/simulation/histories/nhpp.js";
import { empirical, expectWithinError, law, meanOf, model } from "./support.js";

const SIZE = 20_000;
const simulate = (life, design) => simulateHistory(life, { size: SIZE, ...design }, new Random(1));
const shareOf = (values, holds) => meanOf(Array.from(values, (value, row) => Number(holds(value, row))));

const MEMORYLESS = model("exponential(mean=1)");
const TWO_STAGES = model("exponential(mean=1)", "exponential(mean=1)");

describe("lives", () => {
  test("censoring at twice the rate of failure leaves a third to fail", () => {
    const { upper } = simulate(MEMORYLESS, { shape: "lifetimes", censoring: law("exponential(mean=0.5)") });
    expectWithinError(shareOf(upper, Number.isFinite), 1 / 3);
  });

  test("late entry sees only survivors, and watches each for the same time", () => {
    const { lower, upper, entry } = simulate(MEMORYLESS, { shape: "lifetimes", entry: MEMORYLESS.life, until: 1 });
    expect(lower.every((age, row) => age > entry[row] && age <= entry[row] + 1)).toBe(true);
    expectWithinError(meanOf(entry), 0.5);
    expectWithinError(shareOf(upper, Number.isFinite), 1 - Math.exp(-1));
  });

  test("an entry that no life reaches is refused", () => {
    const entry = law("weibull(shape=50,scale=100)");
    expect(() => simulate(MEMORYLESS, { shape: "lifetimes", entry })).toThrow(/--entry/);
  });

  test("intervals end at an inspection or at the end of observation", () => {
    const { lower, upper } = simulate(MEMORYLESS, { shape: "intervals", inspectEvery: 1, until: 2.5 });
    const seen = new Set(Array.from(lower, (age, row) => `${age} to ${upper[row]}`));
    expect(seen).toEqual(new Set(["0 to 1", "1 to 2", "2 to 2.5", "2.5 to Infinity"]));
    expectWithinError(
      shareOf(lower, (age) => age === 1),
      Math.exp(-1) - Math.exp(-2),
    );
  });

  test("a failure at exactly an inspection is seen there", () => {
    const { upper } = simulate(model(empirical([2.1])), { size: 1, shape: "intervals", inspectEvery: 0.7 });
    expect(upper[0]).toBeCloseTo(2.1, 12);
  });

  test("onsets", () => {
    const { onset, failed } = simulate(TWO_STAGES, { shape: "onsets", until: 1 });
    expectWithinError(shareOf(onset, Number.isFinite), 1 - Math.exp(-1));
    expectWithinError(meanOf([...failed]), 1 - 2 * Math.exp(-1));
  });

  test("inspections", () => {
    const { lastClear, time, outcome } = simulate(TWO_STAGES, { shape: "inspections", inspectEvery: 1, until: 2.5 });
    expect(time.every((age, row) => lastClear[row] === Math.ceil(age) - 1)).toBe(true);
    expectWithinError(
      shareOf(outcome, (end) => end === Outcome.defectFound),
      Math.exp(-1) + Math.exp(-2),
    );
    expectWithinError(
      shareOf(outcome, (end) => end === Outcome.running),
      1.5 * Math.exp(-2.5),
    );
  });

  test("a censored curve is never extended", () => {
    const censored = model(empirical([1, 2], 2, 3));
    expectWithinError(shareOf(simulate(censored, { shape: "lifetimes", until: 3 }).upper, Number.isFinite), 0.5);
    expect(() => simulate(censored, { shape: "lifetimes" })).toThrow(EstimationError);
    expect(() => simulate(censored, { shape: "inspections", inspectEvery: 1 })).toThrow(EstimationError);
    expect(() => simulate(censored, { shape: "repairs", until: 4 })).toThrow(EstimationError);
  });
});

describe("repairs", () => {
  /** Failures per machine by that age, with the error of a Poisson count. */
  function failuresBy({ count, failures }, age) {
    const machines = count.reduce((sum, each) => sum + each, 0);
    const weights = failures.time.map((time, at) => (time <= age ? failures.count[at] * count[failures.spell[at]] : 0));
    const total = weights.reduce((sum, each) => sum + each, 0);
    return { value: total / machines, standardError: Math.sqrt(total) / machines };
  }

  test.each([
    ["power-law(shape=2,scale=1)", 1, 4],
    ["exponential(mean=0.5)", 2, 4],
    ["gamma(shape=2,scale=1)", 1 - Math.log(2), 2 - Math.log(3)],
    ["0.5*weibull(shape=0.2,scale=1)+0.5*weibull(shape=0.2,scale=1)", 1, 2 ** 0.2],
    [empirical([0.5, 1, 1.5], 1, 2), 1 / 4 + 1 / 3, 1 / 4 + 1 / 3 + 1 / 2],
  ])("the mean number of failures is the cumulative hazard of %j", (life, byOne, byTwo) => {
    const history = simulate(model(life), { size: 8000, shape: "repairs", until: 2 });
    expectWithinError(failuresBy(history, 1), byOne);
    expectWithinError(failuresBy(history, 2), byTwo);
  });

  test("a redraw keeps the spells, and counts each failure of a row's many machines once", () => {
    const spells = { kind: "repairs", start: Float64Array.of(1, 0), end: Float64Array.of(2, 9) };
    const history = redrawFailures(
      { ...spells, count: Float64Array.of(5000, 0) },
      law("weibull(shape=2,scale=1)"),
      new Random(1),
    );
    expect(history).toMatchObject(spells);
    expect(history.failures.time.every((age) => age > 1 && age <= 2)).toBe(true);
    expectWithinError(failuresBy(history, 2), 3);
  });

  test("observation must end, and before the failures are too many", () => {
    expect(() => simulate(MEMORYLESS, { shape: "repairs" })).toThrow(/--until/);
    expect(() => simulate(MEMORYLESS, { shape: "repairs", until: 1e6 })).toThrow(/20,000,000/);
  });
});
