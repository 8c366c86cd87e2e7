import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { compare, EstimationError, evaluate, fit, InputError, optimize, simulate } from "../../src/index.ts";
import { describe as inWords } from "../../src/report/words/describe.ts";

const dataset = (name) => readFileSync(`datasets/${name}.csv`, "utf8");
const codes = ({ warnings }) => warnings.map(({ code }) => code);
const age = { policy: "age", costPreventive: 1, costFailure: 5 };
const { table: wearing } = await simulate({ model: "weibull(shape=3,scale=1000)", size: 60, seed: 4 });
const rowsOf = (table) =>
  table
    .trim()
    .split("\n")
    .slice(1)
    .map((line) => line.split(",").map(Number));

describe("optimize", () => {
  test("a stated life has the known optimum, a 5% range around it, and no intervals", async () => {
    const options = { ...age, model: "weibull(shape=2.5,scale=1000)" };
    const best = await optimize(options);
    expect(best.decision.T).toBeCloseTo(493.046958, 3);
    expect(best.saving).toBeCloseTo(1 - (0.00346204274 * 887.2638175) / 5, 7);
    expect(best.intervals).toBeUndefined();
    for (const T of Object.values(best.nearOptimal.T)) {
      expect((await evaluate({ ...options, at: { T } })).costRate / best.costRate).toBeCloseTo(1.05, 6);
    }
  });

  test("without wear-out it says never, in JSON and in words", async () => {
    const result = await optimize({ ...age, model: "weibull(shape=0.8,scale=1000)" });
    expect([result.decision.T, result.saving]).toEqual(["Infinity", 0]);
    expect(inWords(result)[0]).toMatch(/only when it fails/);
  });

  test.each(["weibull", "lognormal", "empirical"])(
    "%s: every method's interval is free of the units of time and money",
    async (model) => {
      const options = { ...age, model, ci: "auto,pivotal,t,percentile,bca,normal", resamples: 99 };
      const plain = await optimize(wearing, options);
      const rescaled = await optimize(
        rowsOf(wearing).map(([time, event]) => ({ time: time * 3600, event })),
        { ...options, costPreventive: 1e-4, costFailure: 5e-4 },
      );
      for (const [target, factor] of Object.entries({
        T: 3600,
        actualCost: 1e-4 / 3600,
        optimalCost: 1e-4 / 3600,
        saving: 1,
      })) {
        expect(Object.keys(plain.intervals[target])).toHaveLength(6);
        for (const [method, { lower, upper }] of Object.entries(plain.intervals[target])) {
          expect(lower).toBeLessThan(upper);
          expect(rescaled.intervals[target][method].lower / factor / lower).toBeCloseTo(1, 4);
          expect(rescaled.intervals[target][method].upper / factor / upper).toBeCloseTo(1, 4);
        }
      }
    },
  );

  test("the seed decides the intervals, and a higher level widens them", async () => {
    const limits = async (options) => (await optimize(wearing, { ...age, ...options })).intervals.T.auto;
    const usual = await limits({});
    expect(await limits({ seed: 1 })).toEqual(usual);
    expect(await limits({ seed: 2 })).not.toEqual(usual);
    expect((await limits({ level: 0.99 })).upper).toBeGreaterThan(usual.upper);
  });

  test("where replacing barely pays, it says that the data cannot tell", async () => {
    const result = await optimize(dataset("generator_fan"), { ...age, costFailure: 11, ci: "auto,pivotal,t" });
    expect(Object.values(result.intervals.T).map(({ upper }) => upper)).toEqual(["Infinity", "Infinity", "Infinity"]);
    expect(codes(result)).toEqual(expect.arrayContaining(["beyond-data", "few-failures", "saving-uncertain"]));
    expect(inWords(result)[0]).toMatch(/cannot tell/);
  });

  test("whether the data can tell is judged by the interval that the answer quotes, in any order of --ci", async () => {
    const lives = "time,event\n300,1\n500,1\n650,1\n800,1\n1000,1\n1300,1\n";
    for (const ci of ["auto,percentile", "percentile,auto"]) {
      const result = await optimize(lives, { ...age, ci });
      const { auto, percentile } = result.intervals.saving;
      expect([auto.lower < 0, percentile.lower > 0]).toEqual([true, true]);
      expect(codes(result)).toContain("saving-uncertain");
    }
  });

  test("a method known to undercover gets a warning, and the default does not", async () => {
    const options = { ...age, model: "empirical" };
    expect(codes(await optimize(wearing, { ...options, ci: "pivotal" }))).toContain("undercoverage");
    const usual = await optimize(wearing, options);
    expect([usual.intervals.T.auto.method, codes(usual)]).toEqual(["smoothed", []]);
  });

  test("when too many resamples have no fit, the interval is refused and the failures are counted", async () => {
    const result = await optimize("time,event\n100,1\n300,0\n400,0\n500,0\n", age);
    // A resample lacks the one failure with chance (3/4)⁴, and has nothing else with chance (1/4)⁴.
    expect(Math.abs(result.bootstrap.failed - 320)).toBeLessThan(4 * Math.sqrt(1000 * 0.32 * 0.68));
    expect(result.intervals).toEqual({});
    expect(codes(result)).toEqual(expect.arrayContaining(["failed-resamples", "interval-refused"]));
  });

  test.each(["empirical", "exponential"])(
    "lives that are all the same give no interval, not one of no width: %s",
    async (model) => {
      const result = await optimize("time\n5\n5\n5\n", { ...age, model });
      expect([result.intervals, codes(result).includes("interval-refused")]).toEqual([undefined, true]);
    },
  );

  test("one repaired machine gets the power law and a parametric bootstrap", async () => {
    const { table } = await simulate({ model: "power-law(shape=2.5,scale=1)", size: 1, until: 5 });
    const result = await optimize(table, {
      policy: "minimal-repair",
      costPreventive: 10,
      costRepair: 1,
      resamples: 200,
    });
    expect([result.model.family, result.bootstrap.scheme]).toEqual(["power-law", "parametric"]);
    expect(codes(result)).toContain("parametric-bootstrap");
  });

  test("whole-number variables get frequencies, and availability an interval", async () => {
    const costs = { costPreventive: 1, costFailure: 4, costInspection: 0.1, costDowntime: 2, visitInterval: 1 };
    const options = { policy: "fixed-visit", delay: "exponential", resamples: 60, ...costs };
    const { frequencies, availability, intervals, bootstrap } = await optimize(
      dataset("simulated_inspections"),
      options,
    );
    expect(bootstrap.scheme).toBe("machines");
    expect(frequencies.M.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1, 9);
    expect(intervals.availability.auto.lower).toBeLessThan(availability);
    expect(intervals.availability.auto.upper).toBeGreaterThan(availability);
  });

  test("a group with too little data does not stop the others", async () => {
    const rows = [
      ...rowsOf(wearing).map(([time, event]) => ({ time, event, kind: "pump" })),
      { time: 5, event: 0, kind: "fan" },
    ];
    const result = await optimize(rows, { ...age, by: "kind" });
    const group = (name) => result.groups.find((each) => each.group === name);
    expect(group("pump").intervals).toEqual((await optimize(wearing, age)).intervals);
    expect(group("fan").error).toMatch(/no fail/i);
    expect(inWords(result).join("\n")).toMatch(/fan +no answer/);
  });

  test("it warns when a family that fits better puts the best age outside the interval", async () => {
    const warned = async (model) => {
      let count = 0;
      for (let seed = 1; seed <= 40; seed++) {
        const { table } = await simulate({ model, size: 50, seed });
        const found = codes(await optimize(table, { ...age, resamples: 199 }));
        count += Number(found.includes("family-matters") || found.includes("family-fits-better"));
      }
      return count / 40;
    };
    // Measured over 1,000 samples: 96% and 7%. The limits lie more than three standard errors from those.
    expect(await warned("lognormal(mu=0,sigma=0.5)")).toBeGreaterThan(0.8);
    expect(await warned("weibull(shape=3,scale=1)")).toBeLessThan(0.25);
  });

  test("a cost that the policy does not use gets a warning", async () => {
    expect((await optimize(wearing, { ...age, costInspection: 1, ci: "none" })).warnings).toEqual([
      { code: "unused-option", message: "--cost-inspection is not used by the age policy." },
    ]);
  });
});

