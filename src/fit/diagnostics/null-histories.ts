import { type Inspections, type Lifetimes, Outcome } from "../../data/history.js";
import { Empirical } from "../../distributions/empirical.js";
import type { Model } from "../../distributions/model.js";
import type { Random } from "../../numerics/random.js";
import { countAtMost, sortedDistinct } from "../../numerics/sorted.js";
import { kaplanMeier } from "../empirical/kaplan-meier.js";
import { curveOf } from "../empirical/steps.js";
import { hasEvent, hasIntervals } from "../lives.js";

/** How one unit is watched: from `entry` to `exit`, and looked at every `period`, or all the time when that is 0. */
interface Watch {
  entry: number;
  exit: number;
  period: number;
}

/** lower or lastClear, upper or time, and outcome. */
type DrawnLife = [number, number, number];

function lifeRow({ entry, exit, period }: Watch, life: number): DrawnLife {
  if (life >= exit) return [exit, Infinity, Outcome.running];
  if (period === 0) return [life, life, Outcome.failed];
  const lower = life - ((life - entry) % period);
  return [period < Infinity ? lower : entry, Math.min(lower + period, exit), Outcome.failed];
}

function inspectedRow({ exit, period }: Watch, onset: number, life: number): DrawnLife {
  const lastClear = period < Infinity ? Math.floor(Math.min(onset, exit) / period) * period : 0;
  if (life <= Math.min(lastClear + period, exit)) return [lastClear, life, Outcome.failed];
  if (lastClear + period <= exit) return [lastClear, lastClear + period, Outcome.defectFound];
  return [lastClear, exit, Outcome.running];
}

const MOST_EXITS = 24; // Each is one more term in every simulated fit.

/** Moves each age to one of a few observed ones, so that simulated running lives are tied and cheap to fit. */
function snapper(ages: Float64Array): (age: number) => number {
  const distinct = sortedDistinct(ages);
  const run = Math.ceil(distinct.length / MOST_EXITS);
  return (age) => {
    if (age === Infinity) return age;
    const first = Math.floor(Math.max(countAtMost(distinct, age) - 1, 0) / run) * run;
    return distinct[Math.min(first + (run >> 1), distinct.length - 1)];
  };
}

/** The gaps between looks that the failures show. Units looked at only once, and logs, get a single period. */
function periodsOf(history: Lifetimes | Inspections): { periods: number[]; isOneLook: boolean } {
  const rows = [...history.count.keys()].filter((row) => history.count[row] > 0 && hasEvent(history, row));
  if (history.kind === "inspections") {
    const found = rows.filter((row) => history.outcome[row] === Outcome.defectFound);
    const gaps = found.map((row) => history.time[row] - history.lastClear[row]).sort((a, b) => a - b);
    return { periods: [gaps[gaps.length >> 1] ?? Infinity], isOneLook: false };
  }
  const { lower, upper, entry } = history;
  const isOneLook = hasIntervals(history) && rows.every((row) => lower[row] <= entry[row]);
  return { periods: isOneLook ? [Infinity] : rows.map((row) => upper[row] - lower[row]), isOneLook };
}

/**
 * Draws histories from a model, watched as the real one was: the conditional bootstrap of Davison and Hinkley (1997).
 * A running unit keeps its follow-up; a failed one gets a longer one from the follow-ups' own Kaplan–Meier curve.
 * `share` of the units are kept.
 */
export function historySampler(
  history: Lifetimes | Inspections,
  { defect, delay }: Model,
  share: number,
): (random: Random) => Lifetimes | Inspections {
  const { entry, count } = history;
  const lastSeen =
    history.kind === "inspections"
      ? history.time
      : history.upper.map((age, row) => (age < Infinity ? age : history.lower[row]));
  const lower = lastSeen.map((age, row) => age - entry[row]);
  const upper = lower.map((span, row) => (hasEvent(history, row) ? Infinity : span));
  const steps = kaplanMeier({ kind: "lifetimes", lower, upper, entry: entry.map(() => 0), count }, false)(count);
  const followUp = new Empirical(curveOf(steps, steps.hazards, false));
  const { periods, isOneLook } = periodsOf(history);
  const [snapEntry, snapExit] = [snapper(entry), snapper(lastSeen)];

  return (random) => {
    const rows: [...DrawnLife, number, number][] = [];
    const drawDelay = delay?.sampler(random) ?? ((): number => 0);
    const add = (watch: Watch, onset: number, units: number): void => {
      const life = onset + drawDelay();
      const row = history.kind === "inspections" ? inspectedRow(watch, onset, life) : lifeRow(watch, life);
      rows.push([...row, watch.entry, units]);
    };
    count.forEach((units, row) => {
      // A part may be defective when its records begin. Watching it from new spares drawing that.
      const start = delay || entry[row] === 0 ? 0 : snapEntry(entry[row]);
      const snapped = (exit: number): number => Math.max(snapExit(exit), start);
      const lastAge = snapped(lastSeen[row]);
      const before = defect.cdf(start);
      const watchTo = (exit: number): Watch => ({ entry: start, exit, period: periods[random.below(periods.length)] });
      const onsetBelow = (level: number): number =>
        Math.max(defect.quantile(Math.min(before + (level - before) * random.uniform(), 1 - 1e-15)), start);
      let left = Math.floor(units * share + random.uniform());
      if (hasEvent(history, row) && !isOneLook) {
        const passed = followUp.cdf(lower[row] * (1 - 1e-9));
        for (; left > 0; left--) {
          const span = followUp.quantile(passed + (1 - passed) * random.uniform());
          add(watchTo(snapped(entry[row] + span)), onsetBelow(1), 1);
        }
        return;
      }
      // One row may stand for millions, so the units that stay sound are skipped in geometric runs.
      const hazard = defect.cumulativeHazard(lastAge) - defect.cumulativeHazard(start);
      let sound = 0;
      while (left > 0) {
        const run = Math.min(Math.floor(-Math.log(random.uniform()) / hazard), left);
        [sound, left] = [sound + run, left - run - 1];
        if (left >= 0) add(watchTo(lastAge), onsetBelow(defect.cdf(lastAge)), 1);
      }
      if (sound > 0) add(watchTo(lastAge), Infinity, sound);
    });
    const [from, to, outcome, entries, counts] = [0, 1, 2, 3, 4].map((column) =>
      Float64Array.from(rows, (row) => row[column]),
    );
    if (history.kind === "lifetimes")
      return { kind: "lifetimes", lower: from, upper: to, entry: entries, count: counts };
    return {
      kind: "inspections",
      lastClear: from,
      time: to,
      outcome: Uint8Array.from(outcome),
      entry: entries,
      count: counts,
    };
  };
}
