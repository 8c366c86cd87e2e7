import { expect, test, vi } from "vitest";
import { binomialDraw } from "../../src/numerics/binomial.ts";
import { Random } from "../../src/numerics/random.ts";

test.each([
  [5, 0.3],
  [50, 0.5],
  [2e7, 2e-7],
  [2e7, 1 - 2e-7],
  [1e12, 9.9e-12],
  [1e12, 1.01e-11],
])("%d trials with the chance %d follow the binomial law, in a few draws", (trials, chance) => {
  const [random, repeats] = [new Random(1), 20_000];
  const uniform = vi.spyOn(random, "uniform");
  const draw = () => binomialDraw(trials, chance, random);
  const rarer = Math.min(chance, 1 - chance);
  const seen = new Map();
  for (let repeat = 0; repeat < repeats; repeat++) {
    const count = chance > 0.5 ? trials - draw() : draw();
    seen.set(count, (seen.get(count) ?? 0) + 1);
  }
  expect(uniform.mock.calls.length).toBeLessThan(4 * repeats);
  let logChoose = 0;
  for (let count = 0; count <= Math.min(trials, 40); logChoose += Math.log((trials - count) / ++count)) {
    const expected = repeats * Math.exp(logChoose + count * Math.log(rarer) + (trials - count) * Math.log1p(-rarer));
    expect(Math.abs((seen.get(count) ?? 0) - expected)).toBeLessThan(4 * Math.sqrt(expected) + 1);
  }
});
