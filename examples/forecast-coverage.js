// How often the failures that come lie within the 90% interval of `forecast`, and how often its spares suffice.
// The futures are played here, by code that shares nothing with the forecast's.
// Usage: node examples/forecast-coverage.js [samples of each design]
import { distribution, EstimationError, forecast, simulate } from "wearout";

const samples = Number(process.argv[2] ?? 60);
/** For each sample. Its coverage is the share of them that its interval holds. */
const FUTURES = 200;

const DESIGNS = {
  "Young fleet, Weibull, no renewal": {
    life: "weibull(shape=1.8,scale=4000)",
    watched: "weibull(shape=3,scale=900)",
    size: 400,
    horizon: 700,
    noRenewal: true,
  },
  "Lognormal, renewed": {
    life: "lognormal(mu=6.5,sigma=0.6)",
    watched: "exponential(mean=900)",
    size: 80,
    horizon: 1500,
  },
  "Weak and strong parts, renewed": {
    life: "0.2*weibull(shape=1.2,scale=150)+0.8*weibull(shape=3.5,scale=1400)",
    watched: "weibull(shape=2,scale=1100)",
    size: 150,
    horizon: 800,
  },
  "Gamma, replaced at 600": {
    life: "gamma(shape=3,scale=350)",
    watched: "weibull(shape=2,scale=700)",
    size: 120,
    horizon: 2000,
    age: 600,
  },
};

/** The failures and the spares of one future of the running parts. */
function playFuture(law, ages, { horizon, noRenewal, age: limit = Infinity }, uniform) {
  const counts = { failures: 0, spares: 0 };
  for (let age of ages) {
    for (let now = 0; ; age = 0) {
      const survival = law.survival(age) * uniform();
      const due = Math.max(limit, age);
      const fails = survival > law.survival(Math.min(due, age + horizon - now));
      now += (fails ? law.quantile(1 - survival) : due) - age;
      if (now > horizon) break;
      counts.failures += Number(fails);
      counts.spares++;
      if (noRenewal) break;
    }
  }
  return counts;
}

function summary(values) {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / Math.max(values.length - 1, 1);
  return `${(100 * mean).toFixed(1)}% ± ${(100 * Math.sqrt(variance / values.length)).toFixed(1)}`;
}

const rows = {};
const all = { covered: [], enough: [] };
for (const [position, [name, design]] of Object.entries(DESIGNS).entries()) {
  const { life, watched, size, horizon, noRenewal, age } = design;
  const law = distribution(life);
  // Lehmer's generator: plenty for a few million lives.
  let state = 12_345 + position;
  const uniform = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  const [covered, enough] = [[], []];
  for (let sample = 1; sample <= samples; sample++) {
    const seed = 200_000 * (position + 1) + sample;
    const { table } = await simulate({ model: life, censoring: watched, size, seed });
    const ages = table
      .trim()
      .split("\n")
      .filter((line) => line.endsWith(",0"))
      .map(parseFloat);
    const options = { horizon, noRenewal, ...(age && { policy: "age", at: age }), seed, threads: 1 };
    const result = await forecast(table, options).catch((error) => {
      if (!(error instanceof EstimationError)) throw error;
    });
    if (!result) continue;
    const futures = Array.from({ length: FUTURES }, () => playFuture(law, ages, design, uniform));
    const { lower, upper } = result.failures;
    covered.push(futures.filter(({ failures }) => failures >= lower && failures <= upper).length / FUTURES);
    enough.push(futures.filter(({ spares }) => spares <= result.spares).length / FUTURES);
  }
  rows[name] = {
    lives: size,
    refused: samples - covered.length,
    "within 90% interval": summary(covered),
    "95% spares enough": summary(enough),
  };
  all.covered.push(...covered);
  all.enough.push(...enough);
}
console.table(rows);
console.log(`In all: ${summary(all.covered)} within the interval; spares enough in ${summary(all.enough)}.`);
