import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { EstimationError, InputError } from "../../../src/core/errors.ts";
import { Random } from "../../../src/numerics/random.ts";
import { age } from "../../../src/policies/age/age.ts";
import { alignedOpportunistic } from "../../../src/policies/inspection/aligned-opportunistic.ts";
import { hybrid, hybridOpportunistic, inspection, opportunistic } from "../../../src/policies/inspection/hybrid.ts";
import { BASE_COSTS, BASE_DEFECT, modelOf, steps } from "../delay-time-cases.js";

const base = modelOf(BASE_DEFECT, "exponential(mean=1)");
const apply = (policy, model = base, inputs = {}) => policy.apply([model], { ...BASE_COSTS, ...inputs });
const range = (first, last) => Array.from({ length: last - first + 1 }, (_, index) => first + index);
const least = (problem, decisions) =>
  decisions.reduce((best, at) => Math.min(best, problem.evaluate(at).costRate), Infinity);
const logUniform = (low, high) => fc.integer({ min: 0, max: 1000 }).map((k) => low * (high / low) ** (k / 1000));

function sample(law, size, seed) {
  return Array.from({ length: size }, modelOf(law).life.sampler(new Random(seed))).sort((a, b) => a - b);
}

/** Every policy 1 on a grid, up to `last` steps. */
function plansOnGrid(step, last) {
  const phases = [
    [Infinity, 0],
    ...range(1, last).flatMap((delta) => range(1, Math.floor(last / delta)).map((K) => [delta, K])),
  ];
  return phases.flatMap(([delta, K]) =>
    range(K && K * delta, last).flatMap((S) =>
      [...range(Math.max(S, 1), last), Infinity].map((T) => ({ delta: delta * step, K, S: S * step, T: T * step })),
    ),
  );
}

function expectNested(model, inputs, search = {}) {
  const cost = (policy) => apply(policy, model, inputs).optimize(search).costRate;
  const [byAge, inspecting, mixed, waiting] = [age, inspection, hybrid, opportunistic].map(cost);
  const slack = 1 + 3e-8;
  expect(mixed).toBeLessThan(slack * Math.min(byAge, inspecting));
  expect(waiting).toBeLessThan(slack * byAge);
  expect(cost(hybridOpportunistic)).toBeLessThan(slack * Math.min(mixed, waiting));
  expect(cost(alignedOpportunistic)).toBeLessThan(slack * inspecting);
}

