// What every family must get from its one file. A new family is tested here without an edit.
import { describe, expect, test } from "vitest";
import { createProgram } from "../../src/cli/program.ts";
import { FAMILIES } from "../../src/distributions/families/list.ts";
import { Parametrisation } from "../../src/distributions/families/parametrisation.ts";
import { stateDistribution } from "../../src/distributions/stated.ts";
import { coverage, fit, optimize, renderPlots, simulate } from "../../src/node/index.ts";
import { ALLOWED_ERRORS } from "../simulation/support.js";

const AGE = { policy: "age", costPreventive: 1, costFailure: 8 };

describe.each(FAMILIES.map((family) => [family.name, family]))("%s", (name, family) => {
  const values = family.like(3, 50);
  const truth = stateDistribution({ family: name, ...values });

  test("is recovered from censored lives, saved, drawn and listed in the help", async () => {
    const { table } = await simulate({ model: truth, size: 300, censoring: "exponential(mean=150)" });
    const result = await fit(table, { model: name });
    for (const [key, value] of Object.entries(values)) {
      expect(Math.abs(result.model[key] - value)).toBeLessThan(ALLOWED_ERRORS * result.standardErrors[key]);
      expect(result.intervals[key].auto.lower).toBeLessThan(result.model[key]);
    }
    const saved = await optimize({ ...AGE, model: JSON.parse(JSON.stringify(result)) });
    expect(saved.decision).toEqual((await optimize(table, { ...AGE, model: name, ci: "none" })).decision);
    expect(Object.keys(await renderPlots(result))).toContain("hazard.svg");
    expect(
      createProgram()
        .commands.find((command) => command.name() === "fit")
        .helpInformation(),
    ).toContain(name);
  });

  test("has a coverage study", async () => {
    const until = family.distribution(values).survival(Infinity) > 0 ? 150 : undefined;
    const study = await coverage({ ...AGE, truth, model: name, shape: "lifetimes", until, trials: 8, resamples: 39 });
    expect(study.coverage.optimalCost.auto.trials).toBe(8);
  });

  const holdings = [{}, ...Object.entries(values).map(([key, value]) => ({ [key]: value }))];
  test.each(holdings)("has derivatives that follow its values, holding %j", (held) => {
    const form = new Parametrisation(family, held);
    const at = form.coordinatesOf(values);
    const read = (point) => {
      const law = form.logProbabilityAt(point);
      law.logBetween(20, 45);
      return law;
    };
    const law = family.distribution(values);
    expect(read(at).value).toBeCloseTo(Math.log(law.cdf(45) - law.cdf(20)), 10);
    at.forEach((_, i) => {
      const [up, down] = [1e-4, -1e-4].map((step) => read(at.with(i, at[i] + step)));
      expect(read(at).gradient[i]).toBeCloseTo((up.value - down.value) / 2e-4, 4);
      for (let j = 0; j <= i; j++) {
        expect(read(at).hessian[(i * (i + 1)) / 2 + j]).toBeCloseTo((up.gradient[j] - down.gradient[j]) / 2e-4, 3);
      }
    });
  });
});

test("the log-logistic agrees with survreg", async () => {
  // survreg(Surv(time, event) ~ 1, genfan, dist = "loglogistic")
  const { model, logLikelihood } = await fit("datasets/generator_fan.csv", { model: "log-logistic" });
  expect([model.shape, model.scale / 21166.13758, logLikelihood]).toEqual(
    [1.13592405, 1, -135.00837338].map((x) => expect.closeTo(x, 5)),
  );
});

test("the Gompertz agrees with R's optim on its interval likelihood", async () => {
  const { model, logLikelihood } = await fit("datasets/turbine_wheel.csv", { model: "gompertz" });
  expect([model.shape, model.scale / 1528.452, logLikelihood]).toEqual(
    [0.0551696, 1, -189.404589].map((x) => expect.closeTo(x, 5)),
  );
});

test("a life without a mean is fitted, and is never worth replacing", async () => {
  const { table } = await simulate({ model: "log-logistic(shape=0.6,scale=10)", size: 200 });
  const result = await fit(table, { model: "log-logistic" });
  expect([result.model.shape < 1, result.meanLife]).toEqual([true, undefined]);
  expect(await optimize({ ...AGE, model: result })).toMatchObject({ decision: { T: "Infinity" }, costRate: 0 });
});
