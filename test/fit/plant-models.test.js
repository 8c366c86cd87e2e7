// A failure-free period, a limited share, competing modes, covariates and missed defects, on every kind of row.
import { describe, expect, test } from "vitest";
import { readRecords } from "../../src/data/read.js";
import { toModel } from "../../src/distributions/model.js";
import { parseDistribution, stateDistribution } from "../../src/distributions/stated.js";
import { competingModesFit } from "../../src/fit/diagnostics/competing-fit.js";
import { likelihoodOf } from "../../src/fit/likelihood/intervals.js";
import { evidenceOf } from "../../src/commands/evidence.js";
import { evaluate, fit, optimize, renderPlots, simulate } from "../../src/node/index.ts";
import { Random } from "../../src/numerics/random.js";
import { policyNamed } from "../../src/policies/list.js";
import { simulatePolicy } from "../simulation/long-run-rates.js";
import { expectWithinError, model as modelOf } from "../simulation/support.js";

const AGE = { policy: "age", costPreventive: 1, costFailure: 5 };
const WALD = { ci: "wald" };
const COMPETING = "competing(seal=weibull(shape=0.7,scale=20),wear=weibull(shape=4,scale=5))";
const SHIFTED = "weibull3(shape=2,scale=3,location=2)";
const LIMITED = "limited-weibull(share=0.3,shape=3,scale=4)";
const WEAR = "weibull(shape=3,scale=4)";
const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
const historyOf = (result) => evidenceOf(result).fitted[0].fit.history;

function expectRecovered({ estimates, standardErrors }, truth) {
  for (const [name, value] of Object.entries(truth))
    expectWithinError({ value: estimates[name], standardError: standardErrors[name] }, value, name);
}

const DESIGNS = {
  "late entry": { size: 400, until: 6, entry: "exponential(mean=1)" },
  intervals: { size: 600, until: 9, inspectEvery: 1 },
  "a log": { size: 100, until: 15, shape: "log" },
};

describe.each(Object.entries(DESIGNS))("from %s", (_, design) => {
  test.each([
    ["weibull3", SHIFTED, { shape: 2, scale: 3, location: 2 }],
    ["limited-weibull", LIMITED, { share: 0.3, shape: 3, scale: 4 }],
    ["competing", COMPETING, { shape1: 0.7, scale1: 20, shape2: 4, scale2: 5 }],
  ])("%s is recovered", async (model, truth, values) => {
    expectRecovered(await fit((await simulate({ model: truth, ...design })).table, { model, ...WALD }), values);
  });
});

test.each([
  [SHIFTED, "age", { T: 3.5 }],
  [SHIFTED, "block", { T: 6 }],
  [LIMITED, "age", { T: 5 }],
  [LIMITED, "block", { T: 6 }],
  [COMPETING, "age", { T: 3.5 }],
  [COMPETING, "block", { T: 6 }],
  [COMPETING, "minimal-repair", { T: 5 }],
  [COMPETING, "opportunistic", { S: 2, T: 4 }],
  [SHIFTED, "opportunistic", { S: 2, T: 4 }],
])("%s under %s costs what the simulator finds", (truth, name, decision) => {
  const inputs = { ...AGE, costRepair: 0.5, costOpportunity: 0.5, opportunityRate: 1 };
  const models = [modelOf(truth)];
  const simulated = simulatePolicy(name, models, inputs, decision, { cycles: 10_000 }, new Random(1));
  expectWithinError(simulated.costRate, policyNamed(name).apply(models, inputs).evaluate(decision).costRate);
});

