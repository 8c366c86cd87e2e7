import { expect, test, vi } from "vitest";
import { Bootstrap } from "../../src/inference/bootstrap/bootstrap.ts";
import { toModel } from "../../src/distributions/model.ts";
import { countDraw } from "../../src/inference/bootstrap/counts.ts";
import { moments } from "../../src/inference/bootstrap/kernel.ts";
import { plainResampler, schemeOf } from "../../src/inference/bootstrap/resampling.ts";
import { smoothedResampler } from "../../src/inference/bootstrap/smoothing.ts";
import { Random } from "../../src/numerics/random.ts";
import { total } from "../../src/numerics/vectors.ts";
import { simulateHistory } from "../../src/simulation/histories/simulate-history.ts";
import { ageQuestion, fitted, lives, weibull } from "./support.js";

const fleet = (size) => simulateHistory(toModel(weibull(2, 1)), { shape: "repairs", size, until: 4 }, new Random(1));

test.each([[[3, 1, 6]], [[301, 100, 600]], [[3e8, 1e8, 6e8]]])(
  "grouped counts %j are drawn as that many units",
  (counts) => {
    const count = Float64Array.from(counts);
    const [draw, into, units, repeats] = [countDraw({ count }), new Float64Array(3), total(count), 4000];
    const firsts = Array.from({ length: repeats }, (_, resample) => {
      draw(new Random(resample), into);
      expect(total(into)).toBe(units);
      return into[0];
    });
    const spread = Math.sqrt(counts[0] * (1 - counts[0] / units));
    const { mean, deviation } = moments(
      firsts,
      firsts.map(() => 1),
    );
    expect(Math.abs(mean - counts[0])).toBeLessThan((4 * spread) / Math.sqrt(repeats));
    expect(Math.abs(deviation / spread - 1)).toBeLessThan(4 / Math.sqrt(2 * repeats));
  },
);

test("a machine's lives are drawn together, when there are enough machines", () => {
  const history = { ...lives({ size: 60 }), machine: Int32Array.from({ length: 60 }, (_, row) => 7 * (row % 30)) };
  const { count } = plainResampler(fitted(history, "weibull").fit).draw(new Random(1));
  expect(count.slice(0, 30)).toEqual(count.slice(30));
  expect([schemeOf(history), total(count), new Set(count).size > 1]).toEqual(["machines", 60, true]);
  expect(schemeOf({ ...history, machine: history.machine.map((label) => label % 3) })).toBe("lives");
});

test.each(["power-law", "empirical"])("one repaired machine gets a Poisson number of new failures: %s", (model) => {
  const history = fleet(1);
  expect(schemeOf(history)).toBe("parametric");
  const resampler = plainResampler(fitted(history, model).fit);
  const counts = Array.from({ length: 2000 }, (_, resample) =>
    total(resampler.draw(new Random(resample)).failures.count),
  );
  const { mean, deviation } = moments(
    counts,
    counts.map(() => 1),
  );
  const seen = history.failures.time.length;
  expect(Math.abs(mean - seen)).toBeLessThan(4 * Math.sqrt(seen / 2000));
  expect(Math.abs(deviation / Math.sqrt(seen) - 1)).toBeLessThan(4 / Math.sqrt(4000));
});

test("smoothing keeps the mean, the spread and the size of the sample", () => {
  const history = lives({ size: 200 });
  const resampler = smoothedResampler(fitted(history, "empirical").fit);
  const [before, after] = [history, resampler.fit.history].map(({ lower, count }) => moments([...lower], [...count]));
  expect(after.mean / before.mean).toBeCloseTo(1, 2);
  expect(after.deviation / before.deviation).toBeCloseTo(1, 1);
  expect(total(resampler.draw(new Random(1)).count)).toBe(200);
});

/** How many random numbers `work` takes. It is stopped at `most`, so that a loop over units cannot hang the test. */
function drawsIn(work, most) {
  const { bits } = Random.prototype;
  let draws = 0;
  Random.prototype.bits = function counted() {
    if (++draws > most) throw new Error(`More than ${most} random numbers were drawn.`);
    return bits.call(this);
  };
  try {
    work();
  } finally {
    Random.prototype.bits = bits;
  }
  return draws;
}

test.each([
  ["weibull", 2e7],
  ["empirical", 2e7],
  ["empirical", 2e12],
])("the work of the %s bootstrap does not grow with %d survivors", (model, survivors) => {
  const lower = Float64Array.of(90, 180, 270, 365);
  const [upper, count] = [lower.with(3, Infinity), Float64Array.of(4, 15, 33, survivors)];
  const subject = fitted({ kind: "lifetimes", lower, upper, entry: new Float64Array(4), count }, model);
  const refit = vi.spyOn(subject.fit.estimate, "refit");
  const resamples = 39;
  const settings = { choices: ["auto", "bca"], level: 0.9, resamples, seed: 1, trial: 0 };
  const bootstrap = new Bootstrap([subject], ageQuestion(), settings);
  const run = () =>
    bootstrap.findings(
      Object.fromEntries(bootstrap.passes.map((pass) => [pass, bootstrap.replicate(pass, 0, resamples)])),
    );
  expect(bootstrap.passes.includes("smoothed")).toBe(model === "empirical");
  expect(drawsIn(run, 200 * resamples)).toBeGreaterThan(resamples);
  // The jackknife leaves out one unit of each row, and not each unit.
  expect(refit.mock.calls.length).toBeGreaterThanOrEqual(4);
  expect(refit.mock.calls.length).toBeLessThan(10);
});

test("a resample of 200,000 rows takes about one random number a row, and its smoothed curve no more rows", () => {
  const size = 200_000;
  const { fit } = fitted(lives({ size, censoredAt: 900 }), "empirical");
  const [plain, smoothed] = [plainResampler(fit), smoothedResampler(fit)];
  expect(smoothed.fit.history.count.length).toBeLessThan(1.5 * size);
  for (const resampler of [plain, smoothed]) {
    let drawn;
    drawsIn(() => (drawn = resampler.draw(new Random(1))), 1.5 * size);
    expect(total(drawn.count)).toBe(size);
  }
});
