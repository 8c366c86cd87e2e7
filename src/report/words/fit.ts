import { leadingInterval, methodsIn } from "../../commands/results/reading.js";
import type { FitResult } from "../../commands/results/results.js";
import { isOfRepairs } from "../../data/summary.js";
import type { ModelSpec } from "../../distributions/model.js";
import { describeDiagnostics } from "../../fit/diagnostics/diagnose.js";
import { readable } from "../../core/format.js";
import { basisText, percentText, rangeText, tableLines } from "./phrases.js";

const NAMES: Record<string, string> = { meanLife: "mean life", b10: "B10 life (10% failed)" };

/** "defectWeight1" is "defect weight 1". */
export function quantityName(name: string): string {
  return NAMES[name] ?? name.replace(/[A-Z]|\d+/g, (start) => ` ${start.toLowerCase()}`);
}

function trendLines(model: ModelSpec, { intervals }: FitResult): string[] {
  const shape = leadingInterval(intervals?.shape);
  if (!shape || !["weibull", "gamma", "power-law"].includes(model.family)) return [];
  if (Number(shape.lower) > 1) return ["Failures come faster with age: this is wear-out."];
  if (Number(shape.upper) < 1) return ["Failures come more slowly with age, so replacing early would do harm."];
  return ["The data cannot tell whether failures come faster with age: the interval for the shape includes 1."];
}

function estimateLines({ estimates, standardErrors, intervals = {}, level, timeUnit }: FitResult): string[] {
  const methods = methodsIn(intervals);
  const chosen = Object.values(intervals)[0]?.auto?.method;
  const header = methods.map((method) => `${percentText(level!)} interval (${method === "auto" ? chosen : method})`);
  const rows = Object.entries(estimates).map(([name, value]) => [
    quantityName(name) + (timeUnit && /scale|mean|b10/i.test(name) ? `, ${timeUnit}` : ""),
    readable(value, 4),
    ...(standardErrors ? [name in standardErrors ? readable(Number(standardErrors[name]), 2) : "-"] : []),
    ...methods.map((method) => (intervals[name]?.[method] ? rangeText(intervals[name][method]) : "-")),
  ]);
  return rows.length === 0
    ? []
    : ["", ...tableLines([["", "estimate", ...(standardErrors ? ["std. error"] : []), ...header], ...rows])];
}

/** About ten steps of an empirical curve. */
function curveLines({ model, data }: FitResult): string[] {
  if (model.family !== "empirical") return [];
  const repaired = isOfRepairs(data);
  const last = model.times.length - 1;
  const steps = [...new Set(Array.from({ length: 10 }, (_, tenth) => Math.round((tenth * last) / 9)))];
  const rows = steps.map((step) => [
    readable(model.times[step], 4),
    repaired ? readable(model.cumulativeHazard[step]) : percentText(model.survival[step]),
  ]);
  return ["", ...tableLines([["age", repaired ? "mean failures so far" : "still working"], ...rows])];
}

function familyLines({ families }: FitResult): string[] {
  const rows = (families ?? []).map(({ family, aic, bic, refusal }) =>
    refusal ? [family, `no fit: ${refusal}`] : [family, aic!.toFixed(1), bic!.toFixed(1)],
  );
  return families ? ["", ...tableLines([["family", "AIC", "BIC"], ...rows])] : [];
}

export function describeFit(result: FitResult): string[] {
  const diagnostics = describeDiagnostics(result);
  return [
    `Model: ${basisText(result)}.`,
    ...trendLines(result.model, result),
    ...estimateLines(result),
    ...curveLines(result),
    ...(diagnostics.length > 0 ? ["", ...diagnostics] : []),
    ...familyLines(result),
  ];
}
