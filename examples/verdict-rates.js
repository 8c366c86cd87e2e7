// How often `plan` tells a plant to leave a setting that is already the best.
// Usage: node examples/verdict-rates.js [samples of each design]
import { optimize, plan, simulate } from "wearout";

const samples = Number(process.argv[2] ?? 100);

// The records come from today's practice itself, so with a replacement age they show nothing beyond it.
const DESIGNS = {
  "Weibull, shape 2.2": { life: "weibull(shape=2.2,scale=1000)", costFailure: 4, size: 150, isStopped: true },
  "Lognormal, run to failure in a test": { life: "lognormal(mu=7,sigma=0.45)", costFailure: 8, size: 40 },
  "Weak and strong parts": {
    life: "0.15*weibull(shape=1.5,scale=200)+0.85*weibull(shape=4,scale=1500)",
    costFailure: 6,
    size: 80,
  },
  "Gamma, shape 4": { life: "gamma(shape=4,scale=250)", costFailure: 10, size: 25 },
  "Exponential, with no planned work": { life: "exponential(mean=1000)", costFailure: 12, size: 60 },
};

const share = (count, of) => {
  const rate = count / of;
  return `${(100 * rate).toFixed(1)}% ± ${(100 * Math.sqrt((rate * (1 - rate)) / of)).toFixed(1)}`;
};
const rows = {};
const overall = { change: 0, departs: 0, samples: 0 };
for (const [position, [name, { life, costFailure, size, isStopped }]] of Object.entries(DESIGNS).entries()) {
  const costs = { costPreventive: 1, costFailure };
  const { T } = (await optimize({ model: life, policy: "age", ...costs })).decision;
  const currentAge = T === "Infinity" ? undefined : T;
  const tally = { change: 0, keep: 0, "run-to-failure": 0, "cannot-tell": 0 };
  for (let sample = 1; sample <= samples; sample++) {
    const seed = 100_000 * (position + 1) + sample;
    const { table } = await simulate({ model: life, size, until: isStopped ? currentAge : undefined, seed });
    tally[(await plan(table, { ...costs, currentAge, seed, threads: 1 })).parts[0].verdict]++;
  }
  rows[name] = { lives: size, ...tally };
  overall.change += tally.change;
  overall.departs += tally.change + (currentAge ? tally["run-to-failure"] : 0);
  overall.samples += samples;
}
console.table(rows);
console.log(`"change": ${share(overall.change, overall.samples)} of ${overall.samples} samples.`);
console.log(`With a wrong "run-to-failure" counted too: ${share(overall.departs, overall.samples)}.`);
