import { expect, test } from "vitest";
import { Bootstrap } from "../../src/inference/bootstrap/bootstrap.ts";
import { fittedModelOf } from "../../src/inference/fitted-model.ts";
import { coverage, evaluate, fit, optimize, renderReport, simulate } from "../../src/node/index.ts";
import { describe } from "../../src/report/words/describe.ts";
import { lifetimes, request } from "../fit/histories.js";

const AGE = { policy: "age", costPreventive: 1, costFailure: 8, resamples: 99, threads: 1 };
const BATHTUB = "0.25*weibull(shape=0.7,scale=100)+0.75*weibull(shape=6,scale=1000)";
const { table: lives } = await simulate({ model: "gamma(shape=5,scale=200)", size: 40 });

test("its advice and intervals are free of the units of time and money, and survive saving", async () => {
  const rows = lives.trim().split("\n").slice(1);
  const timed = (factor) => rows.map((row) => ({ time: parseFloat(row) * factor }));
  const plain = await optimize(timed(1), { ...AGE, model: "average" });
  const scaled = await optimize(timed(3600), { ...AGE, model: "average", costPreventive: 50, costFailure: 400 });
  expect(plain.intervals.T.auto.method).toBe("averaged");
  for (const end of ["lower", "upper"]) {
    expect(scaled.intervals.T.auto[end] / plain.intervals.T.auto[end] / 3600).toBeCloseTo(1, 3);
    expect(scaled.intervals.saving.auto[end]).toBeCloseTo(plain.intervals.saving.auto[end], 3);
  }
  const saved = JSON.parse(JSON.stringify(await fit(timed(1), { model: "average", ci: "none" })));
  expect((await optimize({ ...AGE, model: saved })).decision.T).toBeCloseTo(plain.decision.T, 6);
  const page = await renderReport(plain);
  expect(page).toContain("Would choose");
});

test("a draw is the same however the draws are divided", () => {
  const history = lifetimes([2, 3, 3.5, 4, 4.4, 5, 5.5, 6, 7, 9].map((age) => [age, age]));
  const question = { kind: "policy", policy: "age", inputs: AGE, search: {}, saving: true };
  const settings = { choices: ["auto"], level: 0.9, resamples: 220, seed: 1, trial: 0, edition: 2 };
  const draws = (from, to) =>
    new Bootstrap([fittedModelOf({ history, request: request("average") })], question, settings).replicate(
      "averaged",
      from,
      to,
    ).table;
  const [whole, tail] = [draws(0, 220), draws(190, 220)];
  expect(whole.slice(-tail.length)).toEqual(tail);
});

test("auto keeps its family, and its intervals allow for the others", async () => {
  const chosen = await optimize(lives, { ...AGE, model: "auto" });
  const named = await optimize(lives, { ...AGE, model: chosen.model.family });
  expect(chosen.decision).toEqual(named.decision);
  expect(chosen.intervals.T.auto.method).toBe("averaged");
  expect(describe(named).join()).toMatch(/intervals assume/);
  expect(describe(chosen).join()).not.toMatch(/intervals assume/);
});

test("the first line gives the average's advice where the Weibull's is materially wrong, and only there", async () => {
  const firstLine = async (truth) => {
    const { table } = await simulate({ model: truth, size: 400 });
    const result = await optimize(table, AGE);
    return [describe(result)[0], result.byAverage];
  };
  const [misled, byAverage] = await firstLine(BATHTUB);
  expect(misled).toMatch(/--model average/);
  const truly = async (at) => (await evaluate({ ...AGE, model: BATHTUB, at })).costRate;
  expect(await truly(byAverage.decision)).toBeLessThan(1.05 * (await optimize({ ...AGE, model: BATHTUB })).costRate);
  expect(await firstLine("weibull(shape=3,scale=1000)")).toEqual([
    expect.stringMatching(/^Replace each part/),
    undefined,
  ]);
});

test("the regret of a wrong family tends to the excess cost of the age that it settles on", async () => {
  const { regret } = await coverage({ ...AGE, truth: BATHTUB, size: 2000, trials: 5, resamples: 39 });
  const { table } = await simulate({ model: BATHTUB, size: 20_000 });
  const { decision } = await optimize(table, { ...AGE, ci: "none" });
  const [wrong, best] = [
    await evaluate({ ...AGE, model: BATHTUB, at: decision }),
    await optimize({ ...AGE, model: BATHTUB }),
  ];
  expect(regret.median).toBeCloseTo(wrong.costRate / best.costRate - 1, 1);
  expect(regret.median).toBeGreaterThan(0.1);
  expect(regret.p90).toBeGreaterThanOrEqual(regret.median);
});
