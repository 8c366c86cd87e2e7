import { methodsIn } from "../../commands/results/reading.js";
import type { FitResult } from "../../commands/results/results.js";
import { isOfRepairs } from "../../data/summary.js";
import { describeDiagnostics } from "../../fit/diagnostics/diagnose.js";
import { readable } from "../../core/format.js";
import { bandsOf } from "../bands.js";
import { withUnit } from "../charts/axes.js";
import { capitalized, type KeyFigure, openingLines, type Outline, type TextTable } from "../outline.js";
import { describeFit, quantityName } from "../words/fit.js";
import { ageText, percentText, rangeText } from "../words/phrases.js";
import { ageFigure, intervalNotes } from "./key-figures.js";
import { modelBlocks, fittedModelsOf } from "./model.js";
import { recordSection } from "./record.js";

function headlineOf({ b10, meanLife, timeUnit, data, model }: FitResult, trend: string | undefined): string {
  const tenth = b10 === undefined ? undefined : `One part in ten fails by age ${ageText(b10, timeUnit)}`;
  if (tenth)
    return meanLife === undefined ? `${tenth}.` : `${tenth}, and the mean life is ${ageText(meanLife, timeUnit)}.`;
  if (trend || model.family !== "empirical") return trend ?? "The model fitted to this history.";
  const byEnd = `By age ${ageText(model.lastAge, timeUnit)}`;
  return isOfRepairs(data)
    ? `${byEnd} a machine has had ${readable(model.cumulativeHazard.at(-1)!)} failures, on average.`
    : `${byEnd}, the oldest on record, ${percentText(1 - model.survival.at(-1)!)} of parts have failed.`;
}

/** The headline's ages may be extrapolated, which its reader would not guess. */
function extrapolationLines({ b10 = 0, meanLife = 0, data: { longestAge }, timeUnit }: FitResult): string[] {
  if (Math.max(b10, meanLife) <= longestAge) return [];
  const subject = Math.min(b10, meanLife) > longestAge ? "Both ages rest" : "The greater age rests";
  return [`${subject} on the model's shape: the oldest in the data is ${ageText(longestAge, timeUnit)}.`];
}

function keyFigures(result: FitResult): KeyFigure[] {
  const { estimates, intervals } = result;
  const ages = ["b10", "meanLife", "delayMean"].filter((name) => name in estimates);
  const shape = {
    label: "Shape (above 1 is wear-out)",
    value: readable(estimates.shape),
    notes: intervalNotes(result, intervals?.shape),
  };
  return [
    ...ages.map((name) => ageFigure(result, quantityName(name), estimates[name], intervals?.[name])),
    ...("shape" in estimates ? [shape] : []),
  ];
}

function estimatesTable({
  estimates,
  standardErrors,
  intervals = {},
  level,
  timeUnit,
}: FitResult): TextTable | undefined {
  const methods = methodsIn(intervals);
  const rows = Object.entries(estimates).map(([name, value]) => [
    capitalized(quantityName(name)) + (timeUnit && /scale|mean|b10/i.test(name) ? `, ${timeUnit}` : ""),
    readable(value, 4),
    ...(standardErrors ? [typeof standardErrors[name] === "number" ? readable(standardErrors[name], 2) : "–"] : []),
    ...methods.map((method) => (intervals[name]?.[method] ? rangeText(intervals[name][method]) : "–")),
  ]);
  const headings = methods.map((method) =>
    withUnit(`${percentText(level!)} interval`, methods.length > 1 ? method : undefined),
  );
  return rows.length > 0
    ? { header: ["Quantity", "Estimate", ...(standardErrors ? ["Standard error"] : []), ...headings], rows }
    : undefined;
}

function familiesTable({ families }: FitResult): TextTable | undefined {
  const rows = families?.map(({ family, aic, bic, refusal }) =>
    refusal ? [family, `No fit: ${refusal}`] : [family, aic!.toFixed(1), bic!.toFixed(1)],
  );
  return rows && { header: ["Family, best first", "AIC", "BIC"], rows };
}

export function fitOutline(result: FitResult): Outline {
  const [basis, trend] = openingLines(describeFit(result));
  const bands = bandsOf(fittedModelsOf(result), result, result.model.family === "delay-time" ? "slow" : "quick");
  const headline = headlineOf(result, trend);
  return {
    topic: "Failure model",
    headline,
    standfirst: [...extrapolationLines(result), ...(trend && trend !== headline ? [trend] : []), basis],
    keyFigures: keyFigures(result),
    warnings: result.warnings,
    sections: [
      { heading: "The model and the data", blocks: modelBlocks(result, bands, false) },
      {
        heading: "Estimates and checks",
        blocks: [estimatesTable(result), ...describeDiagnostics(result), familiesTable(result)],
      },
      recordSection(result, bands),
    ],
  };
}
