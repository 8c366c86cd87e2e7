import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { evaluate, fit, optimize } from "../../src/index.ts";
import { shareAlong, tickFormat, ticksOf } from "../../src/report/charts/axes.ts";
import { textWidth } from "../../src/report/charts/text.ts";
import { renderPlots } from "../../src/report/render.ts";
import { monteCarloRange } from "../../src/report/sections/coverage.ts";
import { weibullAges } from "./cases.js";
import { dataset, expectSoundReport, readBack } from "./support.js";

const csv = (...lines) => new TextEncoder().encode(lines.join("\n"));
const WEIBULL_PAPER = { x: Math.log, y: (percent) => Math.log(-Math.log(1 - percent / 100)) };
const fromPaper = ([x, y]) => [Math.exp(x), 1 - Math.exp(-Math.exp(y))];
const near = (values, digits) => values.map((row) => row.map((value) => expect.closeTo(value, digits)));
const probabilityPlot = async (...args) => readBack(renderPlots(await fit(...args))["probability.svg"], WEIBULL_PAPER);

describe("the probability plot, read back from its pixels", () => {
  test("puts each failure half-way up its Kaplan–Meier step", async () => {
    const { circles } = await probabilityPlot(csv("time,event", "10,1", "20,0", "30,1", "40,0", "50,1"));
    // Survival falls to 4/5, then to 4/5 × 2/3, then to 0.
    expect(circles.map(fromPaper)).toEqual(
      near(
        [
          [10, 0.1],
          [30, 1 / 3],
          [50, 11 / 15],
        ],
        3,
      ),
    );
  });

  test("starts from the model when every unit entered late", async () => {
    const table = csv("time,event,entry", "12,1,10", "15,1,10", "17,1,10", "22,1,10");
    const { shape, scale } = (await fit(table)).model;
    const reached = Math.exp(-((10 / scale) ** shape));
    const shares = (await probabilityPlot(table)).circles.map((point) => fromPaper(point).slice(1));
    expect(shares).toEqual(
      near(
        [7, 5, 3, 1].map((eighths) => [1 - (reached * eighths) / 8]),
        3,
      ),
    );
  });

  test("puts inspected parts at the share found cracked", async () => {
    const { circles } = await probabilityPlot(dataset("turbine_part_cracks"));
    // Nelson (1982): 5 of 167 parts had cracked by day 186, and 21 by day 606.
    expect(
      circles
        .slice(0, 2)
        .map(fromPaper)
        .map(([age, share]) => [age / 1000, share]),
    ).toEqual(
      near(
        [
          [0.186, 5 / 167],
          [0.606, 21 / 167],
        ],
        3,
      ),
    );
  });

  test("draws a Weibull as a straight line whose slope is the shape", async () => {
    const { model } = await fit(dataset("generator_fan"));
    const [line] = (await probabilityPlot(dataset("generator_fan"))).lines;
    for (const [x, y] of line) expect(y).toBeCloseTo(model.shape * (x - Math.log(model.scale)), 3);
  });

  test("has the band that theory gives an exponential life", async () => {
    const { bands } = await probabilityPlot(dataset("generator_fan"), { model: "exponential" });
    // The log of the rate has a standard error of 1/√12, with 12 failures.
    const [upper, lower] = [bands[0][0], bands[0].at(-1)];
    expect(Math.abs(upper[1] - lower[1])).toBeCloseTo((2 * 1.644854) / Math.sqrt(12), 2);
  });
});

