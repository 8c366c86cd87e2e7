import { describe, expect, test } from "vitest";
import { distribution, evaluate, forecast, InputError, renderPlots, renderReport } from "../../src/index.ts";
import { describe as inWords } from "../../src/report/words/describe.ts";

const WEIBULL = "weibull(shape=2.5,scale=1000)";
const STEADY = "exponential(mean=100)";
const near = (value, expected, share) => expect(Math.abs(value / expected - 1)).toBeLessThan(share);

/** Within three Monte Carlo errors of a 5% quantile from 2,000 futures, which is 0.14 standard deviations. */
function expectPoisson({ expected, lower, upper }, mean) {
  near(expected, mean, 0.003);
  const deviation = Math.sqrt(mean);
  expect(Math.abs(lower - (expected - 1.645 * deviation))).toBeLessThan(1 + 0.15 * deviation);
  expect(Math.abs(upper - (expected + 1.645 * deviation))).toBeLessThan(1 + 0.15 * deviation);
}

describe("against closed forms", () => {
  test.each([
    [20, 500],
    [4000, 500],
    [1e9, 1e-5],
  ])("%d parts with a steady rate give Poisson counts over %d", async (fleet, horizon) => {
    const { failures, spares } = await forecast({ model: STEADY, fleet, horizon });
    expectPoisson(failures, (fleet * horizon) / 100);
    expect(spares).toBe(failures.upper);
  });

  test("in a vast fleet the interval allows for the error of the simulation", async () => {
    const { failures } = await forecast({ model: STEADY, fleet: 1e7, horizon: 500 });
    expect(failures.lower < failures.expected && failures.expected < failures.upper).toBe(true);
    for (const value of Object.values(failures)) near(value, 5e7, 0.005);
    expect(failures.upper / failures.lower).toBeGreaterThan(1.002);
  });

  test("a renewed fleet follows the renewal function", async () => {
    // 200 × M(3000), the renewal function, computed apart from this code.
    const { failures, periods } = await forecast({ model: WEIBULL, fleet: 200, horizon: 3000, every: 800 });
    near(failures.expected, 594.557, 0.002);
    expect(periods.map(({ to }) => to)).toEqual([800, 1600, 2400, 3000]);
    near(
      periods.reduce((sum, period) => sum + period.failures.expected, 0),
      failures.expected,
      1e-12,
    );
  });

  test("block replacement renews every part on the day, the last day included", async () => {
    const { failures, replacements } = await forecast({
      model: STEADY,
      fleet: 10,
      horizon: 0.3,
      policy: "block",
      at: 0.1,
    });
    expect(replacements).toMatchObject({ lower: 30, upper: 30 });
    near(replacements.expected, 30, 1e-3);
    near(failures.expected, 0.03, 0.05);
  });

  test("repaired machines follow their cumulative intensity from their present ages", async () => {
    const log = "unit,time,event\nA,50,failure\nA,200,end\nB,100,end\n";
    const { failures, onFailure } = await forecast(log, { model: "power-law(shape=2,scale=30)", horizon: 100 });
    expect(onFailure).toBe("repair");
    expectPoisson(failures, (300 ** 2 - 200 ** 2 + 200 ** 2 - 100 ** 2) / 30 ** 2);
  });

  const STAGES = { model: WEIBULL, delay: "exponential(mean=200)" };
  test.each([
    ["age", { T: 600 }, { model: WEIBULL }],
    ["hybrid", { delta: 150, K: 4, T: 900 }, STAGES],
    ["hybrid", { delta: 100, K: 6, T: 900 }, { ...STAGES, detection: 0.6 }],
    ["opportunistic", { S: 400, T: 900 }, { model: WEIBULL, opportunityRate: 0.004 }],
  ])("in the long run, %s has the policy's own rates", async (policy, at, facts) => {
    const options = { policy, at, ...facts };
    const { periods } = await forecast({ ...options, fleet: 1, horizon: 60_000, every: 30_000 });
    const free = policy === "hybrid" ? { costInspection: 0 } : policy === "age" ? {} : { costOpportunity: 1 };
    const { costRate, mtbf } = await evaluate({ ...options, ...free, costPreventive: 1, costFailure: 1 });
    const { failures, replacements } = periods[1];
    near(failures.expected, 30_000 / mtbf, 0.015);
    near(failures.expected + replacements.expected, 30_000 * costRate, 0.005);
  });
});

