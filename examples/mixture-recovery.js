// How often, and how well, a two-Weibull fit finds the weak and strong parts of Cavalcante, Lopes and Scarf (2018).
// Usage: node examples/mixture-recovery.js [samples]
import { EstimationError, evaluate, simulate } from "wearout";

const TRUTH = "0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)";
const samples = Number(process.argv[2] ?? 1000);

// `fit` would also simulate a test of each mixture. `evaluate` makes the same estimate without one.
async function fitSample(size, seed) {
  const { table } = await simulate({ model: TRUTH, size, seed });
  const options = { model: "weibull-mixture", policy: "run-to-failure", costFailure: 1, ci: "none" };
  try {
    return await evaluate(table, options);
  } catch (error) {
    if (error instanceof EstimationError) return undefined;
    throw error;
  }
}

const median = (values) => Number(values.toSorted((a, b) => a - b)[values.length >> 1]?.toPrecision(3));
const percent = (count) => `${((100 * count) / samples).toFixed(1)}%`;

const results = {};
for (const size of [30, 300]) {
  const fits = [];
  for (let seed = 1; seed <= samples; seed++) {
    const result = await fitSample(size, seed);
    if (result) fits.push(result);
  }
  const doubted = fits.filter(({ warnings }) => warnings.some(({ code }) => /small-component|rival-fit/.test(code)));
  const medians = (index) =>
    ["weight", "shape", "scale"]
      .map((name) => median(fits.map(({ model }) => model.components[index][name])))
      .join(", ");
  results[`${size} lives`] = {
    fitted: percent(fits.length),
    "with a warning": percent(doubted.length),
    refused: percent(samples - fits.length),
    "weak: median weight, shape, scale": medians(0),
    strong: medians(1),
  };
}
console.table(results);
