import { EstimationError, orRefusal } from "../../core/errors.js";
import { type History, type Inspections, type Lifetimes, Outcome } from "../../data/history.js";
import type { Distribution, EmpiricalSpec } from "../../distributions/distribution.js";
import { fitEmpirical } from "../../fit/empirical/fit-empirical.js";
import { asLives, hasIntervals } from "../../fit/lives.js";
import { thinned } from "../../fit/thinning.js";
import { countAtMost, sortedDistinct } from "../../numerics/sorted.js";
import { spread } from "../charts/axes.js";
import type { Point } from "../charts/layers.js";

/** Turnbull's curve is slow on more failures than this, and a figure could not show the difference. */
const MOST_INTERVALS = 1000;
export const MOST_STEPS = 250;

/** The data's own curve, which assumes no family. */
export interface Observed extends Omit<EmpiricalSpec, "family"> {
  /** Survival before the first step: the model's, at the age when the earliest record began. */
  start: number;
  /** Whether some ages are known only to lie between two others, so that the curve is known only at its steps. */
  inIntervals: boolean;
  /** What the reader should know about it, as a sentence or two. */
  note: string;
}

/** A step curve's corners, from age 0 to its last age. */
export function stepPoints({ times, lastAge }: Observed, first: number, values: number[]): Point[] {
  const steps = spread([...times.keys()], MOST_STEPS).map((step): Point => [times[step], values[step]]);
  return [[0, first], ...steps, [lastAge, values.at(-1)!]];
}

export function observedOf(history: History, law: Distribution): Observed | undefined {
  const lives = asLives(history);
  const inIntervals = hasIntervals(lives);
  const sample = inIntervals ? thinned(lives, MOST_INTERVALS) : history;
  const estimate = orRefusal(() => fitEmpirical(sample));
  if (estimate instanceof EstimationError) return undefined;
  const curve = estimate.model as EmpiricalSpec;
  const firstEntry = lives.entry.reduce(
    (least, age, row) => (lives.count[row] > 0 ? Math.min(least, age) : least),
    Infinity,
  );
  const start = law.survival(firstEntry);
  const notes = [
    inIntervals && "Some ages are known only to lie between two checks, so the points come from Turnbull's estimate.",
    inIntervals && sample !== lives && "They rest on a random sample of this long file.",
    firstEntry > 0 && "No unit was on record from new, so the data's curve starts from the model's.",
  ];
  return {
    ...curve,
    survival: curve.survival.map((share) => share * start),
    cumulativeHazard: curve.cumulativeHazard.map((hazard) => hazard + law.cumulativeHazard(firstEntry)),
    start,
    inIntervals,
    note: notes.filter(Boolean).join(" "),
  };
}

/**
 * The ages at which defects began: after the last clear inspection, and by the next. A failure counts from the next
 * age at which parts were inspected, since its own age depends on the defect's and would bias Turnbull's estimate.
 * Past the last inspection of all, only the defects that end in failure are seen, so the curve stops there.
 */
export function observedDefects(history: Inspections, law: Distribution): Observed | undefined {
  const { lastClear, time, outcome, count } = history;
  const looks = sortedDistinct([...lastClear, ...time.filter((_, row) => outcome[row] === Outcome.defectFound)]);
  const upper = time.map((age, row) => {
    if (outcome[row] === Outcome.running) return Infinity;
    return outcome[row] === Outcome.failed ? (looks[countAtMost(looks, age)] ?? age) : age;
  });
  const entry = history.entry.map((age, row) => Math.min(age, lastClear[row]));
  const lives: Lifetimes = { kind: "lifetimes", lower: lastClear, upper, entry, count };
  const curve = observedOf(lives, law);
  const lastLook = looks.at(-1)!;
  const times = curve?.times.filter((age) => age <= lastLook) ?? [];
  if (!curve || times.length === 0) return undefined;
  const [survival, cumulativeHazard] = [curve.survival, curve.cumulativeHazard].map((all) =>
    all.slice(0, times.length),
  );
  const note = `${curve.note} Nobody sees a defect begin, so they are approximate.`;
  return { ...curve, times, survival, cumulativeHazard, lastAge: lastLook, note };
}