describe("a parameter at the edge of its range", () => {
  test("a location of 0 is the Weibull, with an interval from 0, and it saves and loads", async () => {
    const table = "time\n1\n14\n18\n20\n21\n22\n23\n24\n25\n27\n";
    const [three, two] = [await fit(table, { model: "weibull3" }), await fit(table)];
    expect(three.model).toMatchObject({ location: 0, shape: expect.closeTo(two.model.shape, 5) });
    expect([three.intervals.location.auto.lower, three.parameterCount]).toEqual([0, 3]);
    expect(three.intervals.shape.auto.lower).toBeLessThanOrEqual(two.intervals.shape.auto.lower + 1e-4);
    expect((await optimize({ ...AGE, model: three })).costRate).toBeCloseTo(
      (await optimize({ ...AGE, model: two })).costRate,
      6,
    );
  });

  test("a stage of a delay-time model is swept too", async () => {
    const onsets = await fit("datasets/simulated_onsets.csv", { model: "weibull3", delay: "exponential" });
    expect([onsets.estimates.defectLocation, onsets.standardErrors.defectLocation]).toEqual([0, undefined]);
    expect(onsets.intervals.defectLocation.auto.upper).toBeGreaterThan(0);
    const delay = "exponential(mean=1)";
    const { table } = await simulate({ model: LIMITED, delay, inspectEvery: 1, until: 10, size: 60 });
    const { estimates, intervals } = await fit(table, { model: "limited-weibull", delay });
    expect(intervals.defectShare.auto.lower).toBeLessThan(estimates.defectShare);
    expect(intervals.defectShare.auto.upper).toBeLessThan(1);
  });

  test("a falling hazard has no interior maximum", async () => {
    const { table } = await simulate({ model: "weibull3(shape=0.6,scale=3,location=2)", size: 100 });
    await expect(fit(table, { model: "weibull3" })).rejects.toThrow(/no interior maximum/);
  });

  test("a location's limit is where the likelihood has dropped by the chi-square point", async () => {
    const { table } = await simulate({ model: SHIFTED, size: 60 });
    const { intervals, logLikelihood } = await fit(table, { model: "weibull3" });
    for (const name of ["location", "shape"]) {
      const held = await fit(table, { model: `weibull3(${name}=${intervals[name].auto.upper})`, ci: "none" });
      expect(2 * (logLikelihood - held.logLikelihood)).toBeCloseTo(2.7055, 1);
    }
  });

  test("where every part has failed the share is 1, and replacement can pay", async () => {
    const { table } = await simulate({ model: WEAR, size: 40 });
    const result = await optimize(table, { ...AGE, model: "limited-weibull", resamples: 99 });
    expect([result.model.share, codesOf(result)[0]]).toEqual([1, "parameter-at-edge"]);
    expect(result.intervals.T.auto.lower).toBeLessThan(result.decision.T);
  });

  test("with immune parts no replacement pays, and inspection is refused", async () => {
    const result = await optimize({ ...AGE, model: LIMITED });
    expect([result.decision.T, codesOf(result)]).toEqual(["Infinity", ["immune-parts"]]);
    await expect(optimize({ ...AGE, model: LIMITED, policy: "hybrid", costInspection: 0.1 })).rejects.toThrow(
      /never fail/,
    );
  });
});

describe("competing modes", () => {
  test("each is the fit with the others censored, and the model saves, loads and is drawn", async () => {
    const { table } = await simulate({ model: COMPETING, size: 120, until: 6 });
    const result = await fit(table, { model: "competing", ...WALD });
    for (const { mode, shape, scale } of result.model.modes) {
      const alone = (await fit(table, { mode, ci: "none" })).model;
      expect([shape / alone.shape, scale / alone.scale]).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
    }
    expect((await optimize({ ...AGE, model: JSON.parse(JSON.stringify(result)) })).model).toEqual(result.model);
    expect(parseDistribution(stateDistribution(result.model), "--model")).toEqual(result.model);
    expect(Object.keys(await renderPlots(result))).toContain("modes.svg");
    expect(competingModesFit(historyOf(result))).toBe(true);
  });

  test("steady modes share the failures as their rates, and removing one saves its share", async () => {
    const model = 'competing("oil leak"=exponential(mean=10),wear=exponential(mean=30))';
    const { failureModes } = await evaluate({ policy: "run-to-failure", costFailure: 1, model });
    expect(failureModes[0]).toEqual({
      mode: "oil leak",
      share: expect.closeTo(0.75, 6),
      savingWithout: expect.closeTo(0.75, 6),
    });
  });

  test("they are recovered from the repairs of machines", async () => {
    const { table } = await simulate({ model: COMPETING, shape: "repairs", size: 15, until: 9 });
    const result = await fit(table, { model: "competing", onFailure: "repair", ci: "percentile", resamples: 19 });
    expectRecovered(result, { shape2: 4, scale2: 5 });
    expect(result.intervals.shape2.percentile.lower).toBeLessThan(result.estimates.shape2);
  });

  test("a lone failure is a steady mode, and one without a mode may be of any", async () => {
    const table = "time,event,mode\n3,1,Wear\n4,1,wear\n5,1,wear\n4.5,1,\n6,1,crack\n2,0,\n";
    const result = await optimize(table, { ...AGE, model: "competing", resamples: 99 });
    expect(result.model.modes).toMatchObject([{ mode: "crack", shape: 1 }, { mode: "Wear" }]);
    expect(codesOf(result)).toEqual(expect.arrayContaining(["mode-taken-as-steady", "failure-without-mode"]));
    expect(result.intervals.T.auto.method).toBe("averaged");
  });
});

