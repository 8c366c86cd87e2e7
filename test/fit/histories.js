import { readFileSync } from "node:fs";
import { expect } from "vitest";
import { Outcome } from "../../src/data/history.ts";
import { readRecords } from "../data/reading.js";
import { toDistribution } from "../../src/distributions/model.ts";
import { fitHistory } from "../../src/fit/fit-history.ts";
import { waldIntervals } from "../../src/fit/likelihood/intervals.ts";
import { parametersOf } from "../../src/fit/quantities.ts";
import { Random } from "../../src/numerics/random.ts";

export const weibull = (shape, scale) => ({ family: "weibull", shape, scale });
export const exponential = (mean) => ({ family: "exponential", mean });
export const mixture = (...parts) => ({
  family: "mixture",
  components: parts.map(([weight, shape, scale]) => ({ weight, ...weibull(shape, scale) })),
});
export const WEAK_AND_STRONG = mixture([0.1, 2.5, 0.8], [0.9, 5, 3.6]);

export const request = (model, delay, components = 2) => ({ model, delay, components });
export const fit = (history, ...what) => fitHistory(history, request(...what));

const column = (rows, index, fallback) => Float64Array.from(rows, (row) => row[index] ?? fallback);

/** From rows of [lower, upper, count, entry]. */
export function lifetimes(rows) {
  const [lower, upper, count, entry] = [0, Infinity, 1, 0].map((fallback, index) => column(rows, index, fallback));
  return { kind: "lifetimes", lower, upper, count, entry };
}

/** From rows of [lastClear, time, outcome, count, entry]. */
export function inspections(rows) {
  const [lastClear, time, outcome, count, entry] = [0, 0, 0, 1, 0].map((value, index) => column(rows, index, value));
  return { kind: "inspections", lastClear, time, outcome: Uint8Array.from(outcome), count, entry };
}

/** From spells of { start, end, failures }. */
export function repairs(spells) {
  const time = Float64Array.from(spells.flatMap(({ failures }) => failures));
  const spell = Int32Array.from(spells.flatMap(({ failures }, index) => failures.map(() => index)));
  return {
    kind: "repairs",
    start: Float64Array.from(spells, ({ start }) => start ?? 0),
    end: Float64Array.from(spells, ({ end }) => end),
    count: Float64Array.from(spells, () => 1),
    failures: { time, spell, count: time.map(() => 1) },
  };
}

export const ROW_KINDS = ["complete", "right-censored", "late entry", "intervals", "one look", "mixed"];

/** Simulated lives, with a delay added if one is given, recorded in one of the ROW_KINDS. */
export function simulateLives(spec, size, kind, seed, delay) {
  const random = new Random(seed, 1);
  const law = toDistribution(spec);
  const [drawDefect, drawDelay] = [law.sampler(random), delay ? toDistribution(delay).sampler(random) : () => 0];
  const lag = delay ? toDistribution(delay).quantile(0.5) : 0;
  const ageAt = (probability) => law.quantile(probability) + lag;
  const looks = Array.from({ length: 16 }, (_, look) => ageAt(((look + 1) / 16.5) ** 2));
  const rows = [];
  while (rows.length < size) {
    const way = kind === "mixed" ? ROW_KINDS[random.below(5)] : kind;
    const life = drawDefect() + drawDelay();
    const entry = way === "late entry" && random.uniform() < 0.7 ? ageAt(0.5 * random.uniform()) : 0;
    const exit = way === "right-censored" || way === "late entry" ? ageAt(0.5 + 0.5 * random.uniform()) : Infinity;
    const schedule = way === "one look" ? [looks[random.below(looks.length)]] : looks;
    if (life <= entry) continue;
    if (way === "intervals" || way === "one look") {
      rows.push([schedule.findLast((age) => age < life) ?? 0, schedule.find((age) => age >= life)]);
    } else rows.push(life > exit ? [exit, Infinity, 1, entry] : [life, life, 1, entry]);
  }
  return lifetimes(rows);
}

/** Parts inspected every `period`, and taken out at a random age up to `longest`. */
export function simulateInspections(defect, delay, size, { period, longest }, seed) {
  const random = new Random(seed, 2);
  const [drawDefect, drawDelay] = [defect, delay].map((spec) => toDistribution(spec).sampler(random));
  const row = () => {
    const [onset, exit] = [drawDefect(), longest * (0.5 + 0.5 * random.uniform())];
    const lastClear = Math.floor(Math.min(onset, exit) / period) * period;
    const [failure, next] = [onset + drawDelay(), lastClear + period];
    const end = Math.min(failure, next, exit);
    return [lastClear, end, end === failure ? Outcome.failed : end === next ? Outcome.defectFound : Outcome.running];
  };
  return inspections(Array.from({ length: size }, row));
}

export function simulateOnsets(defect, delay, size, exit, seed) {
  const random = new Random(seed, 3);
  const [drawDefect, drawDelay] = [defect, delay].map((spec) => toDistribution(spec).sampler(random));
  const onsets = Float64Array.from({ length: size }, drawDefect);
  const time = onsets.map((onset) => Math.min(onset + drawDelay(), exit));
  const onset = onsets.map((age) => (age < exit ? age : Infinity));
  return { kind: "onsets", onset, time, failed: Uint8Array.from(time, (age) => age < exit), count: time.map(() => 1) };
}

/** Machines under minimal repair, half of them recorded only from a later age. */
export function simulateRepairs(spec, machines, longest, seed) {
  const random = new Random(seed, 4);
  const law = toDistribution(spec);
  const spell = (_, machine) => {
    const [start, end] = [(machine % 2) * 0.3 * longest * random.uniform(), longest * (0.6 + 0.4 * random.uniform())];
    const failures = [];
    for (let hazard = law.cumulativeHazard(start); ;) {
      hazard -= Math.log(random.uniform());
      if (hazard > law.cumulativeHazard(end)) return { start, end, failures };
      failures.push(law.quantile(-Math.expm1(-hazard)));
    }
  };
  return repairs(Array.from({ length: machines }, spell));
}

/** The same history in another unit of time. */
export function rescaled(history, factor) {
  const isAge = (name) => ["lower", "upper", "entry", "lastClear", "time", "onset"].includes(name);
  return Object.fromEntries(
    Object.entries(history).map(([name, values]) => [name, isAge(name) ? values.map((age) => age * factor) : values]),
  );
}

export async function datasetHistory(name, view = "lives") {
  const folder = name.startsWith("simulated_") ? "../fixtures" : "../../datasets";
  const text = readFileSync(new URL(`${folder}/${name}.csv`, import.meta.url), "utf8");
  const records = await readRecords({ name, text }, {});
  return records.groups[0].history(view).history;
}

export function expectNear(actual, expected, relative) {
  expect(Math.abs(actual / expected - 1), `${actual} against ${expected}`).toBeLessThan(relative);
}

export const codes = (warnings) => warnings.map(({ code }) => code);

/** Every fitted parameter lies within four of its standard errors of the truth: a miss has a chance of 1 in 16,000. */
export function expectRecovered(history, asked, truth) {
  const estimate = fitHistory(history, asked);
  const [known, intervals] = [parametersOf(truth, asked), waldIntervals(estimate, asked, 1 - 1 / 16_000)];
  expect(Object.keys(known)).not.toHaveLength(0);
  for (const [name, value] of Object.entries(known)) {
    expect(intervals[name].lower, name).toBeLessThan(value);
    expect(intervals[name].upper, name).toBeGreaterThan(value);
  }
  return estimate;
}
