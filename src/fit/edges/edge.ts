import { EstimationError, orRefusal } from "../../core/errors.js";
import type { History } from "../../data/history.js";
import type { Estimate, ModelRequest } from "../estimate.js";
import { fitParametric } from "../likelihood/fit-parametric.js";
import { asLives } from "../lives.js";
import { parametricRequest } from "../request.js";

/** A fitted parameter whose likelihood may be greatest at an end of its range, where the usual theory fails. */
export interface BoundedParameter {
  name: "location" | "share" | "detection";
  /** The end that it may take, where the model is a simpler one, and the end that it can only approach. */
  edge: number;
  limit: number;
  holding(value: number): ModelRequest;
}

/** The earliest age by which a part is known to have failed. */
function firstFailure(history: History): number {
  const { upper, count } = asLives(history);
  return upper.reduce((first, age, row) => (count[row] > 0 ? Math.min(first, age) : first), Infinity);
}

export function boundedParameterOf(history: History, request: ModelRequest): BoundedParameter | undefined {
  const { model, held, detection } = request;
  if (detection === "fit")
    return { name: "detection", edge: 1, limit: 0, holding: (value) => ({ ...request, detection: value }) };
  if (model !== "weibull3" && model !== "limited-weibull") return undefined;
  const name = model === "weibull3" ? "location" : "share";
  if (held?.values[name] !== undefined) return undefined;
  return {
    name,
    ...(name === "share" ? { edge: 1, limit: 0 } : { edge: 0, limit: firstFailure(history) }),
    holding: (value) => ({ ...request, held: { family: model, values: { ...held?.values, [name]: value } } }),
  };
}

/** The profile likelihood of the parameter: the best fit with it held at any value; nothing where there is none. */
export function profileOf(history: History, { holding }: BoundedParameter): (value: number) => Estimate | undefined {
  const fits = new Map<number, Estimate | undefined>();
  return (value) => {
    if (fits.has(value)) return fits.get(value);
    const [nearest] = [...fits].filter(([, fit]) => fit).sort(([a], [b]) => Math.abs(a - value) - Math.abs(b - value));
    const near = nearest ? [nearest[1]!.coordinates!.values] : [];
    const fit = orRefusal(() => fitParametric(history, parametricRequest(history, holding(value)), near));
    fits.set(value, fit instanceof EstimationError ? undefined : fit);
    return fits.get(value);
  };
}

/** Shares of the way to the end of a range at which to try a parameter. A location's peak may lie very near its end. */
export const WAY = [
  0.03, 0.1, 0.2, 0.35, 0.5, 0.65, 0.78, 0.87, 0.93, 0.965, 0.985, 0.994, 0.998, 0.9995, 0.9999, 0.99999,
];
