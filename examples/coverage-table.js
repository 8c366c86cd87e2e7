// Prints the table of docs/intervals.md. An argument such as 0.1 runs that share of the trials.
import { coverage } from "wearout";

const share = Number(process.argv[2] ?? 1);

const age = (truth, failureCost) => ({ truth, policy: "age", costPreventive: 1, costFailure: failureCost });
const weibull = (shape) => `weibull(shape=${shape},scale=1)`;
const censored = (mean) => ({ censoring: `exponential(mean=${mean})` });
const runs = (trials, resamples) => ({ trials, resamples });

const tubes = age(weibull(3.30312), 11);
const weak = age(weibull(1.5), 5);
const lognormal = age("lognormal(mu=0,sigma=0.5)", 5);
const mixture = age("0.2*weibull(shape=2.5,scale=0.8)+0.8*weibull(shape=5,scale=3.6)", 5);
const repairs = { truth: "power-law(shape=2,scale=1)", policy: "minimal-repair", costPreventive: 2, costRepair: 1 };
const inspected = { truth: "weibull(shape=3,scale=10)", truthDelay: "exponential(mean=2)", delay: "exponential" };
const empirical = { model: "empirical" };
const table2 = { ...empirical, ci: "pivotal,t,auto", trials: 5000 };

// Each row is the truth in words, the study, and any rates that Cléroux prints for the actual cost.
const ROWS = [
  ["Tubes: gamma", { ...age("gamma(shape=8.99801795,scale=1)", 11), ...table2 }, { pivotal: 90.9, t: 89.2 }],
  [
    "Tubes: truncated normal",
    { ...age("truncated-normal(mu=9080,sigma=3027)", 11), ...table2 },
    { pivotal: 89.3, t: 91.1 },
  ],
  ["Tubes: Weibull", { ...tubes, ...table2 }, { pivotal: 87.4, t: 88.4 }],
  ["Tubes: Weibull", { ...tubes, ...empirical, size: 20 }],
  ["Tubes: Weibull", { ...tubes, ...empirical, size: 200 }],
  ["Tubes: Weibull, censored", { ...tubes, ...empirical, ...censored(1.2) }],
  ["Weak wear-out", { ...weak, ...empirical }],
  ["Weak wear-out, censored", { ...weak, ...empirical, ...censored(1) }],
  ["Sharp wear-out", { ...age(weibull(8), 20), ...empirical }],
  ["Lognormal", { ...lognormal, ...empirical }],
  ["Mixture", { ...mixture, ...empirical }],
  ["Tubes: Weibull", { ...tubes, size: 20 }],
  ["Tubes: Weibull", tubes],
  ["Tubes: Weibull", { ...tubes, size: 200 }],
  ["Tubes: Weibull, censored", { ...tubes, ...censored(1.2) }],
  ["Weak wear-out", { ...weak, ci: "auto,pivotal,t,percentile,normal" }],
  ["Weak wear-out, censored", { ...weak, ...censored(1) }],
  ["Lognormal, censored", { ...lognormal, model: "lognormal", ...censored(1.5), ...runs(2000, 199) }],
  ["Gamma", { ...age("gamma(shape=3,scale=1)", 8), model: "gamma", ...runs(2000, 199) }],
  ["Lognormal (wrong model)", lognormal],
  ["Lognormal (wrong model)", { ...lognormal, size: 200 }],
  ["Mixture", { ...mixture, model: "weibull-mixture", ...runs(1000, 99) }],
  ["Mixture", { ...mixture, model: "weibull-mixture", size: 200, ...runs(1000, 99) }],
  ["Minimal repair", { ...repairs, size: 1, until: 6, ...runs(2000, 199) }],
  ["Minimal repair", { ...repairs, size: 25, ...runs(2000, 199) }],
  ["Minimal repair", { ...repairs, ...empirical, size: 25, ...runs(1000, 99) }],
  [
    "Inspection",
    { ...inspected, policy: "inspection", costPreventive: 1, costFailure: 5, costInspection: 0.05, ...runs(1000, 99) },
  ],
];

/** In bold when it lies more than two Monte Carlo errors below 90%. */
function rateText(score) {
  if (!score) return "";
  const text = (100 * score.rate).toFixed(1);
  return score.rate + 2 * Math.sqrt(0.09 / score.trials) < 0.9 ? `**${text}**` : text;
}

const print = (cells) => console.log(`| ${cells.join(" | ")} |`);
const HEADER = [
  "Truth",
  "Fitted",
  "n",
  "Method",
  "Setting",
  "Width",
  "Actual cost",
  "Print",
  "Optimal cost",
  "Saving",
  "Trials × resamples",
  "No interval",
];
print(HEADER);
print(HEADER.map(() => "---"));

for (const [truth, study, printed = {}] of ROWS) {
  const result = await coverage({ ...study, trials: Math.ceil(share * (study.trials ?? 2000)) });
  const variable = study.policy === "inspection" ? "delta" : "T";
  for (const method of (study.ci ?? "auto").split(",")) {
    const [setting, actual, optimal, saving] = [variable, "actualCost", "optimalCost", "saving"].map(
      (target) => result.coverage[target]?.[method],
    );
    const width = Number(setting?.medianWidth ?? Infinity) / result.optimum[variable];
    print([
      truth,
      [result.fitted.model, result.fitted.delay].filter(Boolean).join(" + "),
      result.design.size,
      method,
      rateText(setting),
      width < Infinity ? width.toFixed(2) : "∞",
      rateText(actual),
      printed[method] ?? "",
      rateText(optimal),
      rateText(saving),
      `${result.trials} × ${result.resamples}`,
      Math.max(...[setting, actual, optimal].map((score) => score?.noInterval ?? result.trials)),
    ]);
  }
}