test("for an exponential life the interval of a given setting's cost is near the exact one", async () => {
  const { table } = await simulate({ model: "exponential(mean=10)", size: 2000 });
  const { costRate, intervals } = await evaluate(table, {
    model: "exponential",
    policy: "run-to-failure",
    costFailure: 5,
  });
  // R: qgamma(c(.05, .95), 2000) / 2000. A 5% point of 1,000 resamples errs by 0.067 standard errors.
  const tolerance = (4 * Math.hypot(0.067, 1.645 / Math.sqrt(1000))) / Math.sqrt(2000);
  expect(Math.abs(intervals.costRate.auto.lower / costRate - 0.96351)).toBeLessThan(tolerance);
  expect(Math.abs(intervals.costRate.auto.upper / costRate - 1.03706)).toBeLessThan(tolerance);
});

test("a fit's result is a model, also after a trip through JSON", async () => {
  const saved = JSON.parse(JSON.stringify(await fit(wearing, { ci: "auto,wald,bca", resamples: 99 })));
  expect(Object.keys(saved.intervals.shape)).toEqual(["auto", "wald", "bca"]);
  expect((await optimize({ ...age, model: saved })).decision).toEqual(
    (await optimize(wearing, { ...age, ci: "none" })).decision,
  );
});

describe("compare", () => {
  test("ranks the 2018 base case as the paper's table 3 does, and points out a simpler policy", async () => {
    const model = "0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)";
    const costs = { costPreventive: 1, costFailure: 5, costInspection: 0.03, costOpportunity: 0.5, opportunityRate: 2 };
    const { ranking, baseline } = await compare({ model, delay: "exponential(mean=1)", ...costs });
    const printed = {
      "hybrid-opportunistic": 0.418,
      hybrid: 0.533,
      inspection: 0.581,
      age: 0.624,
      "run-to-failure": 1.236,
    };
    const rows = ranking.filter(({ policy }) => policy in printed);
    expect(rows.map(({ policy, costRate }) => [policy, Number(costRate.toFixed(3))])).toEqual(Object.entries(printed));
    expect(baseline).toBe("run-to-failure");
    expect((await compare({ model: "weibull(shape=1.1,scale=1)", costPreventive: 1, costFailure: 10 })).simpler).toBe(
      "run-to-failure",
    );
  });

  test("gives each saving an interval and each policy its share of wins", async () => {
    const { ranking } = await compare(wearing, { costPreventive: 1, costFailure: 5, resamples: 99 });
    // Age replacement is never dearer than block replacement (Barlow and Proschan).
    expect(ranking.map(({ policy, winShare }) => [policy, winShare])).toEqual([
      ["age", 1],
      ["block", 0],
      ["run-to-failure", 0],
    ]);
    expect(ranking[0].intervals.saving.auto.lower).toBeLessThan(ranking[0].saving);
    expect(ranking[0].intervals.saving.auto.upper).toBeGreaterThan(ranking[0].saving);
  });
});