describe("the optimum is global", () => {
  const settings = fc.record({
    weak: logUniform(0.02, 0.4),
    weakShape: logUniform(0.5, 50),
    strongShape: logUniform(1.5, 20),
    delay: logUniform(0.1, 3),
    costFailure: logUniform(2, 40),
    costInspection: logUniform(0.01, 0.2),
    costOpportunity: logUniform(0.2, 1.2),
    opportunityRate: logUniform(0.2, 8),
  });
  const modelFor = ({ weak, weakShape, strongShape, delay }) =>
    modelOf(
      `${weak}*weibull(shape=${weakShape},scale=0.8)+${1 - weak}*weibull(shape=${strongShape},scale=3.6)`,
      `exponential(mean=${delay})`,
    );

  test("no plan on a grid beats it, with or without that step", () => {
    const plans = plansOnGrid(0.4, 14);
    const aligned = range(1, 10).flatMap((delta) =>
      range(1, 12).flatMap((K) => range(0, K).map((M) => ({ delta: 0.4 * delta, M, K }))),
    );
    const property = fc.property(settings, (setting) => {
      for (const [policy, decisions] of [
        [hybridOpportunistic, plans],
        [alignedOpportunistic, aligned],
      ]) {
        const problem = apply(policy, modelFor(setting), setting);
        const onGrid = problem.optimize({ step: 0.4 });
        expect(onGrid.costRate).toBeLessThan(least(problem, decisions) * (1 + 2e-8));
        expect(problem.optimize({}).costRate).toBeLessThan(onGrid.costRate * (1 + 2e-8));
        for (const name of ["delta", "S", "T"].filter((time) => onGrid.decision[time] < Infinity)) {
          expect(onGrid.decision[name] / 0.4).toBeCloseTo(Math.round(onGrid.decision[name] / 0.4), 9);
        }
      }
    });
    fc.assert(property, { seed: 2, numRuns: 4 });
  });

  test("no held K beats it, and no special case does", () => {
    const property = fc.property(settings, (setting) => {
      const problem = apply(hybridOpportunistic, modelFor(setting), setting);
      const best = problem.optimize({}).costRate;
      for (const K of range(0, 8)) expect(best).toBeLessThan(problem.optimize({ fix: { K } }).costRate * (1 + 2e-8));
      expectNested(modelFor(setting), setting);
    });
    fc.assert(property, { seed: 3, numRuns: 4 });
  });

  test("one inspection just after a sharp peak of defects beats many spread over it", () => {
    const model = modelOf(
      "0.37*weibull(shape=27.7,scale=0.448)+0.63*weibull(shape=29.7,scale=1)",
      "exponential(mean=0.134)",
    );
    const problem = apply(hybrid, model, { costFailure: 7.51, costInspection: 0.019 });
    expect(problem.optimize({}).costRate).toBeLessThanOrEqual(
      problem.evaluate({ delta: 0.469, K: 1, T: 0.906 }).costRate,
    );
  });

  test("each time is located to one part in 100,000", () => {
    const problem = apply(hybridOpportunistic);
    const { decision, costRate } = problem.optimize({});
    for (const name of ["delta", "S", "T"]) {
      const [below, above] = [-1e-3, 1e-3].map(
        (by) => problem.evaluate({ ...decision, [name]: decision[name] * (1 + by) }).costRate,
      );
      expect(Math.abs((1e-3 * (below - above)) / (2 * (below + above - 2 * costRate)))).toBeLessThan(1e-5);
    }
  });

  test.each([1e-6, 1e9])("the answer is the same when the unit of time is %d", (unit) => {
    const model = modelOf(
      `0.1*weibull(shape=2.5,scale=${0.8 * unit})+0.9*weibull(shape=5,scale=${3.6 * unit})`,
      `exponential(mean=${unit})`,
    );
    const costs = Object.fromEntries(Object.entries(BASE_COSTS).map(([name, cost]) => [name, 1e4 * cost]));
    for (const policy of [hybridOpportunistic, alignedOpportunistic, inspection]) {
      const [plain, scaled] = [apply(policy), apply(policy, model, { ...costs, opportunityRate: 2 / unit })].map(
        (problem) => problem.optimize({}),
      );
      expect((scaled.costRate * unit) / 1e4).toBeCloseTo(plain.costRate, 9);
      expect(scaled.decision.delta / unit).toBeCloseTo(plain.decision.delta, 5);
    }
  });
});

describe("the simplest decision wins a tie", () => {
  const never = { S: Infinity, T: Infinity };
  test.each([
    ["failures cost no more", base, { costFailure: 1, opportunityRate: 0 }, { delta: Infinity, K: 0, ...never }],
    ["failures are free", base, { costFailure: 0 }, { delta: Infinity, K: 0, ...never }],
    ["defects come at random", modelOf("exponential(mean=3)", "exponential(mean=1)"), {}, { K: Infinity, ...never }],
    ["there is no delay", modelOf(BASE_DEFECT), {}, { delta: Infinity, K: 0 }],
    ["opportunities are frequent", base, { opportunityRate: 1000 }, { T: Infinity }],
    ["opportunities are free", base, { costOpportunity: 0 }, { K: 0, S: 0 }],
  ])("when %s", (_, model, costs, expected) => {
    expect(apply(hybridOpportunistic, model, costs).optimize({}).decision).toMatchObject(expected);
  });

  test("opportunities that save nothing are not taken", () => {
    const { S, T } = apply(hybridOpportunistic, base, { costOpportunity: 1 }).optimize({}).decision;
    expect(S).toBe(T);
  });

  test("without a delay, inspection is useless and says so", () => {
    const problem = apply(inspection, modelOf(BASE_DEFECT));
    const { decision } = problem.optimize({});
    expect(decision).toEqual({ delta: Infinity });
    expect(problem.remarks(decision, {})).toMatchObject([{ code: "no-delay" }]);
  });

  test("free inspections approach watching all the time, with a warning", () => {
    const problem = apply(inspection, base, { costInspection: 0 });
    const { decision, costRate } = problem.optimize({});
    expect(costRate).toBeCloseTo(1 / base.defect.restrictedMean(Infinity), 4);
    expect(problem.remarks(decision, {})).toMatchObject([{ code: "free-action" }]);
  });
});

