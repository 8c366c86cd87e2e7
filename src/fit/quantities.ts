import { type Family, type Parameter, TIME } from "../distributions/families/family.js";
import { FAMILIES, familyNamed, familyParameters } from "../distributions/families/list.js";
import {
  type DistributionSpec,
  isIntensity,
  type ModelSpec,
  stagesOf,
  toDistribution,
  toModel,
} from "../distributions/model.js";
import type { ModelRequest } from "./estimate.js";

export const B10_SHARE = 0.1;

function stageParameters(spec: DistributionSpec): [string, number][] {
  if (spec.family === "empirical" || spec.family === "average") return [];
  if (spec.family !== "mixture") return familyParameters(spec);
  return spec.components.flatMap((part, index) =>
    [["weight", part.weight] as const, ...familyParameters(part)].map(([name, value]): [string, number] => [
      `${name}${index + 1}`,
      value,
    ]),
  );
}

/** The fitted parameters by name. Those of a stated stage are left out. */
export function parametersOf(model: ModelSpec, request: ModelRequest): Record<string, number> {
  if (model.family !== "delay-time") {
    return typeof request.model === "string" ? Object.fromEntries(stageParameters(model)) : {};
  }
  const named = (stage: "defect" | "delay"): [string, number][] =>
    stageParameters(model[stage]).map(([name, value]) => [stage + name[0].toUpperCase() + name.slice(1), value]);
  return Object.fromEntries([
    ...(typeof request.model === "string" ? named("defect") : []),
    ...(typeof request.delay === "string" ? named("delay") : []),
  ]);
}

/** One quantity of a model; NaN or Infinity where the model does not determine it. */
export function quantityOf(name: string, model: ModelSpec, request: ModelRequest): number {
  if (name === "meanLife") {
    const stages = stagesOf(model).map(toDistribution);
    return stages.reduce((sum, law) => sum + (law.horizon === Infinity ? law.restrictedMean(Infinity) : NaN), 0);
  }
  if (name !== "b10") return parametersOf(model, request)[name];
  const { life } = toModel(model);
  const age = life.quantile(B10_SHARE);
  return age <= life.horizon ? age : NaN;
}

/** A repaired machine has no life to average. Its curve is told from Kaplan–Meier's by being exp(−cumulativeHazard). */
function describesRepairs(model: ModelSpec): boolean {
  if (model.family !== "empirical") return isIntensity(model);
  return model.survival.every((survival, step) => survival === Math.exp(-model.cumulativeHazard[step]));
}

/**
 * What `fit` gives intervals for: the fitted parameters, the mean life, and the age by which a tenth have failed.
 * @example quantitiesOf(model, request) // { shape: 3.16, scale: 27719, meanLife: 24812, b10: 13600 }
 */
export function quantitiesOf(model: ModelSpec, request: ModelRequest): Record<string, number> {
  const quantities = parametersOf(model, request);
  for (const name of describesRepairs(model) ? [] : ["meanLife", "b10"]) {
    const value = quantityOf(name, model, request);
    if (value > 0 && value < Infinity) quantities[name] = value;
  }
  return quantities;
}

/** What a family declares about the parameter behind a quantity such as "defectShape1". */
function declared(name: string, families: readonly (Family | undefined)[]): Parameter | undefined {
  const key = name.replace(/^(defect|delay)|\d+$/g, "").toLowerCase();
  if (key === "weight") return { range: "share" };
  return families.map((family) => family?.parameters[key]).find(Boolean);
}

/** The values that a quantity can take, which decides the scale on which its interval is symmetric. */
export function rangeOf(name: string): Parameter["range"] {
  return declared(name, FAMILIES)?.range ?? "positive";
}

/** Whether a quantity is in the unit of time, as any that is not a parameter is. */
export function isTime(name: string, model: ModelSpec): boolean {
  const stage = stagesOf(model).at(name.startsWith("delay") ? -1 : 0)!;
  const parts = stage.family === "mixture" ? stage.components : [stage];
  return (
    (
      declared(
        name,
        parts.map(({ family }) => familyNamed(family)),
      ) ?? TIME
    ).isTime ?? false
  );
}
