// Writes the simulated plant of datasets/: eight years of work orders on 24 pumps, and their costs. Run it from the
// project's root.
import { writeFileSync } from "node:fs";
import { simulate } from "wearout";

const [PUMPS, DAYS, OPENED] = [24, 8 * 365, Date.UTC(2016, 0, 4)];

// Lives and today's replacement ages are in days.
const PARTS = [
  { part: "Bearing", life: "weibull(shape=3,scale=800)", planned: 450, failure: 6500, today: 900 },
  { part: "Drive belt", life: "weibull(shape=3.5,scale=420)", planned: 90, failure: 400, today: 240 },
  { part: "Impeller", life: "weibull(shape=2,scale=5500)", planned: 1800, failure: 9000 },
  { part: "Mechanical seal", life: "lognormal(mu=6.1,sigma=0.35)", planned: 380, failure: 2400 },
  { part: "Pressure switch", life: "weibull(shape=0.8,scale=700)", planned: 120, failure: 200, today: 730 },
];
const ORDER_TYPES = { install: "Install", failure: "Breakdown", replace: "Preventive" };

const orders = [];
for (const [position, { part, life, today }] of PARTS.entries()) {
  const schedule = today ? { policy: "age", at: today } : { policy: "run-to-failure" };
  const { table } = await simulate({
    model: life,
    ...schedule,
    shape: "log",
    size: PUMPS,
    until: DAYS,
    seed: position + 1,
  });
  for (const line of table.trim().split("\n").slice(1)) {
    const [unit, days, event] = line.split(",");
    const pump = Number(unit.replace(/\D/g, ""));
    // The pumps were commissioned a fortnight apart, so that their schedules do not fall on one day.
    const day = Number(days) + 14 * (pump - 1);
    if (event in ORDER_TYPES && day <= DAYS)
      orders.push({ day, asset: `P-${100 + pump}`, part, type: ORDER_TYPES[event] });
  }
}

const dateOf = (day) => new Date(OPENED + day * 86_400_000).toISOString().slice(0, 16).replace("T", " ");
const files = {
  simulated_work_orders: [
    "Work order,Completed,Asset,Component,Order type",
    ...orders
      .sort((a, b) => a.day - b.day)
      .map(({ day, asset, part, type }, at) => [`WO-${10_001 + at}`, dateOf(day), asset, part, type].join()),
  ],
  simulated_work_orders_costs: [
    "part,cost_preventive,cost_failure,current_age",
    ...PARTS.map(({ part, planned, failure, today }) => [part, planned, failure, today].join()),
  ],
};
for (const [name, lines] of Object.entries(files)) {
  writeFileSync(`datasets/${name}.csv`, `${lines.join("\n")}\n`);
  console.log(`datasets/${name}.csv: ${lines.length - 1} rows`);
}
