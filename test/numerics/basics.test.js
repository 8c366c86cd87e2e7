import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { incompleteGamma } from "../../src/numerics/incomplete-gamma.ts";
import { minimizeScalar } from "../../src/numerics/minimize-scalar.ts";
import { orderStatistic } from "../../src/numerics/order-statistic.ts";
import { integrate } from "../../src/numerics/quadrature.ts";
import { Random } from "../../src/numerics/random.ts";
import { findRoot } from "../../src/numerics/roots.ts";
import { readable } from "../../src/core/format.ts";

test("findRoot solves smooth and very flat equations, and refuses a bracket without a root", () => {
  expect(findRoot((x) => x * x - 2, 0, 2)).toBeCloseTo(Math.SQRT2, 14);
  expect(findRoot((x) => (x - 1) ** 9, -3, 4)).toBeCloseTo(1, 9);
  expect(() => findRoot((x) => x * x + 1, -1, 1)).toThrow(/sign/);
});

test("minimizeScalar finds a smooth minimum and a kink", () => {
  expect(minimizeScalar((x) => x + 1 / x, 0.01, 50, 1e-9).at).toBeCloseTo(1, 6);
  const kink = minimizeScalar((x) => Math.abs(x - 0.3), 0, 1, 1e-9);
  expect(kink.converged).toBe(true);
  expect(kink.at).toBeCloseTo(0.3, 7);
});

test("integrate handles a singular power over many decades", () => {
  expect(integrate((x) => 0.2 * x ** -0.8, 1e-60, 1, [])).toBeCloseTo(1, 10);
});

test("orderStatistic agrees with sorting, ties and infinities included", () => {
  const value = fc.oneof(fc.integer({ min: 1, max: 6 }), fc.constantFrom(Infinity, -Infinity));
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 60 }), fc.nat(), (values, pick) => {
      const rank = pick % values.length;
      expect(orderStatistic(Float64Array.from(values), values.length, rank)).toBe(
        Float64Array.from(values).sort()[rank],
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});

// R: pgamma(a + c(-3, 0) * sqrt(a), a); pgamma(a + 8 * sqrt(a), a, lower.tail = FALSE)
test.each([
  [100, 0.000430372594979891, 0.513298798279149, 2.94829455764828e-11],
  [1500, 0.00106138241909629, 0.503433561160349, 2.82892736498516e-14],
  [1e6, 0.0013381041673136, 0.500132980760873, 7.37027857960521e-16],
])("the incomplete gamma function at shape %d agrees with R", (shape, low, middle, tail) => {
  expect(incompleteGamma(shape - 3 * Math.sqrt(shape), shape) / low).toBeCloseTo(1, 10);
  expect(incompleteGamma(shape, shape)).toBeCloseTo(middle, 11);
  expect(incompleteGamma(shape + 8 * Math.sqrt(shape), shape, true) / tail).toBeCloseTo(1, 10);
});

test("readable rounds as people do", () => {
  expect([10502.06, 0.0140069, -1234.5, 0, 2.5e-9].map((value) => readable(value))).toEqual([
    "10,500",
    "0.014",
    "-1,230",
    "0",
    "2.5e-9",
  ]);
});

describe("random streams", () => {
  test("the first draws of neighbouring streams are uniform and uncorrelated", () => {
    const size = 100_000;
    const first = Array.from({ length: size }, (_, stream) => new Random(1, 2, 3, stream).uniform() - 0.5);
    const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
    expect(Math.abs(mean(first))).toBeLessThan(4 / Math.sqrt(12 * size));
    expect(Math.abs(mean(first.map((value) => value * value)) - 1 / 12)).toBeLessThan(4 / Math.sqrt(180 * size));
    expect(Math.abs(mean(first.slice(1).map((value, index) => value * first[index])))).toBeLessThan(
      4 / (12 * Math.sqrt(size)),
    );
  });

  test("restarting gives the stream of that name", () => {
    const random = new Random(9);
    random.restart(1, 2, 3, 4);
    expect(random.bits()).toBe(new Random(1, 2, 3, 4).bits());
    expect(new Random(1, 2, 3, 4).bits()).not.toBe(new Random(1, 2, 4, 3).bits());
  });
});
