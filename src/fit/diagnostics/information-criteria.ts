import type { History } from "../../data/history.js";
import { total } from "../../numerics/vectors.js";
import type { Estimate } from "../estimate.js";
import { asLives, countEvents } from "../lives.js";

/** Lower is better. All are absent for an empirical curve. */
export interface InformationCriteria {
  parameterCount?: number;
  aic?: number;
  /** Absent when there are too few units for the correction. */
  aicc?: number;
  bic?: number;
}

function parameterCountOf({ coordinates, isAtEdge }: Estimate): number {
  return (coordinates?.values.length ?? NaN) + (isAtEdge ? 1 : 0);
}

/** NaN for an empirical curve. */
export function aicOf(estimate: Estimate): number {
  return 2 * parameterCountOf(estimate) - 2 * (estimate.logLikelihood ?? NaN);
}

/** The sample size is the number of lives, or the number of failures for repaired machines. */
export function informationCriteria(history: History, estimate: Estimate): InformationCriteria {
  const { logLikelihood, coordinates } = estimate;
  if (logLikelihood === undefined || !coordinates) return {};
  const size = history.kind === "repairs" ? Math.max(countEvents(asLives(history)), 1) : total(history.count);
  const parameterCount = parameterCountOf(estimate);
  const aic = aicOf(estimate);
  const spare = size - parameterCount - 1;
  return {
    parameterCount,
    aic,
    ...(spare > 0 && { aicc: aic + (2 * parameterCount * (parameterCount + 1)) / spare }),
    bic: parameterCount * Math.log(size) - 2 * logLikelihood,
  };
}
