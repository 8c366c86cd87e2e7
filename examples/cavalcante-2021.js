// Cavalcante, Lopes and Scarf (2021), "Inspection and replacement policy with a fixed periodic schedule": the paper's
// tables beside ours.
import { evaluate, optimize } from "wearout";

// A row is η₁, β₁, r, p, the mean delay, the cost of downtime and s; then the printed K, M, cost rate and mean time
// between failures; then the printed K, M and availability of the most available policy, where there is one.
const tables = {
  "Table 2, without defaulting": [
    [1, 3, 0.2, 0, 2, 2, 1, 2, 7, 0.313, 36.4, 2, 4, 0.994],
    [1, 3, 0, 0, 2, 2, 1, 0, 6, 0.229, 64.7, 0, 3, 0.999],
    [1, 3, 0.1, 0, 2, 2, 1, 2, 7, 0.284, 41.4, 2, 4, 0.996],
    [1, 3, 0.2, 0, 1, 2, 1, 2, 7, 0.364, 24.8, 2, 4, 0.99],
    [1, 3, 0.2, 0, 0.5, 2, 1, 1, 7, 0.414, 17.7, 2, 4, 0.984],
    [2, 3, 0.2, 0, 2, 2, 1, 7, 9, 0.314, 44.1, 3, 5, 0.994],
    [1, 5, 0.2, 0, 2, 2, 1, 2, 7, 0.311, 37.1, 2, 4, 0.994],
    [1, 3, 0.2, 0, 2, 1, 1, 2, 7, 0.301, 36.4],
    [1, 3, 0.2, 0, 2, 4, 1, 6, 8, 0.335, 47.6],
    [1, 3, 0.2, 0, 2, 2, 0.5, 6, 15, 0.346, 38.1, 7, 9, 0.998],
    [1, 3, 0.2, 0, 2, 2, 2, 1, 3, 0.343, 33.8, 1, 3, 0.979],
  ],
  "Table 3, with defaulting": [
    [1, 3, 0.2, 0.2, 2, 2, 1, 2, 7, 0.33, 32.9, 2, 5, 0.989],
    [1, 3, 0, 0.2, 2, 2, 1, 0, 6, 0.232, 64.7, 0, 3, 0.999],
    [1, 3, 0.2, 0.4, 2, 2, 1, 2, 7, 0.347, 30.1, 2, 5, 0.984],
    [2, 3, 0.2, 0.4, 2, 2, 1, 4, 7, 0.348, 35.8, 3, 6, 0.983],
    [2, 3, 0.2, 0.2, 2, 2, 1, 4, 7, 0.333, 39.7, 3, 6, 0.987],
    [1, 3, 0.2, 0.2, 0.5, 4, 1, 2, 6, 0.498, 20.2, 2, 5, 0.974],
    [1, 3, 0.2, 0.4, 0.5, 4, 1, 2, 6, 0.54, 19.2, 2, 4, 0.965],
    [1, 3, 0.2, 0.2, 2, 2, 0.5, 6, 15, 0.354, 36.1, 6, 9, 0.997],
    [1, 3, 0.2, 0.4, 2, 2, 0.5, 6, 15, 0.363, 34.3, 6, 9, 0.995],
    [1, 3, 0.2, 0.2, 2, 2, 2, 2, 5, 0.417, 19.3, 2, 5, 0.944],
    [1, 3, 0.2, 0.4, 2, 2, 2, 2, 5, 0.446, 18.7, 2, 5, 0.93],
  ],
};

function setting([scale, shape, weak, defaultProbability, delay, costDowntime, visitInterval]) {
  return {
    model: `${weak}*weibull(shape=${shape},scale=${scale})+${1 - weak}*weibull(shape=3,scale=10)`,
    delay: `exponential(mean=${delay})`,
    policy: "fixed-visit",
    costInspection: 0.1,
    costPreventive: 1,
    costFailure: 4,
    costDowntime,
    visitInterval,
    defaultProbability,
  };
}

const pair = ({ K, M }) => `${K}, ${M}`;
const beside = (printed, ours, decimals) => `${printed.toFixed(decimals)} / ${ours.toFixed(decimals)}`;

for (const [title, rows] of Object.entries(tables)) {
  const [cheapest, mostAvailable] = [{}, {}];
  for (const [index, row] of rows.entries()) {
    const [K, M, costRate, mtbf, availableK, availableM, availability] = row.slice(7);
    const printed = await evaluate({ ...setting(row), at: { K, M } });
    const best = await optimize(setting(row));
    cheapest[index + 1] = {
      "paper's K, M": pair({ K, M }),
      "cost, paper / ours": beside(costRate, printed.costRate, 3),
      "MTBF, paper / ours": beside(mtbf, printed.mtbf, 1),
      "our K, M": pair(best.decision),
      "its cost": best.costRate.toFixed(3),
    };
    if (availability === undefined) continue;
    const at = { K: availableK, M: availableM };
    const printedAvailable = await evaluate({ ...setting(row), at });
    const available = await optimize({ ...setting(row), objective: "availability" });
    mostAvailable[index + 1] = {
      "paper's K, M": pair(at),
      "availability, paper / ours": beside(availability, printedAvailable.availability, 3),
      "our K, M": pair(available.decision),
      "its availability": available.availability.toFixed(4),
    };
  }
  console.log(`${title}: least cost rate`);
  console.table(cheapest);
  console.log(`${title}: greatest availability`);
  console.table(mostAvailable);
}

console.log("Section 4.3: the cheapest policy with an availability of 0.96, and how much defaulting it can bear");
const bearable = {};
for (const visitInterval of [1, 2, 2.5]) {
  const base = setting(tables["Table 2, without defaulting"][0]);
  const best = await optimize({ ...base, visitInterval, minAvailability: 0.96 });
  bearable[`s = ${visitInterval}`] = {
    "K, M": pair(best.decision),
    availability: best.availability.toFixed(4),
    "largest default probability": best.maxDefaultProbability.toFixed(3),
  };
}
console.table(bearable);
