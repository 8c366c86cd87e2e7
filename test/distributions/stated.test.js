import fc from "fast-check";
import { expect, test } from "vitest";
import { toDistribution } from "../../src/distributions/model.ts";
import { parseDistribution, stateDistribution } from "../../src/distributions/stated.ts";
import { InputError } from "../../src/core/errors.ts";

const parse = (text) => parseDistribution(text, "--model");

test("reads spaces, exponents and any order, and sorts a mixture by scale", () => {
  expect(parse(" 0.75 * Weibull( scale = 1e+3, shape=5 ) + .25*exponential(mean=2)")).toEqual({
    family: "mixture",
    components: [
      { weight: 0.25, family: "exponential", mean: 2 },
      { weight: 0.75, family: "weibull", shape: 5, scale: 1000 },
    ],
  });
});

test.each([
  ["weibull(shape=2)", /needs scale/],
  ["weibull(shape=2,scale=-1)", /scale must be a positive/],
  ["weibull(shape=2,shape=3,scale=1)", /twice/],
  ["weibull(beta=2,eta=1)", /takes shape and scale/],
  ["weibull(shape=2,scale=1", /character 24/],
  ["constructor(shape=2)", /cannot be stated/],
  ["0.5*exponential(mean=1)+0.4*exponential(mean=2)", /sum to 0.9/],
  ["lognormal(mu=1e9,sigma=1)", /too extreme/],
  ["(".repeat(20_000), /limit/],
])("refuses %.40s", (text, message) => {
  expect(() => parse(text)).toThrow(message);
});

test("what is written reads back", () => {
  const positive = fc.double({ min: 0.1, max: 1e5, noNaN: true });
  fc.assert(
    fc.property(fc.constantFrom("weibull", "gamma", "power-law"), positive, positive, (family, shape, scale) => {
      expect(parse(stateDistribution({ family, shape, scale }))).toEqual({ family, shape, scale });
    }),
    { seed: 1 },
  );
});

test("damaged text gives a usable distribution or an error that names the option", () => {
  const whole = fc.constantFrom(
    "0.1*weibull(shape=2.5,scale=0.8)+0.9*gamma(shape=5,scale=3.6)",
    "truncated-normal(mu=-2,sigma=3)",
    "lognormal(mu=9,sigma=0.4)",
  );
  const scrap = fc.oneof(
    fc.constantFrom("", "0", "9", "e9", "e-99", "e999", "-", "+", "*", "(", ")", ","),
    fc.string({ unit: "binary", maxLength: 3 }),
  );
  let accepted = 0;
  fc.assert(
    fc.property(whole, fc.array(fc.tuple(fc.nat(70), fc.nat(1), scrap), { maxLength: 3 }), (text, edits) => {
      const damaged = edits.reduce((soFar, [at, cut, put]) => soFar.slice(0, at) + put + soFar.slice(at + cut), text);
      let spec;
      try {
        spec = parse(damaged);
      } catch (error) {
        expect(error).toBeInstanceOf(InputError);
        return void expect(error.message).toMatch(/^--model: /);
      }
      accepted++;
      const life = toDistribution(spec);
      expect(life.cdf(life.restrictedMean(Infinity))).toBeGreaterThanOrEqual(0);
    }),
    { seed: 1, numRuns: 5000 },
  );
  expect(accepted).toBeGreaterThan(500);
});
