// Cavalcante, Lopes and Scarf (2018), "A general inspection and opportunistic replacement policy for one-component
// systems of variable quality": the paper's tables beside ours.
import { evaluate, optimize } from "wearout";

// A row is β₁, η₁, β₂, p, μ, the mean delay and the costs of inspection, opportunity and failure, then the printed
// Δ, K, S, T and cost rate. Δ has no effect where K is 0.
const table2 = [
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.61, 2, 1.86, 3.28, 0.418],
  [1.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.49, 4, 2, 3.32, 0.421],
  [5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.97, 1, 1.83, 3.31, 0.405],
  [2.5, 0.4, 5, 0.1, 2, 1, 0.03, 0.5, 5, 0.34, 2, 1.85, 3.9, 0.414],
  [2.5, 1.6, 5, 0.1, 2, 1, 0.03, 0.5, 5, 1.38, 1, 1.68, 3.27, 0.392],
  [2.5, 0.8, 2, 0.1, 2, 1, 0.03, 0.5, 5, 0.32, 8, 2.56, 4.22, 0.565],
  [2.5, 0.8, 5, 0, 2, 1, 0.03, 0.5, 5, Infinity, 0, 1.65, 3.26, 0.311],
  [2.5, 0.8, 5, 0.2, 2, 1, 0.03, 0.5, 5, 0.52, 4, 2.15, 3.39, 0.498],
  [2.5, 0.8, 5, 0.1, 0, 1, 0.03, 0.5, 5, 0.47, 6, 3.07, 3.07, 0.533],
  [2.5, 0.8, 5, 0.1, 1, 1, 0.03, 0.5, 5, 0.62, 2, 1.62, 3.01, 0.461],
  [2.5, 0.8, 5, 0.1, 4, 1, 0.03, 0.5, 5, 0.62, 3, 2.19, 3.79, 0.39],
  [2.5, 0.8, 5, 0.1, 2, 2, 0.03, 0.5, 5, 1.03, 1, 2.04, 3.88, 0.354],
  [2.5, 0.8, 5, 0.1, 2, 0.5, 0.03, 0.5, 5, 0.43, 3, 1.72, 3.02, 0.485],
  [2.5, 0.8, 5, 0.1, 2, 0, 0.03, 0.5, 5, Infinity, 0, 1.57, 2.67, 0.683],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.015, 0.5, 5, 0.46, 4, 1.94, 3.28, 0.395],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.05, 0.5, 5, 0.99, 1, 1.84, 3.32, 0.432],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.25, 5, 0.56, 2, 1.59, 3.54, 0.316],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 1, 5, 0.48, 6, 3.12, 3.12, 0.533],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 2.5, 1.01, 1, 2.2, 4.85, 0.323],
  [2.5, 0.8, 5, 0.1, 2, 1, 0.03, 0.5, 10, 0.31, 6, 1.85, 2.81, 0.526],
];

// The printed cost rates of policy 2, hybrid, opportunistic with T = ∞, inspection, age and run to failure, by case.
const table3 = {
  1: [0.427, 0.533, 0.476, 0.581, 0.624, 1.236],
  7: [0.318, 0.46, 0.316, 0.546, 0.478, 1.161],
  8: [0.52, 0.589, 0.647, 0.623, 0.78, 1.321],
  9: [0.545, 0.533, 1.236, 0.581, 0.624, 1.236],
  11: [0.426, 0.533, 0.476, 0.581, 0.624, 1.236],
  12: [0.365, 0.473, 0.385, 0.499, 0.533, 0.991],
  14: [0.702, 0.848, 0.701, 1.641, 0.836, 1.641],
  15: [0.411, 0.48, 0.476, 0.496, 0.624, 1.236],
  16: [0.443, 0.562, 0.476, 0.649, 0.624, 1.236],
  17: [0.346, 0.533, 0.36, 0.581, 0.624, 1.236],
  18: [0.543, 0.533, 0.661, 0.581, 0.624, 1.236],
  19: [0.338, 0.441, 0.331, 0.464, 0.461, 0.618],
  20: [0.552, 0.631, 0.72, 0.726, 0.881, 2.472],
};
const rivals = [
  { policy: "aligned-opportunistic" },
  { policy: "hybrid" },
  { policy: "opportunistic", fix: { T: Infinity } },
  { policy: "inspection" },
  { policy: "age" },
  { policy: "run-to-failure" },
];

function setting([
  shape,
  scale,
  strongShape,
  weak,
  opportunityRate,
  delay,
  costInspection,
  costOpportunity,
  costFailure,
]) {
  return {
    model: `${weak}*weibull(shape=${shape},scale=${scale})+${1 - weak}*weibull(shape=${strongShape},scale=3.6)`,
    ...(delay > 0 && { delay: `exponential(mean=${delay})` }),
    costPreventive: 1,
    costFailure,
    costInspection,
    costOpportunity,
    opportunityRate,
  };
}

const round = (value, decimals) => Number(Number(value).toFixed(decimals));
const inBrief = ({ delta, K, S, T }) => [delta, K, S, T].map((value) => round(value, 2)).join(", ");

console.log("Table 2: policy 1, as Δ, K, S, T");
const optima = {};
for (const [index, row] of table2.entries()) {
  const [delta, K, S, T, printedCost] = row.slice(9);
  const options = { ...setting(row), policy: "hybrid-opportunistic" };
  const printed = await evaluate({ ...options, at: { delta, K, S, T } });
  const best = await optimize(options);
  optima[index + 1] = {
    "paper's policy": inBrief({ delta, K, S, T }),
    "its cost, paper": printedCost,
    "its cost, ours": round(printed.costRate, 4),
    "our policy": inBrief(best.decision),
    "its cost": round(best.costRate, 4),
  };
}
console.table(optima);

console.log("\nTable 3: the least cost rate of each simpler policy, as paper / ours");
const comparison = {};
for (const [number, printed] of Object.entries(table3)) {
  comparison[number] = {};
  for (const [index, rival] of rivals.entries()) {
    const { costRate } = await optimize({ ...setting(table2[number - 1]), ...rival });
    comparison[number][rival.policy] = `${printed[index].toFixed(3)} / ${costRate.toFixed(3)}`;
  }
}
console.table(comparison);
