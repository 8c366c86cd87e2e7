import { expect, test } from "vitest";
import { simulateTable } from "../../src/simulation/histories/table.js";
import { readRecords } from "../data/reading.js";
import { fitHistory } from "../../src/fit/fit-history.js";
import { parametersOf } from "../../src/fit/quantities.js";
import { expectWithinError, law, model, spec } from "./support.js";

const LIFE = ["weibull(shape=2.5,scale=10)"];
const TWO_STAGES = ["weibull(shape=2.5,scale=10)", "exponential(mean=2)"];
const REPAIRED = ["power-law(shape=1.8,scale=10)"];
const NUDGE = 0.01;

function under(name, decision, inputs = {}) {
  return { policy: { name, inputs, decision }, size: 300, until: 100 };
}

/** Writes the table as CSV, reads and fits it, and expects each parameter within its error of the truth. */
async function expectRecovery(stages, request, readOptions = {}) {
  const { columns, rows } = simulateTable({ models: [model(...stages)], size: 3000, seed: 1, ...request });
  const text = [columns, ...rows].map((row) => row.join()).join("\n");
  const records = await readRecords({ name: "simulated.csv", text }, readOptions);
  const [defect, delay] = stages.map(spec);
  const view = defect.family === "power-law" ? "repairs" : delay ? "stages" : "lives";
  const { history, warnings } = records.groups[0].history(view);
  expect([...records.warnings, ...warnings]).toEqual([]);

  const fitted = { model: defect.family, delay: delay?.family, components: 2 };
  const estimate = fitHistory(history, fitted);
  const values = parametersOf(estimate.model, fitted);
  const nudged = estimate.nudged(NUDGE).map((near) => parametersOf(near, fitted));
  const truth = parametersOf(delay ? { family: "delay-time", defect, delay } : defect, fitted);
  for (const [name, value] of Object.entries(truth)) {
    const standardError = Math.hypot(...nudged.map((near) => near[name] - values[name])) / NUDGE;
    expectWithinError({ value: values[name], standardError }, value, name);
    expect(standardError).toBeLessThan(0.05 * value);
  }
}

const OPPORTUNITIES = { opportunityRate: 0.2 };

test.each([
  ["lifetimes", LIFE, {}],
  ["censored lifetimes", LIFE, { censoring: law("exponential(mean=20)"), until: 12 }],
  ["lifetimes with late entry", LIFE, { entry: law("exponential(mean=8)"), until: 5 }],
  ["intervals", LIFE, { shape: "intervals", censoring: law("exponential(mean=20)") }],
  ["onsets", TWO_STAGES, { shape: "onsets", until: 12 }],
  ["a log of failures", LIFE, { shape: "log", size: 500 }],
  ["a log of lives too short for the clock", ["weibull(shape=0.2,scale=1e9)"], { shape: "log", until: 1e11 }],
  ["a log of inspections", TWO_STAGES, { shape: "log", size: 400, censoring: law("exponential(mean=60)") }],
  ["repairs", REPAIRED, { powerLaw: true, size: 500 }],
  ["run-to-failure", LIFE, under("run-to-failure", {})],
  ["age", LIFE, under("age", { T: 9 })],
  ["block", LIFE, under("block", { T: 14 })],
  ["block-choice", LIFE, under("block-choice", { T: 14, delta1: 7, delta2: 3 })],
  ["minimal-repair", REPAIRED, under("minimal-repair", { T: 15 })],
  ["inspection", TWO_STAGES, under("inspection", { delta: 3 })],
  ["hybrid", TWO_STAGES, under("hybrid", { delta: 3, K: 3, T: 13 })],
  ["opportunistic", LIFE, under("opportunistic", { S: 6, T: 13 }, OPPORTUNITIES)],
  ["hybrid-opportunistic", TWO_STAGES, under("hybrid-opportunistic", { delta: 3, K: 3, S: 10, T: 14 }, OPPORTUNITIES)],
  ["aligned-opportunistic", TWO_STAGES, under("aligned-opportunistic", { delta: 3, M: 2, K: 4 }, OPPORTUNITIES)],
  ["fixed-visit", TWO_STAGES, under("fixed-visit", { K: 3, M: 5 }, { visitInterval: 3, defaultProbability: 0.5 })],
  ["overhaul", LIFE, under("overhaul", { T: 9 }, { timePreventive: 1, timeRepair: 4 })],
])("fit recovers the model from %s", (_, stages, request) => expectRecovery(stages, request));

test.each([
  ["series-individual", { T1: 5, T2: 15 }],
  ["series-group", { T: 15 }],
])("fit recovers one machine of a line from %s", (name, decision) => {
  const costs = { costRepair: 1, costReplace: 1, downtimeCostRepair: 1, downtimeCostReplace: 1 };
  const machines = ["press", "oven"].map((machine) => ({ name: machine, ...costs }));
  const models = [model("power-law(shape=3,scale=9)"), model(...REPAIRED)];
  return expectRecovery(REPAIRED, { ...under(name, decision, { machines }), models }, { where: "part=oven" });
});
