import { evidenceOf } from "../../commands/evidence.js";
import { decisionOf } from "../../commands/results/reading.js";
import type { CompareResult, PolicyResult } from "../../commands/results/results.js";
import { type Model, toModel } from "../../distributions/model.js";
import { modelsOf } from "../../inference/fitted-model.js";
import { baselineCost } from "../../policies/baseline.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import { policyNamed } from "../../policies/list.js";
import { objectivesOf, type Policy } from "../../policies/policy.js";
import { bandsOf, type Pace } from "../bands.js";
import { costFigures } from "../figures/cost-curve.js";
import type { PolicySetting } from "../figures/policy-setting.js";
import { sensitivityBlocks } from "../figures/sensitivity.js";
import { timelineFigure } from "../figures/timeline.js";
import { visitMapFigure } from "../figures/visit-map.js";
import type { Section } from "../outline.js";
import type { Headline } from "../words/headline.js";
import { basisLines } from "../words/policy.js";
import { memberBlocks } from "./members.js";
import { fittedModelsOf, modelBlocks, MOST_MACHINES } from "./model.js";

function paceOf({ effort }: Policy, models: Model[]): Pace {
  if (effort === "heavy") return "slowest";
  return effort === "closed-form" && !models.some(({ delay }) => delay) ? "quick" : "slow";
}

/** The plan that a result recommends or evaluates; of a comparison, the cheapest. */
export function policySettingOf(result: PolicyResult | CompareResult): PolicySetting {
  const { timeUnit, level } = result;
  const chosen: Pick<PolicyResult, "policy" | "decision" | "intervals" | "objective" | "minAvailability"> =
    result.command === "compare" ? result.ranking[0] : result;
  const policy = policyNamed(chosen.policy);
  const used = [...policy.needs, ...policy.optional].filter((name) => name in result.inputs);
  const inputs: PolicyInputs = Object.fromEntries(used.map((name) => [name, result.inputs[name]]));
  const fitted = fittedModelsOf(result);
  const models = modelsOf(fitted).map(toModel);
  const objective = chosen.objective ?? objectivesOf(policy, inputs)[0];
  const { minAvailability, ...search } = evidenceOf(result)?.search ?? { minAvailability: chosen.minAvailability };
  const baseline = baselineCost(policy, models, inputs);
  return {
    policy,
    inputs,
    models,
    problem: policy.apply(models, inputs),
    decision: decisionOf(chosen.decision),
    isBest: result.command !== "evaluate",
    objective,
    search: { ...search, objective, ...(policy.objectives.includes("availability") && { minAvailability }) },
    baseline: baseline > 0 && baseline < Infinity ? baseline : undefined,
    intervals: chosen.intervals,
    oldest: (result.machines ?? [result]).map(({ data }) => data?.longestAge),
    bands: bandsOf(fitted, result, paceOf(policy, models)),
    timeUnit,
    level,
  };
}

/** The evidence for a plan: its schedule, its cost curves, its sensitivity and its models. */
export function settingSections(
  result: PolicyResult | CompareResult,
  plan: PolicySetting,
  withholds: Headline["withholds"],
  notes: string[] = [],
): Section[] {
  const { policy, inputs, bands, objective, isBest } = plan;
  const model = {
    heading: "The model behind the answer",
    blocks: [
      ...basisLines(result),
      ...memberBlocks(result, plan),
      ...modelBlocks(result, bands, policy.onFailure === "repair"),
    ],
  };
  if (withholds === "figures") return [model];
  const curves = costFigures(plan, policy.variables(inputs).slice(0, MOST_MACHINES));
  const doubted = inputs.timeRepair ? "repair time" : policy.onFailure === "repair" ? "repair cost" : "failure cost";
  return [
    {
      heading:
        isBest && !withholds
          ? "Why this setting"
          : `What other settings would ${objective === "cost" ? "cost" : "give"}`,
      blocks: [...notes, visitMapFigure(plan), ...curves],
    },
    { heading: "The schedule", blocks: [withholds ? undefined : timelineFigure(plan)] },
    { heading: `If the ${doubted} is wrong`, blocks: sensitivityBlocks(plan) },
    model,
  ];
}
