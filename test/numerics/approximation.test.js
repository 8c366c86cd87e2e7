import { expect, test } from "vitest";
import { gaussSum } from "../../src/numerics/gauss-sum.ts";
import { Interpolant } from "../../src/numerics/interpolant.ts";
import { minimizeInBox } from "../../src/numerics/minimize-box.ts";

test.each([1, 16, 17, 40, 100_000])("a Gauss sum of %i terms is exact for degree 15", (count) => {
  const term = (index) => (index / count) ** 15 + 1;
  let [direct, quick] = [0, 0];
  for (let index = 3; index < 3 + count; index++) direct += term(index);
  gaussSum(3, 3 + count, (index, weight) => (quick += weight * term(index)));
  expect(quick / direct).toBeCloseTo(1, 11);
});

test("an interpolant is close inside its knots, exact outside, and builds only what is read", () => {
  let calls = 0;
  const logarithm = new Interpolant((x) => (calls++, Math.log(x)), Float64Array.of(1, 2, 4, 8));
  for (const x of [2, 2.7, 3.9]) expect(logarithm.at(x)).toBeCloseTo(Math.log(x), 9);
  expect(calls).toBe(12);
  for (const x of [0.5, 8, Infinity]) expect(logarithm.at(x)).toBe(Math.log(x));
});

test("the bounded minimiser follows Rosenbrock's valley, and stops on a bound that cuts it", () => {
  const valley = ([x, y]) => 1 + (1 - x) ** 2 + 10 * (y - x * x) ** 2;
  const minimum = (mostX) => minimizeInBox(valley, [-1.2, 1], [-Infinity, -Infinity], [mostX, Infinity], 1e-7).at;
  expect(minimum(Infinity)).toEqual([expect.closeTo(1, 5), expect.closeTo(1, 5)]);
  expect(minimum(0.5)).toEqual([0.5, expect.closeTo(0.25, 5)]);
});

test.each([0, 1e-16, 3e-4])("a start %d from a bound does not stall the other variables", (gap) => {
  const ridge = ([x, y]) => 1 + 10 * (x + y - 0.1) ** 2 + (y + 1) ** 2;
  const { at } = minimizeInBox(ridge, [0.15, gap], [-Infinity, 0], [Infinity, Infinity], 1e-2);
  expect(at).toEqual([expect.closeTo(0.1, 5), expect.closeTo(0, 9)]);
});