describe("a policy's figures, read back from their pixels", () => {
  const repairing = { model: "power-law(shape=2,scale=1)", policy: "minimal-repair", costPreventive: 9, costRepair: 1 };

  test("the cost curve is (9 + T²) / T, with its least at 3", async () => {
    const { lines, diamonds } = readBack(renderPlots(await optimize(repairing))["cost-T.svg"]);
    const visible = lines[0].filter(([T]) => T > 1);
    expect(visible.length).toBeGreaterThan(50);
    for (const [T, cost] of visible) expect(cost).toBeCloseTo((9 + T ** 2) / T, 3);
    expect(diamonds).toEqual(near([[3, 6]], 3));
  });

  test("the best age moves as 3 / √(cost of a repair)", async () => {
    const { lines } = readBack(renderPlots(await optimize(repairing))["sensitivity.svg"], { x: Math.log });
    for (const [logCost, T] of lines[0]) expect(T).toBeCloseTo(3 * Math.exp(-logCost / 2), 3);
  });

  test("the rules mark running to failure, the optimum and its interval, and the band holds the curve", async () => {
    const result = await optimize(dataset("turbine_wheel"), {
      policy: "age",
      costPreventive: 100,
      costFailure: 1100,
      resamples: 200,
    });
    const { rules, bands } = readBack(renderPlots(result)["cost-T.svg"]);
    const [baseline, interval, optimum] = rules;
    const { lower, upper } = result.intervals.T.auto;
    const drawn = [baseline[0][1], optimum[0][0], interval[0][0], interval[1][0]];
    [result.runToFailure.costRate, result.decision.T, lower, upper].forEach((value, index) =>
      expect(drawn[index] / value).toBeCloseTo(1, 4),
    );
    const limits = bands[0].filter(([T]) => Math.abs(T / result.decision.T - 1) < 1e-4).map(([, cost]) => cost);
    const stated = result.intervals.actualCost.auto;
    // Two methods on 200 resamples: each limit has a Monte Carlo error of about 2%.
    expect(Math.abs(Math.min(...limits) / stated.lower - 1)).toBeLessThan(0.1);
    expect(Math.abs(Math.max(...limits) / stated.upper - 1)).toBeLessThan(0.1);
  });

  test("a curve with the other settings chosen afresh passes through the optimum, and never below it", async () => {
    const options = {
      model: "weibull(shape=3,scale=4)",
      delay: "exponential(mean=1)",
      policy: "hybrid",
      costPreventive: 1,
      costFailure: 5,
      costInspection: 0.03,
    };
    const best = await optimize(options);
    const [curve] = readBack(renderPlots(best)["cost-T.svg"]).lines;
    expect(Math.min(...curve.map(([, cost]) => cost))).toBeCloseTo(best.costRate, 4);
    const [held] = readBack(renderPlots(await evaluate({ ...options, at: best.decision }))["cost-T.svg"]).lines;
    expect(held[0][0]).toBeGreaterThan(0.99 * best.decision.K * best.decision.delta);
    expect(curve[0][0]).toBeLessThan(0.1 * best.decision.T);
  });
});

test("Monte Carlo bars are Wilson's limits", () => {
  // R: prop.test(84, 100, conf.level = 2 * pnorm(2) - 1, correct = FALSE)$conf.int
  expect([monteCarloRange({ rate: 0.84, trials: 100 })]).toEqual(near([[0.753846, 0.9]], 5));
  expect([monteCarloRange({ rate: 1, trials: 96 })]).toEqual(near([[0.96, 1]], 9));
});

test("any axis has ticks that lie on it, differ and do not touch", () => {
  const decades = (min, max) => fc.double({ min, max, noNaN: true }).map((exponent) => 10 ** exponent);
  fc.assert(
    fc.property(decades(-12, 12), decades(0.02, 20), fc.boolean(), (size, ratio, log) => {
      const axis = { label: "", domain: log ? [size, size * ratio] : [0, size], log };
      const ticks = ticksOf(axis, 270, "across");
      const labels = ticks.map(tickFormat(axis));
      expect(new Set(labels).size).toBe(Math.max(ticks.length, 2));
      const places = ticks.map((tick) => 270 * shareAlong(axis, tick));
      places.forEach((place, tick) => {
        expect(Math.abs(place - 135)).toBeLessThan(135.001);
        if (tick > 0)
          expect(place - places[tick - 1]).toBeGreaterThan((textWidth(labels[tick]) + textWidth(labels[tick - 1])) / 2);
      });
    }),
    { seed: 1, numRuns: 500 },
  );
});

test("any shape in any unit has a sound report", async () => {
  const shapes = fc.constantFrom(0.2, 0.5, 1, 1.05, 2, 8, 50);
  await fc.assert(
    fc.asyncProperty(
      shapes,
      fc.integer({ min: -6, max: 9 }),
      fc.constantFrom(3, 30),
      fc.constantFrom("weibull", "lognormal", "empirical"),
      async (shape, exponent, size, model) => {
        const table = csv("time", ...weibullAges(size, shape, 10 ** exponent));
        expectSoundReport(
          await optimize(table, { model, policy: "age", costPreventive: 1, costFailure: 8, resamples: 40 }),
        );
      },
    ),
    { seed: 1, numRuns: 15 },
  );
});
