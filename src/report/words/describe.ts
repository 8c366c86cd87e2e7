import type {
  CoverageResult,
  DataResult,
  Groupable,
  GroupedResult,
  SimulateResult,
} from "../../commands/results/results.js";
import type { ForecastResult } from "../../commands/results/forecast.js";
import type { PlanResult } from "../../commands/results/plan.js";
import { counted } from "../../core/format.js";
import { describeComparison } from "./compare.js";
import { describeCoverage } from "./coverage.js";
import { describeData } from "./data.js";
import { describeFit } from "./fit.js";
import { describeForecast, describeForecasts } from "./forecast.js";
import { describeGroups } from "./groups.js";
import { describePlan } from "./plan.js";
import { settingText } from "./phrases.js";
import { describePolicy } from "./policy.js";

export type Reportable =
  Groupable | GroupedResult<Groupable> | CoverageResult | PlanResult | ForecastResult | GroupedResult<ForecastResult>;
export type AnyResult = Reportable | DataResult | SimulateResult;

function describeSimulation({ rows, shape, output, policy, decision }: SimulateResult): string[] {
  const under = policy ? ` under ${policy} (${settingText(decision!)})`.replace(" ()", "") : "";
  return [`Wrote ${counted(rows, "row")} of simulated ${shape}${under} to ${output}.`];
}

/** The answer in plain words, a line an entry. Warnings are not included. */
export function describe(result: AnyResult): string[] {
  if ("by" in result) return result.command === "forecast" ? describeForecasts(result) : describeGroups(result);
  switch (result.command) {
    case "plan":
      return describePlan(result);
    case "forecast":
      return describeForecast(result);
    case "data":
      return describeData(result);
    case "fit":
      return describeFit(result);
    case "optimize":
    case "evaluate":
      return describePolicy(result);
    case "compare":
      return describeComparison(result);
    case "simulate":
      return describeSimulation(result);
    case "coverage":
      return describeCoverage(result);
  }
}
