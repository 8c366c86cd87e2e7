import { EstimationError } from "../../core/errors.js";
import type { History, Lifetimes } from "../../data/history.js";
import type { Estimate } from "../estimate.js";
import { noFailures } from "../likelihood/refusals.js";
import { asLives, hasIntervals, isRightTruncated, sharesAges } from "../lives.js";
import { kaplanMeier } from "./kaplan-meier.js";
import { curveOf, type Steps } from "./steps.js";
import { turnbull } from "./turnbull.js";

/** Kaplan–Meier, Turnbull where some failures lie in intervals, or the mean cumulative function of repairs. */
export function fitEmpirical(history: History): Estimate {
  if (isRightTruncated(history)) {
    throw new EstimationError(
      "These lives are on record only because they ended by a cut-off, so no empirical curve can say what share of " +
        "parts outlives it. Fit a family, such as --model weibull.",
    );
  }
  const isRepaired = history.kind === "repairs";
  const prepare = (lives: Lifetimes): ((count: Float64Array) => Steps) =>
    hasIntervals(lives) ? (count) => turnbull({ ...lives, count }) : kaplanMeier(lives, isRepaired);
  const original = asLives(history);
  const stepsFor = prepare(original);

  function refit(resample: History): Estimate {
    const lives = asLives(resample);
    return estimateFrom((sharesAges(history, resample) ? stepsFor : prepare(lives))(lives.count));
  }

  function estimateFrom(steps: Steps): Estimate {
    if (steps.times.length === 0) throw noFailures();
    // Half-way to a bound is the farthest that a nudge goes, so that every atom keeps some mass.
    const moved = (hazard: number, change: number): number =>
      Math.min(Math.max(hazard + change, hazard / 2), isRepaired ? Infinity : (1 + hazard) / 2);
    return {
      model: curveOf(steps, steps.hazards, isRepaired),
      warnings: [],
      nudged: (size) =>
        steps.directions().map((direction) => {
          const hazards = steps.hazards.map((hazard, atom) => moved(hazard, size * direction[atom]));
          return curveOf(steps, hazards, isRepaired);
        }),
      refit,
    };
  }

  const steps = stepsFor(original.count);
  return { ...estimateFrom(steps), warnings: steps.warnings() };
}
