import { MOST_MISSING } from "../../inference/bootstrap/bootstrap.js";
import { Draws } from "../../inference/intervals/draws.js";
import { savingOf } from "../../policies/baseline.js";
import { NEARLY } from "../near-optimal.js";
import type { Verdict } from "../results/plan.js";
import { SLIGHT_SAVING } from "../warnings/decision.js";
import type { Choice } from "./choose.js";
import type { Trial } from "./trials.js";

/** The central interval of the values. None when too many are missing for the rest to speak for all. */
export function limitsOf(values: number[], level: number): [lower: number, upper: number] | undefined {
  const draws = new Draws(values.length);
  for (const value of values) draws.add(value);
  if (draws.size < (1 - MOST_MISSING) * values.length) return undefined;
  return [draws.quantile((1 - level) / 2), draws.quantile((1 + level) / 2)];
}

/** A machine that is never replaced may cost without limit, and any finite cost then saves all of that. */
export function shareSaved(cost: number, before: number): number {
  return before === Infinity && cost < Infinity ? 1 : savingOf(cost, before);
}

export function excessOf(cost: number, least: number): number {
  return cost === least ? 0 : cost / least - 1;
}

/** More than this many times the data in hand is not worth stating more exactly. */
const MOST_GROWTH = 100;

/** How many times the data would be needed for a limit to move to its target, as its distance shrinks with their root. */
function growthFor(estimate: number, limit: number, target: number): number {
  const ratio = (limit - estimate) / (target - estimate);
  return ratio > 0 ? ratio ** 2 : Infinity;
}

/** With `cannot-tell` comes `growth`: how many times as many failures would settle it, if the estimates held. */
export function verdictOf(choice: Choice, trials: Trial[], level: number): { verdict: Verdict; growth?: number } {
  const { chosen, current, idle, ranking } = choice;
  const limit = (side: 0 | 1, of: (trial: Trial) => number): number => limitsOf(trials.map(of), level)?.[side] ?? NaN;
  const saving = shareSaved(chosen.costRate, current.costRate);
  const leastSaving = limit(0, (trial) => shareSaved(trial.chosen, trial.current));
  const mostExcess = limit(1, (trial) => excessOf(trial.current, trial.least));
  const isIdleNearlyBest = limit(1, (trial) => excessOf(trial.idle, trial.least)) <= NEARLY;
  if (isIdleNearlyBest && idle.costRate <= current.costRate) return { verdict: "run-to-failure" };
  if (mostExcess <= NEARLY) return { verdict: "keep" };
  if (leastSaving > 0 && saving >= SLIGHT_SAVING) return { verdict: "change" };

  // Near an optimum the excess is the square of an error, so its root is what shrinks as an error does.
  const excess = Math.max(excessOf(current.costRate, ranking[0].costRate), 0);
  const toKeep =
    excess < NEARLY
      ? growthFor(...([excess, mostExcess, NEARLY].map(Math.sqrt) as [number, number, number]))
      : Infinity;
  // A saving has no floor, but the ratio of two costs is even-handed on a log scale.
  const toChange = saving >= SLIGHT_SAVING ? growthFor(Math.log1p(-saving), Math.log1p(-leastSaving), 0) : Infinity;
  return { verdict: "cannot-tell", growth: Math.min(toKeep, toChange, MOST_GROWTH) };
}
