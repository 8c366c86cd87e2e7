import type { Warning } from "../core/errors.js";
import { type History, Outcome } from "../data/history.js";
import type { EmpiricalSpec } from "../distributions/distribution.js";
import { fitAverage } from "./average/fit-average.js";
import { fitEmpirical } from "./empirical/fit-empirical.js";
import type { Estimate, ModelRequest } from "./estimate.js";
import { fitParametric } from "./likelihood/fit-parametric.js";
import { isAverage, parametricRequest } from "./request.js";
import { fitTwoStages } from "./two-stages.js";

const DEFECTS_AS_FAILURES: Warning = {
  code: "defects-as-failures",
  message:
    "Without --delay, each defect found counts as a failure since the last clear inspection, which makes lives look " +
    "shorter than they are. Add --delay exponential to fit the two stages.",
};

function heldCurve(model: EmpiricalSpec): Estimate {
  const estimate: Estimate = { model, warnings: [], nudged: () => [], refit: () => estimate };
  return estimate;
}

function fitAsRequested(history: History, request: ModelRequest): Estimate {
  const { model, delay } = request;
  if (delay && history.kind === "onsets") return fitTwoStages(history, request, fitAsRequested);
  if (!delay && model === "empirical") return fitEmpirical(history);
  if (!delay && typeof model === "object" && model.family === "empirical") return heldCurve(model);
  if (isAverage(request)) return fitAverage(history, request);
  return fitParametric(history, parametricRequest(history, request));
}

/**
 * Fits a model to a history. Throws EstimationError when the data have no estimate, and InputError when the request
 * has no meaning for this kind of history.
 * @example fitHistory(history, { model: "weibull", delay: "exponential", components: 2 }).model
 */
export function fitHistory(history: History, request: ModelRequest): Estimate {
  const estimate = fitAsRequested(history, request);
  const hidesDefects =
    history.kind === "inspections" && !request.delay && history.outcome.includes(Outcome.defectFound);
  return hidesDefects ? { ...estimate, warnings: [DEFECTS_AS_FAILURES, ...estimate.warnings] } : estimate;
}
