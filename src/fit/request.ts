import { InputError } from "../core/errors.js";
import { LIMITS } from "../core/limits.js";
import type { History } from "../data/history.js";
import type { ModelRequest } from "./estimate.js";
import type { ParametricRequest } from "./likelihood/layout.js";

export function isEmpirical(stage: ModelRequest["delay"]): boolean {
  return (typeof stage === "object" ? stage.family : stage) === "empirical";
}

export function isAverage({ model, delay }: ModelRequest): boolean {
  return model === "average" || delay === "average";
}

/** The request as one likelihood can take it. Throws for a combination of model and history that has no meaning. */
export function parametricRequest(history: History, request: ModelRequest): ParametricRequest {
  const { model, delay, components } = request;
  if (history.kind === "repairs" && delay) {
    throw new InputError("--delay: under minimal repair failures form one stream, with no defect stage. Leave it out.");
  }
  if (history.kind === "repairs" && model === "weibull-mixture") {
    throw new InputError(
      "--model: a mixture describes weak and strong parts, not the repairs of a machine. Try power-law or empirical.",
    );
  }
  if (isEmpirical(model) || isEmpirical(delay)) {
    throw new InputError(
      `${isEmpirical(model) ? "--model" : "--delay"}: a stage of a delay-time model can be empirical only when the ` +
        "file gives the age at which each defect began (columns onset and time). Choose a family such as weibull.",
    );
  }
  if (delay === "weibull-mixture") {
    throw new InputError(
      "--delay: a mixture can be fitted to the delay only when the file gives the age at which each defect began " +
        "(columns onset and time). Choose exponential or weibull, or state the mixture.",
    );
  }
  const isCount = Number.isInteger(components) && components >= 2 && components <= LIMITS.mixtureComponents;
  if (model === "weibull-mixture" && !isCount) {
    throw new InputError(
      `--components must be a whole number from 2 to ${LIMITS.mixtureComponents}, not ${components}.`,
    );
  }
  return request as ParametricRequest;
}
