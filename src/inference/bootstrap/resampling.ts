import poisson from "@stdlib/random-base-poisson";
import type { History, Repairs } from "../../data/history.js";
import { toModel } from "../../distributions/model.js";
import type { Random } from "../../numerics/random.js";
import { redrawFailures, withModes } from "../../simulation/histories/nhpp.js";
import { type Fit, isStepCurve } from "../fitted-model.js";
import { type CountDraw, countDraw, wholeMachines } from "./counts.js";

/** What a resample draws: lives, whole machines, or new failures from the fitted process. */
export type Scheme = "lives" | "machines" | "parametric";

/** A population to resample from: the history that it consists of, its fit, and the way to draw from it. */
export interface Resampler {
  fit: Fit;
  draw(random: Random): History;
  /** Present when a resample is the same rows with other counts. */
  drawCounts?: CountDraw;
}

export function schemeOf(history: History): Scheme {
  if (wholeMachines(history)) return "machines";
  return history.kind === "repairs" ? "parametric" : "lives";
}

/** Whether every resample would equal the data, and so claim a certainty that they do not have. */
export function allAlike(history: History): boolean {
  if (history.kind === "repairs") return false;
  const { count, ...columns } = history;
  return Object.entries(columns).every(
    ([name, column]) =>
      !ArrayBuffer.isView(column) ||
      name === "machine" ||
      count.every((_, row) => (column as Float64Array)[row] === (column as Float64Array)[0]),
  );
}

/** A Poisson process whose mean is the history's own mean cumulative function. */
export function poissonFailures(history: Repairs, random: Random): Repairs {
  const draw = poisson.factory({ prng: () => random.uniform() });
  const { failures } = history;
  const count = failures.count.map((times, failure) => {
    const machines = history.count[failures.spell[failure]];
    return times * machines > 0 ? draw(times * machines) / machines : 0;
  });
  return { ...history, failures: { ...failures, count } };
}

export function reweighted(fit: Fit, drawCounts: CountDraw): Resampler {
  const draw = (random: Random): History => {
    const count = new Float64Array(fit.history.count.length);
    drawCounts(random, count);
    return { ...fit.history, count };
  };
  return { fit, draw, drawCounts };
}

export function plainResampler(fit: Fit): Resampler {
  const { history } = fit;
  if (history.kind !== "repairs" || schemeOf(history) === "machines") return reweighted(fit, countDraw(history));
  if (isStepCurve(fit)) return { fit, draw: (random) => poissonFailures(history, random) };
  const model = toModel(fit.estimate.model);
  const stretchOf = (row: number): number => fit.estimate.lifeRatios?.[history.condition![row]] ?? 1;
  const draw = (random: Random): History =>
    withModes(redrawFailures(history, model.life, random, stretchOf), model, random, stretchOf);
  return { fit, draw };
}
