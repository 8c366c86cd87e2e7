// How often `plan` tells a plant to leave a setting that is already the best, and how often it finds a real saving.
// Usage: node examples/verdict-rates.js [samples of each design]
import { optimize, plan, simulate } from "wearout";

const samples = Number(process.argv[2] ?? 120);

// With `isStopped` the records come from today's practice itself, and show nothing beyond its replacement age.
const DESIGNS = {
  "Weibull, shape 2.2": { life: "weibull(shape=2.2,scale=1000)", costFailure: 4, size: 150, isStopped: true },
  Lognormal: { life: "lognormal(mu=7,sigma=0.45)", costFailure: 8, size: 40 },
  "Weak and strong parts": {
    life: "0.15*weibull(shape=1.5,scale=200)+0.85*weibull(shape=4,scale=1500)",
    costFailure: 6,
    size: 80,
  },
  "Gamma, shape 4": { life: "gamma(shape=4,scale=250)", costFailure: 10, size: 25 },
  Exponential: { life: "exponential(mean=1000)", costFailure: 12, size: 60 },
};

/** Wilson's 95% limits, which hold for a count of 0 too. */
function share(count, of) {
  const [centre, reach] = [count + 1.92, 1.96 * Math.sqrt((count * (of - count)) / of + 0.96)];
  const [lower, upper] = [centre - reach, centre + reach].map((limit) =>
    Math.max((100 * limit) / (of + 3.84), 0).toFixed(1),
  );
  return `${count} of ${of} (${lower}% to ${upper}%)`;
}

async function tallyOf({ life, size }, { until, ...options }, count, firstSeed) {
  const tally = { change: 0, keep: 0, "run-to-failure": 0, "cannot-tell": 0 };
  for (let seed = firstSeed + 1; seed <= firstSeed + count; seed++) {
    const { table } = await simulate({ model: life, size, until, seed });
    tally[(await plan(table, { ...options, seed, threads: 1 })).parts[0].verdict]++;
  }
  return tally;
}

const [atBest, idle] = [{}, {}];
let [changes, departures] = [0, 0];
for (const [position, [name, design]] of Object.entries(DESIGNS).entries()) {
  const costs = { costPreventive: 1, costFailure: design.costFailure };
  const { decision, saving } = await optimize({ model: design.life, policy: "age", ...costs });
  const currentAge = decision.T === "Infinity" ? undefined : decision.T;
  const firstSeed = 100_000 * (position + 1);
  const tally = await tallyOf(
    design,
    { ...costs, currentAge, until: (design.isStopped && currentAge) || undefined },
    samples,
    firstSeed,
  );
  atBest[name] = { lives: design.size, ...tally };
  changes += tally.change;
  departures += tally.change + (currentAge ? tally["run-to-failure"] : 0);
  if (currentAge) {
    const found = await tallyOf(design, costs, Math.ceil(samples / 3), firstSeed + 50_000);
    idle[name] = { "true saving": `${Math.round(100 * saving)}%`, ...found };
  }
}
const total = samples * Object.keys(DESIGNS).length;
console.log("Today's setting is the best:");
console.table(atBest);
console.log(`"change": ${share(changes, total)}. With a wrong "run-to-failure" too: ${share(departures, total)}.`);
console.log("Today's practice is to run to failure:");
console.table(idle);