/** One simulated table for each value of a covariate, joined. Units are named apart. */
async function withCovariate(options, stretches) {
  const tables = await Promise.all(
    Object.entries(stretches).map(async ([level, stretch], seed) => {
      const { table } = await simulate({ ...options, model: `weibull(shape=3,scale=${4 * stretch})`, seed });
      const [header, ...rows] = table.trim().split("\n");
      return [`${header},supplier`, ...rows.map((row) => `${header.startsWith("unit") ? level : ""}${row},${level}`)];
    }),
  );
  return tables.flatMap((lines, index) => lines.slice(index > 0 ? 1 : 0)).join("\n");
}

describe("covariates", () => {
  test.each([
    ["intervals", { size: 150, inspectEvery: 1 }, {}],
    ["repairs", { size: 10, shape: "repairs", until: 10 }, { model: "power-law" }],
    ["onsets", { size: 100, shape: "onsets", delay: "exponential(mean=1)" }, { delay: "exponential" }],
    ["inspections", { size: 15, inspectEvery: 1, until: 25, delay: "exponential(mean=1)" }, { delay: "exponential" }],
  ])("an effect is recovered from %s", async (_, design, options) => {
    const result = await fit(await withCovariate(design, { A: 1, B: 1.5 }), {
      ...options,
      covariates: "supplier",
      ...WALD,
    });
    const [{ coefficient, lower, upper, pValue }] = result.effects;
    expectWithinError({ value: coefficient, standardError: Math.log(upper / lower) / (2 * 1.645) }, Math.log(1.5));
    expect(pValue).toBeLessThan(0.01);
    expect(Object.keys(await renderPlots(result))).toContain("effects.svg");
  });

  const SMALL =
    "time,event,load,make\n12,1,1,a\n15,0,1,b\n9,1,2,a\n14,1,2,b\n5,1,3,a\n8,1,3,b\n11,0,2,a\n4,1,4,b\n3,1,4,a\n17,1,1,b\n";

  test.each([
    // survreg(Surv(time, event) ~ load + make, dist = ...), with the p-value of make from anova
    ["weibull", [-0.5512178, 0.2887871, -14.6607764, 0.021524]],
    ["lognormal", [-0.4984655, 0.3166382, -13.7016567, 0.010238]],
  ])("a %s fit agrees with survreg", async (model, expected) => {
    const { effects, logLikelihood } = await fit(SMALL, { model, covariates: "load,make", ci: "none" });
    const found = [...effects.map(({ coefficient }) => coefficient), logLikelihood, effects[1].pValue];
    expect(found).toEqual(expected.map((value) => expect.closeTo(value, 5)));
  });

  test("a saved fit is carried to other conditions", async () => {
    const options = { ...AGE, given: "load=2.5,make=B" };
    const saved = await fit(SMALL, { covariates: "load,make", ci: "none" });
    const direct = await optimize(SMALL, { ...options, covariates: "load,make", ci: "none" });
    expect((await optimize({ ...options, model: saved })).decision.T).toBeCloseTo(direct.decision.T, 5);
    expect(codesOf(await optimize({ ...AGE, model: saved }))).toContain("conditions-assumed");
  });

  test("a life of a log takes its install's value, or else that of the row that ends it", async () => {
    const rows = ["0,install,A", "5,failure,", "9,failure,B", "10,install,C", "14,failure,A", "20,end,"];
    const text = ["unit,time,event,make", ...rows.map((row) => `P,${row}`)].join("\n");
    const source = { name: "log.csv", bytes: new TextEncoder().encode(text) };
    const { history, warnings } = (await readRecords(source, { covariates: ["make"] })).groups[0].history("lives");
    expect([...history.condition].map((each) => history.covariates.conditions[each][0])).toEqual([
      "A",
      "B",
      "B",
      "C",
      "A",
    ]);
    expect(codesOf({ warnings })).toContain("covariate-varies");
  });

  test.each([
    [{ covariates: "load,make" }, /give a value for each/],
    [{ covariates: "load", given: "load=hot" }, /load must be a number/],
    [{ covariates: "make", given: "make=c" }, /make must be "a" or "b"/],
    [{ covariates: "colour" }, /has no column "colour"/],
    [{ covariates: "event" }, /is the event column/],
    [{ covariates: "load,load", given: "load=1" }, /load/],
    [{ given: "load=1" }, /--given needs --covariates/],
    [{ covariates: "load", given: "load=1", model: "average" }, /stretch one fitted family/],
    [{ covariates: "load", given: "load=1", model: "weibull3" }, /neither a failure-free period/],
    [{ covariates: "make", given: "make=a", where: "make=a" }, /same make/],
    [{ model: "competing" }, /needs failures with their modes/],
    [{ detection: "fit" }, /needs --delay/],
    [{ detection: "fit", delay: "exponential" }, /needs a log of inspections/],
    [{ detection: 0 }, /from 0.01 to 1/],
  ])("%j is refused", (options, message) => expect(optimize(SMALL, { ...AGE, ...options })).rejects.toThrow(message));
});

