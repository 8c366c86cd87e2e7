import type {
  CoverageResult,
  DataResult,
  Groupable,
  GroupedResult,
  SimulateResult,
} from "../../commands/results/results.js";
import { counted } from "../../core/format.js";
import { describeComparison } from "./compare.js";
import { describeCoverage } from "./coverage.js";
import { describeData } from "./data.js";
import { describeFit } from "./fit.js";
import { describeGroups } from "./groups.js";
import { settingText } from "./phrases.js";
import { describePolicy } from "./policy.js";

export type Reportable = Groupable | GroupedResult<Groupable> | CoverageResult;
export type AnyResult = Reportable | DataResult | SimulateResult;

function describeSimulation({ rows, shape, output, policy, decision }: SimulateResult): string[] {
  const under = policy ? ` under ${policy} (${settingText(decision!)})`.replace(" ()", "") : "";
  return [`Wrote ${counted(rows, "row")} of simulated ${shape}${under} to ${output}.`];
}

/** The answer in plain words, a line an entry. Warnings are not included. */
export function describe(result: AnyResult): string[] {
  if ("by" in result) return describeGroups(result);
  switch (result.command) {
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