describe("held variables", () => {
  const held = { delta: 0.5, K: 3, S: 2, T: 3.5 };
  const plans = plansOnGrid(0.25, 16);
  test.each(range(1, 15))("subset %i", (bits) => {
    const fix = Object.fromEntries(Object.entries(held).filter((_, index) => bits & (1 << index)));
    const problem = apply(hybridOpportunistic);
    const { decision, costRate } = problem.optimize({ fix });
    expect(decision).toMatchObject(fix);
    const agreeing = plans.filter((plan) => Object.keys(fix).every((name) => plan[name] === fix[name]));
    expect(costRate).toBeLessThanOrEqual(least(problem, agreeing));
  });

  test.each([{ K: Infinity, T: 3 }, { S: 3, T: 2 }, { delta: 1, K: 4, S: 2 }, { K: 1, S: 0 }, { K: -1 }])(
    "%o is refused",
    (fix) => {
      expect(() => apply(hybridOpportunistic).optimize({ fix })).toThrow(InputError);
    },
  );

  test("a step too coarse for them is refused", () => {
    expect(() => apply(hybrid).optimize({ fix: { K: 4, T: 3 }, step: 1 })).toThrow(/--step 1/);
  });
});

describe("step curves", () => {
  const [defects, delays] = [sample(BASE_DEFECT, 25, 1), sample("exponential(mean=1)", 12, 2)];

  test("replacement falls on an observed failure, not just before one", () => {
    const [model, lives] = [modelOf(steps(defects), steps(delays)), defects.flatMap((x) => delays.map((h) => x + h))];
    expect(lives).toContain(apply(hybrid, model).optimize({}).decision.T);
    const problem = apply(opportunistic, modelOf(steps(defects)), { opportunityRate: 0.3 });
    const { decision, costRate } = problem.optimize({});
    expect(defects).toContain(decision.T);
    expect(problem.evaluate({ ...decision, T: decision.T * (1 - 1e-9) }).costRate).toBeLessThan(costRate);
    expect(costRate).toBeLessThanOrEqual(
      least(
        problem,
        defects.flatMap((T) => range(0, 20).map((k) => ({ S: (k * T) / 20, T }))),
      ),
    );
  });

  test.each([
    ["defects", steps(defects), "weibull(shape=2,scale=1)"],
    ["delays", BASE_DEFECT, steps(delays)],
    ["both", steps(defects), steps(delays)],
  ])("no special case is cheaper, with steps in %s", (_, defect, delay) => {
    expectNested(modelOf(defect, delay), {});
  });

  test("a long curve gives nearly the optimum of the law behind it", () => {
    const quantiles = range(1, 5000).map((rank) => base.defect.quantile((rank - 0.5) / 5000));
    const { decision, costRate } = apply(
      hybridOpportunistic,
      modelOf(steps(quantiles), "exponential(mean=1)"),
    ).optimize({});
    expect(costRate).toBeCloseTo(0.4176, 3);
    expect(apply(hybridOpportunistic).evaluate(decision).costRate).toBeCloseTo(0.4176, 3);
  });

  test("the search stays within a curve that ends censored, and says when it stops at the end", () => {
    const model = modelOf(steps([0.5, 1], 30, 1.5), "exponential(mean=1)");
    const problem = apply(hybrid, model);
    const { decision } = problem.optimize({});
    expect(decision.T).toBeCloseTo(1.5, 9);
    expect(problem.remarks(decision, {})).toMatchObject([{ code: "optimum-at-last-candidate" }]);
    const { delta, K } = apply(alignedOpportunistic, model).optimize({}).decision;
    expect(K * delta).toBeCloseTo(1.5, 9);
    expect(() => apply(inspection, model).optimize({})).toThrow(EstimationError);
  });
});

test("the instructions and the timeline follow the decision", () => {
  const decision = { delta: 0.5, K: 2, S: 2, T: 3 };
  expect(hybridOpportunistic.describe(decision, {}, (time) => `${time} years`)).toBe(
    "Inspect each part every 0.5 years until age 1 years (2 inspections), and replace it if it is defective. Otherwise " +
      "replace it at the first opportunity after age 2 years, when it fails, or at age 3 years at the latest.",
  );
  expect(hybridOpportunistic.schedule(decision, {})).toEqual([
    { action: "inspect", age: 0.5 },
    { action: "inspect", age: 1 },
    { action: "opportunity", age: 2, until: 3 },
    { action: "replace", age: 3 },
  ]);
  expect(inspection.describe({ delta: Infinity }, {}, String)).toBe(
    "Do not inspect. Replace each part only when it fails.",
  );
  expect(inspection.schedule({ delta: 1 }, {})).toHaveLength(8);
});
