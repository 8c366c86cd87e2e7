// Chang and Wang (2016), "Comparisons of individual and group replacement policies for a two-machine series system":
// the paper's tables beside ours. They rest on a repair cost of 150 for the second machine (printed: 100), α₁ = 0.15 in
// table 2 (printed: 0.5), and ages on a grid of 0.5.
import { optimize } from "wearout";

// A row is β₁, β₂, the group's T and cost rate, then T₁, T₂ and the individual cost rate.
const tables = [
  {
    title: "Table 1",
    alpha1: 0.5,
    rows: [
      [1.4, 1.6, 6, 862.5, 6, 7.5, 889.9],
      [1.4, 2, 5, 915.0, 6, 5, 952.3],
      [1.4, 2.5, 4, 957.8, 6, 3.5, 989.8],
      [1.4, 3, 3.5, 982.3, 6, 3, 1006.4],
      [2, 1.6, 3.5, 1061.6, 2.5, 7.5, 1024.4],
      [2, 2, 3, 1070.3, 2.5, 5, 1086.9],
      [2, 2.5, 3, 1073.5, 2.5, 3.5, 1124.3],
      [2, 3, 3, 1076.7, 2.5, 3, 1140.9],
      [2.5, 1.6, 2.5, 1142.5, 2, 7.5, 1051.9],
      [2.5, 2, 2.5, 1136.6, 2, 5, 1114.4],
      [2.5, 2.5, 2.5, 1129.7, 2, 3.5, 1151.8],
      [2.5, 3, 2.5, 1123.2, 2, 3, 1168.4],
    ],
  },
  {
    title: "Table 2",
    alpha1: 0.15,
    rows: [
      [1.4, 1.6, 9.5, 517.3, 19.5, 7.5, 513.3],
      [1.4, 2, 6, 612.5, 19.5, 5, 575.7],
      [1.4, 2.5, 4.5, 684.0, 19.5, 3.5, 613.2],
      [1.4, 3, 4, 726.2, 19.5, 3, 629.8],
      [2, 1.6, 7.5, 529.6, 9, 7.5, 553.2],
      [2, 2, 5.5, 606.8, 9, 5, 615.6],
      [2, 2.5, 4.5, 670.5, 9, 3.5, 653.1],
      [2, 3, 3.5, 708.9, 9, 3, 669.6],
      [2.5, 1.6, 7, 533.3, 7, 7.5, 561.2],
      [2.5, 2, 5.5, 601.1, 7, 5, 623.6],
      [2.5, 2.5, 4.5, 661.5, 7, 3.5, 661.1],
      [2.5, 3, 3.5, 698.1, 7, 3, 677.7],
    ],
  },
];

/** The paper's α is the reciprocal of the scale. */
function machine(name, alpha, beta, repair, replace) {
  return {
    name,
    model: `weibull(shape=${beta},scale=${1 / alpha})`,
    cost_repair: repair,
    cost_replace: replace,
    downtime_cost_repair: 100,
    downtime_cost_replace: 100,
  };
}

const cell = (ages, costRate) => `${ages.join(", ")} at ${costRate.toFixed(1)}`;

for (const { title, alpha1, rows } of tables) {
  const lines = {};
  for (const [beta1, beta2, T, groupCost, T1, T2, individualCost] of rows) {
    const machines = [machine("M1", alpha1, beta1, 300, 700), machine("M2", 0.35, beta2, 150, 800)];
    const ours = async (policy) => {
      const { decision, costRate } = await optimize({ machines, policy, step: 0.5 });
      return cell(Object.values(decision), costRate);
    };
    lines[`β₁ = ${beta1}, β₂ = ${beta2}`] = {
      "group, paper": cell([T], groupCost),
      "group, ours": await ours("series-group"),
      "individual, paper": cell([T1, T2], individualCost),
      "individual, ours": await ours("series-individual"),
    };
  }
  console.log(`${title}: replacement ages and cost rates, α₁ = ${alpha1}`);
  console.table(lines);
}