test.each([
  [{ policy: "age", costFailure: 5 }, /needs --cost-preventive/],
  [{ ...age, policy: "aged" }, /--policy must be one of/],
  [{ ...age, costFailure: "1,100" }, /--cost-failure must be a number above 0, not "1,100"/],
  [{ ...age, costFailur: 5 }, /no option "costFailur"/],
  [{ ...age, level: 5 }, /--level must be between 0 and 1/],
  [{ ...age, resamples: 1e9 }, /--resamples .* limit/],
  [{ ...age, resamples: 10 }, /--resamples must be at least 19/],
  [{ ...age, ci: "wald" }, /--ci must be/],
  [{ ...age, fix: "S=2" }, /--fix: age has no variable "S"/],
  [{ ...age, fix: "T=0" }, /--fix: T must be/],
  [{ ...age, minAvailability: 0.9 }, /--min-availability does not apply/],
  [{ ...age, model: "wiebull" }, /--model: "wiebull" is not a family/],
  [{ ...age, report: "out.html" }, /--report: a path works only in Node/],
])("refuses %j", async (options, message) => {
  const error = await optimize(wearing, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.message).toMatch(message);
});

test("a setting that misses the least availability gets a warning", async () => {
  const options = {
    model: "exponential(mean=1)",
    policy: "repair-crews",
    units: 3,
    required: 2,
    timeRepair: 1,
    at: "crews=1",
  };
  expect(codes(await evaluate({ ...options, minAvailability: 0.41 }))).toEqual(["availability-not-met"]);
  expect(codes(await evaluate({ ...options, minAvailability: 0.39 }))).toEqual([]);
});

test("minimal repair takes both stages from observed onsets", async () => {
  const options = {
    model: "empirical",
    delay: "exponential",
    policy: "minimal-repair",
    costPreventive: 1,
    costRepair: 2,
  };
  expect((await optimize(dataset("simulated_onsets"), { ...options, ci: "none" })).model.defect.times).toHaveLength(40);
});

test("an empirical curve is not extrapolated", async () => {
  const options = { ...age, model: "empirical", at: "T=50000" };
  await expect(evaluate(dataset("generator_fan"), options)).rejects.toThrow(EstimationError);
});
