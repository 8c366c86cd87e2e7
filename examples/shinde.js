// Shinde, "Production system with repair and optimal maintenance policy": the paper's figures beside ours.
import { evaluate, optimize } from "wearout";

// A row is the stress exponent, the crews, and the printed availability with 1, 2 and 3 of the 3 units required.
const tables = [
  {
    title: "Table 2: availability when a repair takes one mean life",
    timeRepair: 1,
    rows: [
      [0, 1, 0.625, 0.4, 0.25],
      [1, 1, 0.75, 0.43, 0.25],
      [1, 3, 0.94, 0.6, 0.25],
      [1, 2, 0.97, 0.6, 0.25],
      [2, 1, 0.9, 0.47, 0.25],
      [0, 3, 0.86, 0.57, 0.25],
    ],
  },
  {
    title: "Table 3: availability when a repair takes half a mean life",
    timeRepair: 0.5,
    rows: [
      [0, 1, 0.84, 0.63, 0.4],
      [1, 1, 0.93, 1.5, 0.4],
      [1, 3, 0.98, 0.91, 0.4],
      [1, 2, 0.99, 0.91, 0.4],
      [2, 1, 0.98, 0.71, 0.4],
      [0, 3, 0.96, 0.77, 0.4],
    ],
  },
];
const model = "exponential(mean=1)";
const round = (value) => Number(value.toFixed(3));

for (const { title, timeRepair, rows } of tables) {
  const lines = {};
  for (const [stressExponent, crews, ...printed] of rows) {
    const line = (lines[`a = ${stressExponent}, r = ${crews}`] = {});
    for (const required of [1, 2, 3]) {
      const group = { units: 3, required, stressExponent, timeRepair };
      const { availability } = await evaluate({ model, policy: "repair-crews", ...group, at: { crews } });
      line[`k = ${required}, paper`] = printed[required - 1];
      line[`k = ${required}, ours`] = round(availability);
    }
  }
  console.log(title);
  console.table(lines);
}

console.log("Section 4: the best overhaul interval, in mean lives, of 2 out of 3 units that share their load");
const intervals = {};
for (const serviceFactor of [1.5, 3, 10, 100, 1000]) {
  const times = { timePreventive: 0.001, timeRepair: 0.001 * serviceFactor };
  const { decision } = await optimize({
    model,
    policy: "overhaul",
    units: 3,
    required: 2,
    stressExponent: 1,
    ...times,
  });
  // The root of equation 32.
  const approximation = (1 + Math.sqrt(2 * serviceFactor - 1)) / (2 * (serviceFactor - 1));
  intervals[`service factor ${serviceFactor}`] = {
    "paper, approximate": serviceFactor > 2 ? round(approximation) : Infinity,
    ours: round(Number(decision.T)),
  };
}
console.table(intervals);
