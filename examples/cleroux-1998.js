// Cléroux (1998), "On modelling preventive replacements of randomly deteriorating systems": the paper's figures beside ours.
// Usage: node examples/cleroux-1998.js [trials]. The paper's table 2 used 5,000 trials.
import { coverage, optimize } from "wearout";

const trials = Number(process.argv[2] ?? 200);
const round = (value, decimals) => Number(value.toFixed(decimals));

console.log("Section 2: block replacement with a new spare, a used spare or idling");
const choice = await optimize({
  model: "weibull(shape=2,scale=100)",
  policy: "block-choice",
  costPreventive: 0.1,
  costFailure: 1,
  costUsed: 0.997,
  costDowntime: 0.01,
});
const { T, delta1, delta2 } = choice.decision;
console.table({
  paper: { T: 56.58, delta1: 56.58, delta2: 56.58, "cost rate": 0.002739 },
  ours: { T: round(T, 2), delta1: round(delta1, 2), delta2: round(delta2, 2), "cost rate": round(choice.costRate, 6) },
});

// Electron tubes, whose life has a mean of 9,080 hours and a standard deviation of 3,027.
const tubes = { policy: "age", costPreventive: 100, costFailure: 1100 };
const printed = {
  gamma: { life: "gamma(shape=8.99801795,scale=1009.11112)", T: 4036, cost: 0.03, pivotal: 0.909, t: 0.8924 },
  "truncated normal": {
    life: "truncated-normal(mu=9080,sigma=3027)",
    T: 4127,
    cost: 0.037,
    pivotal: 0.8926,
    t: 0.9106,
  },
  Weibull: { life: "weibull(shape=3.30312,scale=10121.977)", T: 3923, cost: 0.037, pivotal: 0.8742, t: 0.8842 },
};

async function printTable(title, rowOf) {
  console.log(`\n${title}`);
  const rows = {};
  for (const [name, paper] of Object.entries(printed)) rows[name] = await rowOf(paper);
  console.table(rows);
}

await printTable("Table 1: age replacement", async (paper) => {
  const { decision, costRate } = await optimize({ ...tubes, model: paper.life });
  return {
    "T, paper": paper.T,
    "T, ours": round(decision.T, 1),
    "cost, paper": paper.cost,
    "cost, ours": round(costRate, 5),
  };
});

await printTable(`Table 2: coverage of 90% intervals for the actual cost, n = 50, ${trials} trials`, async (paper) => {
  const study = await coverage({ ...tubes, truth: paper.life, model: "empirical", size: 50, trials, ci: "pivotal,t" });
  const { pivotal, t } = study.coverage.actualCost;
  return {
    "pivotal, paper": paper.pivotal,
    "pivotal, ours": round(pivotal.rate, 3),
    "t, paper": paper.t,
    "t, ours": round(t.rate, 3),
    "our standard error": round(Math.max(pivotal.standardError, t.standardError), 3),
  };
});
