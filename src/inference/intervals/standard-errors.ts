import { EstimationError, orRefusal } from "../../core/errors.js";
import type { ModelSpec } from "../../distributions/model.js";
import { fitsOf, type FittedModel, isStepCurve, modelsOf } from "../fitted-model.js";
import type { Answer, Scenario, Statistic } from "../statistics/statistic.js";

/** In standard errors. An optimum is located less exactly than a cost is computed, so it needs the larger nudge. */
const [COST_NUDGE, DECISION_NUDGE] = [1e-3, 0.03];

function deltaMethod(fitted: FittedModel[], nudge: number, valuesAt: (models: ModelSpec[]) => number[]): number[] {
  const models = modelsOf(fitted);
  const centre = valuesAt(models);
  const squares = centre.map(() => 0);
  fitted.forEach(({ fit }, position) => {
    for (const nudged of fit?.estimate.nudged(nudge) ?? []) {
      valuesAt(models.with(position, nudged)).forEach((value, target) => {
        squares[target] += (value - centre[target]) ** 2;
      });
    }
  });
  return squares.map((sum) => Math.sqrt(sum) / nudge);
}

/**
 * Each target's standard error, or NaN where it has none. A cost needs no new search, since at an optimum a small
 * change of the decision does not change it. The optimum of a step curve has no derivative at all.
 */
export function standardErrors(
  statistic: Statistic,
  fitted: FittedModel[],
  answer: Answer,
  ofDecisions: boolean,
): number[] {
  const unknown = statistic.targets.map(() => NaN);
  const errorsOf = (nudge: number, values: (scenario: Scenario) => number[] | undefined): number[] => {
    const errors = orRefusal(() => deltaMethod(fitted, nudge, (models) => values(statistic.on(models)) ?? unknown));
    return errors instanceof EstimationError ? unknown : errors;
  };
  const kept = errorsOf(COST_NUDGE, (scenario) => scenario.achieved(answer.decisions));
  const smooth = ofDecisions && !fitsOf(fitted).some(isStepCurve);
  const moved = smooth ? errorsOf(DECISION_NUDGE, (scenario) => scenario.adjusted?.(answer)) : unknown;
  return statistic.targets.map(({ role }, target) => (role === "decision" ? moved : kept)[target]);
}
