import type { History } from "../../data/history.js";
import type { Estimate } from "../estimate.js";
import { asLives, countEvents, countUnits } from "../lives.js";

/** Lower is better. All are absent for an empirical curve. */
export interface Criteria {
  parameterCount?: number;
  aic?: number;
  /** Absent when there are too few units for the correction. */
  aicc?: number;
  bic?: number;
}

/** The sample size is the number of lives, or the number of failures for repaired machines. */
export function criteriaOf(history: History, { logLikelihood, coordinates }: Estimate): Criteria {
  if (logLikelihood === undefined || !coordinates) return {};
  const size = history.kind === "repairs" ? Math.max(countEvents(asLives(history)), 1) : countUnits(history);
  const parameterCount = coordinates.values.length;
  const aic = 2 * parameterCount - 2 * logLikelihood;
  const spare = size - parameterCount - 1;
  return {
    parameterCount,
    aic,
    ...(spare > 0 && { aicc: aic + (2 * parameterCount * (parameterCount + 1)) / spare }),
    bic: parameterCount * Math.log(size) - 2 * logLikelihood,
  };
}
