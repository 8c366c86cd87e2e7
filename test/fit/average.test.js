import { describe, expect, test } from "vitest";
import { toModel } from "../../src/distributions/model.ts";
import { fitMembers } from "../../src/fit/average/members.ts";
import { posteriorSample } from "../../src/fit/average/posterior-sample.ts";
import { Random } from "../../src/numerics/random.ts";
import { policyNamed } from "../../src/policies/list.ts";
import { simulateHistory } from "../../src/simulation/histories/simulate-history.ts";
import { simulatePolicy } from "../simulation/long-run-rates.ts";
import { expectWithinError, meanOf, model } from "../simulation/support.js";
import { fit, lifetimes, request } from "./histories.js";

const sample = (truth, size, design = {}) =>
  simulateHistory(truth, { shape: "lifetimes", size, ...design }, new Random(1));
const weightOf = ({ members }, family) =>
  members.reduce((sum, { weight, model: member }) => sum + (member.family === family ? weight : 0), 0);

describe("the draws of one member", () => {
  const AGES = [3, 5, 6, 9, 11, 14, 20, 27, 31, 44];
  /** Draws within a block share their proposals, so the error is taken between blocks. */
  function meanOverDraws(rows, family, figure) {
    const [member] = fitMembers(lifetimes(rows), request(family)).members;
    const blocks = Array.from({ length: 40 }, (_, block) => posteriorSample(member, 200, 1, new Random(1, block)));
    return meanOf(blocks.map((draws) => meanOf(draws.map(figure)).value));
  }

  test("follow the gamma posterior of an exponential's rate", () => {
    const rows = [...AGES.map((age) => [age, age]), [30, Infinity]];
    expectWithinError(
      meanOverDraws(rows, "exponential", ({ mean }) => 1 / mean),
      10 / 200,
    );
    expectWithinError(
      meanOverDraws(rows, "exponential", ({ mean }) => mean ** -2),
      (10 * 11) / 200 ** 2,
    );
  });

  test("follow the chi-square posterior of a lognormal's precision", () => {
    const logs = AGES.map(Math.log);
    const { value: middle } = meanOf(logs);
    const squares = logs.reduce((sum, log) => sum + (log - middle) ** 2, 0);
    const rows = AGES.map((age) => [age, age]);
    expectWithinError(
      meanOverDraws(rows, "lognormal", ({ sigma }) => sigma ** -2),
      9 / squares,
    );
    expectWithinError(
      meanOverDraws(rows, "lognormal", ({ mu }) => mu),
      middle,
    );
  });
});

describe("the average", () => {
  test.each([
    ["lognormal(mu=0,sigma=0.5)", "weibull"],
    ["weibull(shape=3,scale=1)", "lognormal"],
    ["0.2*weibull(shape=2,scale=0.2)+0.8*weibull(shape=5,scale=1)", "weibull"],
  ])("of many lives follows %s, and drops the %s", (truth, wrong) => {
    const size = 2000;
    const { model: average } = fit(sample(model(truth), size), "average");
    expect(average.members.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 12);
    expect(weightOf(average, wrong)).toBe(0);
    for (const share of [0.05, 0.3, 0.8]) {
      const value = toModel(average).life.cdf(model(truth).life.quantile(share));
      expectWithinError({ value, standardError: Math.sqrt((share * (1 - share)) / size) }, share);
    }
  });

  test("loses a member that other data refuse, and still has an estimate", () => {
    const lives = Array.from({ length: 30 }, (_, index) => 50 + index ** 1.5);
    const estimate = fit(lifetimes(lives.map((age) => [age, age])), "average");
    expect(weightOf(estimate.model, "weibull3")).toBeGreaterThan(0);
    // One failure before the failure-free period ends leaves that member nowhere to start.
    const other = estimate.refit(lifetimes([1, ...lives].map((age) => [age, age]))).model;
    expect(weightOf(other, "weibull3")).toBe(0);
    expect(other.members.reduce((sum, { weight }) => sum + weight, 0)).toBeCloseTo(1, 12);
  });

  test("of a repaired machine's intensities recovers the mean number of failures", () => {
    const history = sample(model("power-law(shape=2,scale=1)"), 100, { shape: "repairs", until: 2 });
    const { model: average } = fit(history, "average");
    expect(average.ofIntensities).toBe(true);
    const value = toModel(average).life.cumulativeHazard(1);
    expectWithinError({ value, standardError: Math.sqrt(1 / 100) }, 1);
  });

  test.each([
    ["age", { costPreventive: 1, costFailure: 6 }],
    ["block", { costPreventive: 1, costFailure: 6 }],
    ["minimal-repair", { costPreventive: 1, costRepair: 0.2 }],
  ])("under %s costs what the simulator finds, at a finite age", (policy, inputs) => {
    const models = [toModel(fit(sample(model("weibull(shape=3,scale=1)"), 40), "average").model)];
    const { decision, costRate } = policyNamed(policy).apply(models, inputs).optimize({});
    expect(decision.T).toBeLessThan(Infinity);
    const simulated = simulatePolicy(policy, models, inputs, decision, { cycles: 800 }, new Random(1));
    expectWithinError(simulated.costRate, costRate);
  });
});