describe("missed defects", () => {
  const LOG = { model: WEAR, delay: "weibull(shape=2,scale=2)", inspectEvery: 0.5, until: 20 };

  test.each([LOG.delay, "exponential(mean=2)"])(
    "the likelihood has a factor for each inspection passed, with %s",
    async (stated) => {
      const log = "unit,time,event\n1,1,ok\n1,2.5,ok\n1,3,failure\n1,4,ok\n1,6,ok\n1,7,defect\n1,9,ok\n1,9,end\n";
      const fitted = await fit(log, { model: "weibull(shape=3)", delay: stated, detection: 0.6, ci: "none" });
      const { defect, delay } = toModel(fitted.model);
      const integral = (passed, end, rest) => {
        const STEPS = 6000;
        const onsets = Array.from({ length: STEPS }, (_, step) => ((step + 0.5) * end) / STEPS);
        const term = (x) => defect.density(x) * delay[rest](end - x) * 0.4 ** passed.filter((age) => age > x).length;
        return (onsets.reduce((sum, x) => sum + term(x), 0) * end) / STEPS;
      };
      const lives = [
        integral([1, 2.5], 3, "density"),
        0.6 * integral([1, 3], 4, "survival"),
        defect.survival(2) + integral([2], 2, "survival"),
      ];
      expect(fitted.logLikelihood).toBeCloseTo(Math.log(lives[0] * lives[1] * lives[2]), 5);
    },
  );

  test("the chance of detection is recovered, with a covariate, and the derivatives follow the likelihood", async () => {
    const table = await withCovariate(
      { ...LOG, delay: "exponential(mean=1)", detection: 0.5, size: 10 },
      { A: 1, B: 1.3 },
    );
    const result = await fit(table, { delay: "exponential", detection: "fit", covariates: "supplier", ...WALD });
    expectRecovered(result, { detection: 0.5, defectShape: 3, defectScale: 4, delayMean: 1 });
    const { history, request, estimate } = evidenceOf(result).fitted[0].fit;
    const likelihood = likelihoodOf(history, request);
    const at = estimate.coordinates.values.map((value) => value + 0.05);
    const { gradient, information } = likelihood.expand(at);
    at.forEach((value, i) => {
      const [up, down] = [1e-3, -1e-3].map((step) => likelihood.expand(at.with(i, value + step)));
      expect(gradient[i]).toBeCloseTo((up.value - down.value) / 2e-3, 2);
      at.forEach((_, j) => expect(information[i][j]).toBeCloseTo((down.gradient[j] - up.gradient[j]) / 2e-3, 1));
    });
  });

  test("a detection of 1 changes nothing, and a stated one is saved and reaches an average", async () => {
    const { table } = await simulate({ ...LOG, inspectEvery: 2, size: 6 });
    const options = { delay: "exponential", ci: "none" };
    expect(await fit(table, { ...options, detection: 1 })).toEqual(await fit(table, options));
    const average = await fit(table, { ...options, model: "average", detection: 0.8 });
    const setting = {
      ...AGE,
      policy: "inspection",
      costInspection: 0.03,
      at: 0.5,
      model: JSON.parse(JSON.stringify(average)),
    };
    expect(average.model.detection).toBe(0.8);
    expect((await evaluate(setting)).costRate).toBeGreaterThan((await evaluate({ ...setting, detection: 1 })).costRate);
  });
});
