// Writes the simulated files of datasets/. Run it from the project's root.
import { simulate } from "wearout";

const WEAK_AND_STRONG = "0.1*weibull(shape=2.5,scale=0.8)+0.9*weibull(shape=5,scale=3.6)";

const datasets = {
  simulated_weak_strong: { model: WEAK_AND_STRONG, censoring: "exponential(mean=12)", size: 400 },
  simulated_onsets: { model: WEAK_AND_STRONG, delay: "exponential(mean=1)", shape: "onsets", size: 40 },
  simulated_inspections: {
    model: "0.2*weibull(shape=3,scale=1)+0.8*weibull(shape=3,scale=10)",
    delay: "exponential(mean=2)",
    policy: "hybrid",
    at: { delta: 1, K: 8, T: 12 },
    size: 60,
    until: 40,
  },
};

for (const [name, options] of Object.entries(datasets)) {
  const { rows, output } = await simulate({ ...options, seed: 1, output: `datasets/${name}.csv` });
  console.log(`${output}: ${rows} rows`);
}
