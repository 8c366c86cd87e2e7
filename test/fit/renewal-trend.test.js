import { expect, test } from "vitest";
import { renewalTrendTest, trendWarnings } from "../../src/fit/diagnostics/renewal-trend.ts";
import { Random } from "../../src/numerics/random.ts";

function logOf(machines) {
  const upper = Float64Array.from(machines.flat());
  const machine = Int32Array.from(machines.flatMap((gaps, index) => gaps.map(() => index)));
  return { kind: "lifetimes", lower: upper, upper, entry: upper.map(() => 0), count: upper.map(() => 1), machine };
}

test("one machine gives Spearman's correlation, ties included", () => {
  // R: cor(c(9,7,8,4,4,5,2,1), 1:8, method = "spearman")
  const { correlation, statistic } = renewalTrendTest(logOf([[9, 7, 8, 4, 4, 5, 2, 1]]));
  expect(correlation).toBeCloseTo(0.8982197, 6);
  expect(statistic).toBeCloseTo(0.8982197 * Math.sqrt(7), 5);
});

test.each([
  [3, 0.01],
  [0.5, 0.05],
])("renewals of shape %f on unlike machines raise false alarms at a rate below %f", (shape, rate) => {
  const [random, logs] = [new Random(1), 1000];
  const gapsUntil = (end) => {
    const gaps = [];
    for (let clock = 0; clock < end; clock += gaps.at(-1)) gaps.push((-Math.log(random.uniform())) ** (1 / shape));
    return gaps.slice(0, -1);
  };
  const alarms = Array.from({ length: logs }, () => trendWarnings(logOf([5, 10, 20, 60].map(gapsUntil)))).flat().length;
  expect(alarms).toBeLessThan(rate * logs + 4 * Math.sqrt(rate * logs));
});

test("growing gaps are told from shrinking ones", () => {
  const gaps = Array.from({ length: 15 }, (_, place) => place + 1);
  expect([gaps, gaps.toReversed()].map((each) => trendWarnings(logOf([each]))[0].code)).toEqual([
    "gaps-grow",
    "gaps-shrink",
  ]);
});
