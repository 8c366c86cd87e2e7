import { MOST_MISSING } from "../../inference/bootstrap/bootstrap.js";
import { Draws } from "../../inference/intervals/draws.js";
import { normalQuantile } from "../../numerics/normal.js";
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

/** With `cannot-tell` comes `growth`: how many times as many failures would settle it, if the estimates held. */
export function verdictOf(choice: Choice, trials: Trial[], level: number): { verdict: Verdict; growth?: number } {
  const { chosen, current, idle, ranking } = choice;
  const limit = (side: 0 | 1, values: number[]): number => limitsOf(values, level)?.[side] ?? NaN;
  const savings = trials.map((trial) => shareSaved(trial.chosen, trial.current));
  const [excesses, idleExcesses] = (["current", "idle"] as const).map((course) =>
    trials.map((trial) => excessOf(trial[course], trial.least)),
  );
  const saving = shareSaved(chosen.costRate, current.costRate);
  if (limit(1, idleExcesses) <= NEARLY && idle.costRate <= current.costRate) return { verdict: "run-to-failure" };
  if (limit(1, excesses) <= NEARLY) return { verdict: "keep" };
  const isWorthwhile = saving >= SLIGHT_SAVING;
  if (limit(0, savings) > 0 && isWorthwhile) return { verdict: "change" };

  // A normal score grows with the root of the data. Far tails, which would mislead a width, do not move it.
  const byShare = (holds: boolean[]): number => {
    const share = Math.min(holds.filter(Boolean).length / holds.length, (1 + level) / 2);
    return share > 0.5 ? (normalQuantile((1 + level) / 2) / normalQuantile(share)) ** 2 : Infinity;
  };
  // Near an optimum the excess is the square of an error, so its root is what shrinks as an error does.
  const [excess, most, allowed] = [
    Math.max(excessOf(current.costRate, ranking[0].costRate), 0),
    limit(1, excesses),
    NEARLY,
  ].map(Math.sqrt);
  const toKeep = excess < allowed ? ((most - excess) / (allowed - excess)) ** 2 : Infinity;
  const byWidth = (1 - Math.log1p(-limit(0, savings)) / Math.log1p(-saving)) ** 2 || Infinity;
  const toChange = isWorthwhile ? Math.min(byShare(savings.map((each) => each > 0)), byWidth) : Infinity;
  return { verdict: "cannot-tell", growth: Math.min(toKeep, toChange, MOST_GROWTH) };
}