describe("the parts in service", () => {
  const chance = (age, time) => 1 - distribution(WEIBULL).survival(age + time) / distribution(WEIBULL).survival(age);
  const options = { model: WEIBULL, horizon: 100, noRenewal: true };
  const FILES = {
    log: "unit,date,event\nA,2020-01-01,install\nA,2020-03-01,replace\nB,2020-01-01,install\nB,2020-12-26,failure\nC,2019-01-01,install\nC,2020-02-01,end\n",
    register:
      "asset,installed,failed,removed\nA,2020-01-01,,2020-03-01\nA,2020-03-01,,\nB,2020-01-01,2020-12-26,\nB,2020-12-26,,\n",
    list: "unit,days,event\nX,60,planned\nA,300,running\nY,360,failed\nB,0,running\n",
  };

  test.each(Object.keys(FILES))("a %s gives those now running, and none that was removed", async (shape) => {
    const { fleet, atRisk, failures } = await forecast(FILES[shape], options);
    expect(fleet).toBe(2);
    expect(atRisk.map(({ unit, age }) => [unit, age])).toEqual([
      ["A", 300],
      ["B", 0],
    ]);
    near(atRisk[0].probability, chance(300, 100), 1e-9);
    near(failures.expected, chance(300, 100) + chance(0, 100), 1e-9);
  });

  test("an overdue part is replaced at once, and the answer says so", async () => {
    const result = await forecast(FILES.log, { ...options, policy: "age", at: 250 });
    expect(result.replacements).toEqual({ expected: 1, lower: 1, upper: 1 });
    expect(result.warnings.map(({ code }) => code)).toContain("overdue-parts");
  });

  test("a part that was inspected lately is at less risk than one that was not", async () => {
    const log = "unit,time,event\nA,890,ok\nA,900,end\nB,900,end\n";
    const stages = { ...options, delay: "exponential(mean=200)" };
    const { atRisk, failures } = await forecast(log, stages);
    expect(atRisk.map(({ unit }) => unit)).toEqual(["B", "A"]);
    // The chances come from quadrature, and the count from simulation.
    near(failures.expected, atRisk[0].probability + atRisk[1].probability, 0.01);
    const inspected = await forecast(log, { ...stages, policy: "inspection", at: 20 });
    expect(inspected.failures.expected).toBeLessThan(failures.expected / 2);
    // Three Monte Carlo errors of two chances that sum to about 0.06, from 5,000 plays each.
    const chances = inspected.atRisk[0].probability + inspected.atRisk[1].probability;
    expect(Math.abs(chances - inspected.failures.expected)).toBeLessThan(0.012);
  });
});

const FEW = "time,event,count\n230,1,1\n334,1,1\n423,1,1\n990,1,1\n1009,1,1\n1510,1,1\n400,0,900\n1200,0,300\n";

test("the uncertainty of the fit widens the interval", async () => {
  const fitted = await forecast(FEW, { model: "weibull", horizon: 2000, noRenewal: true });
  const exact = await forecast(FEW, { model: fitted.model, horizon: 2000, noRenewal: true });
  expect(exact.failures.expected).toBe(fitted.failures.expected);
  expect(fitted.failures.upper - fitted.failures.lower).toBeGreaterThan(
    2 * (exact.failures.upper - exact.failures.lower),
  );
});

test("by groups, one without failures does not stop the rest, and names stay text", async () => {
  const rows = FEW.trim()
    .split("\n")
    .slice(1)
    .map((row) => `<b>,${row}`);
  const table = ["site,time,event,count", ...rows, "new,10,0,5"].join("\n");
  const result = await forecast(table, { by: "site", model: "weibull", horizon: 500, every: 250, resamples: 40 });
  expect(result.groups.map(({ group, error }) => [group, error !== undefined])).toEqual([
    ["<b>", false],
    ["new", true],
  ]);
  expect(inWords(result)[0]).toMatch(/in 1 of the 2 groups/);
  expect(await renderReport(result)).not.toContain("<b>");
  expect(Object.keys(await renderPlots(result))).toEqual(["group-1-forecast.svg"]);
});

test.each([
  [{ fleet: 5 }, /needs --horizon/],
  [{ horizon: 5 }, /--fleet N/],
  [{ fleet: 5, horizon: 5, at: 3 }, /--at needs --policy/],
  [{ fleet: 5, horizon: 5, policy: "age" }, /--at/],
  [{ fleet: 5, horizon: 5, policy: "age", at: 0 }, /--at/],
  [{ fleet: 5, horizon: 5, policy: "inspection", at: 3 }, /--delay/],
  [{ fleet: 5, horizon: 5, policy: "overhaul", at: 3 }, /no forecast under overhaul/],
  [{ fleet: 5, horizon: 5, every: 1e-6 }, /periods/],
  [{ fleet: 5, horizon: 1e12 }, /unit of time/],
])("%o is refused", async (options, message) => {
  const error = await forecast({ model: WEIBULL, ...options }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});
