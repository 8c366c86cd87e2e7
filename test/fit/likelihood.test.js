import optimization from "optimization-js";
import { describe, expect, test } from "vitest";
import { Likelihood } from "../../src/fit/likelihood/likelihood.ts";
import { ParameterLayout } from "../../src/fit/likelihood/layout.ts";
import { weightedTerms } from "../../src/fit/likelihood/terms.ts";
import { maximize } from "../../src/numerics/newton.ts";
import * as made from "./histories.js";
import { plainLogLikelihood } from "./plain-likelihood.js";

const { exponential, fit, request, weibull, WEAK_AND_STRONG } = made;
const lives = made.simulateLives(weibull(2, 3), 25, "mixed", 1);
const log = made.simulateInspections(weibull(1.5, 3), exponential(0.7), 30, { period: 1, longest: 6 }, 1);

describe.each([
  ["weibull", lives, request("weibull"), [0.5, 1]],
  ["exponential", lives, request("exponential"), [1]],
  ["gamma", lives, request("gamma"), [0.8, 1]],
  ["lognormal", lives, request("lognormal"), [-0.3, 1]],
  ["truncated normal", lives, request("truncated-normal"), [0.7, 0.5]],
  ["log-logistic", lives, request("log-logistic"), [0.7, 0.5]],
  ["a Gompertz and a log-logistic delay", log, request("gompertz", "log-logistic"), [0.2, 1, 0.5, -0.5]],
  ["three Weibulls", lives, request("weibull-mixture", undefined, 3), [0, 0, 0.5, 1, 1, 1.3, -0.5, 0.3]],
  ["a Weibull delay on lifetimes", lives, request("weibull", "weibull"), [0.6, 0.5, 0.3, 0]],
  ["a mixture and a delay on a log", log, request("weibull-mixture", "gamma"), [1, 0, 0.7, 1.2, -1, 0.4, -0.2]],
  ["a stated mixture as the delay", log, request("lognormal", WEAK_AND_STRONG), [-0.2, 1]],
])("%s", (_name, history, asked, at) => {
  const layout = new ParameterLayout(asked);
  const likelihood = new Likelihood(layout, weightedTerms(history));

  test("has the likelihood of the definition", () => {
    expect(likelihood.expand(at).value).toBeCloseTo(plainLogLikelihood(history, layout.modelAt(at)), 4);
  });

  test("has derivatives that match central differences", () => {
    const { gradient, information } = likelihood.expand(at);
    at.forEach((_, i) => {
      const [up, down] = [1e-4, -1e-4].map((step) => likelihood.expand(at.with(i, at[i] + step)));
      expect(gradient[i]).toBeCloseTo((up.value - down.value) / 2e-4, 3);
      at.forEach((_, j) => expect(information[i][j]).toBeCloseTo((down.gradient[j] - up.gradient[j]) / 2e-4, 2));
    });
  });
});

describe("the integral over the onset", () => {
  const shapes = [0.2, 0.6, 1, 1.4, 5, 50];
  test.each(shapes.flatMap((first) => shapes.map((second) => [first, second])))(
    "is good to five digits a life for shapes %f and %f",
    (defectShape, delayShape) => {
      for (const delayScale of [0.05, 1.5]) {
        const [defect, delay] = [weibull(defectShape, 2), weibull(delayShape, delayScale)];
        const history = made.simulateInspections(defect, delay, 5, { period: 1.3, longest: 6 }, 2);
        const error =
          fit(history, defect, delay).logLikelihood -
          plainLogLikelihood(history, { family: "delay-time", defect, delay }, delayShape > 5 ? 400 : 12);
        expect(Math.abs(error) / 5).toBeLessThan(2e-5);
      }
    },
  );
});

test.each([
  ["weibull", lives],
  ["gamma", lives],
  ["lognormal", lives],
  ["truncated-normal", lives],
  ["weibull-mixture", made.simulateLives(WEAK_AND_STRONG, 100, "mixed", 1)],
  ["power-law", made.simulateRepairs(weibull(2, 1), 5, 3, 1)],
  ["lognormal", made.simulateRepairs(weibull(1.2, 1), 5, 3, 1)],
  [
    "exponential",
    made.simulateInspections(exponential(3), exponential(1), 12, { period: 1, longest: 6 }, 1),
    "exponential",
  ],
])("optimization-js climbs to the same %s maximum", (model, history, delay) => {
  const { logLikelihood, coordinates } = fit(history, model, delay);
  const loss = (at) => -plainLogLikelihood(history, coordinates.modelAt(at));
  const start = coordinates.values.map((value, index) => value + 0.5 * Math.sqrt(coordinates.covariance[index][index]));
  const slopes = (at) => at.map((value, i) => (loss(at.with(i, value + 1e-5)) - loss(at.with(i, value - 1e-5))) / 2e-5);
  const { fncvalue } = optimization.minimize_GradientDescent(loss, slopes, start);
  expect(-fncvalue).toBeLessThan(logLikelihood + 1e-5);
  expect(-fncvalue).toBeGreaterThan(logLikelihood - 0.01);
});

describe("Newton's method", () => {
  const climb = (expand, start, allows) => maximize({ expand, noise: 0, allows }, start);
  const rising = ([x]) => ({ value: -Math.exp(-x), gradient: [Math.exp(-x)], information: [[Math.exp(-x)]] });

  test("crosses Rosenbrock's valley from where it is not concave", () => {
    const expand = ([x, y]) => ({
      value: -((1 - x) ** 2) - 100 * (y - x * x) ** 2,
      gradient: [2 * (1 - x) + 400 * x * (y - x * x), -200 * (y - x * x)],
      information: [
        [2 - 400 * (y - 3 * x * x), -400 * x],
        [-400 * x, 200],
      ],
    });
    const { status, at, covariance } = climb(expand, [-1.2, 3]);
    expect(status).toBe("converged");
    expect(at).toEqual([expect.closeTo(1, 6), expect.closeTo(1, 6)]);
    expect(covariance[0][0]).toBeCloseTo(0.5, 3);
  });

  test("does not take a vanishing slope, a ridge or a bound for a maximum", () => {
    const level = [1, 1].map(() => [2, 2]);
    const ridge = ([x, y]) => ({ value: -((x + y) ** 2), gradient: [-2 * (x + y), -2 * (x + y)], information: level });
    expect(climb(rising, [0]).status).toBe("flat");
    expect(climb(ridge, [1, 2]).status).toBe("flat");
    expect(climb(rising, [0], ([x]) => x < 3).status).toBe("outside");
    expect(climb(rising, [NaN]).status).toBe("stuck");
  });
});
