import type { PolicyResult } from "../../commands/results/results.js";
import { baselineLabelOf } from "../../policies/baseline.js";
import { openingLines, type Outline } from "../outline.js";
import { basisLines, describePolicy, methodsTable } from "../words/policy.js";
import { performanceFigures, settingFigures } from "./key-figures.js";
import { policySettingOf, settingSections } from "./policy-setting.js";
import { recordSection } from "./record.js";

export function policyOutline(result: PolicyResult): Outline {
  const plan = policySettingOf(result);
  const [headline, ...lines] = openingLines(describePolicy(result));
  const basis = basisLines(result);
  return {
    topic: `${plan.isBest ? "Recommendation" : "Evaluation"}: ${result.policy} policy`,
    headline,
    standfirst: [],
    keyFigures: [
      ...settingFigures(result, result, plan.policy.variables(plan.inputs)),
      ...performanceFigures(result, result, baselineLabelOf(plan.policy)),
    ],
    warnings: result.warnings,
    sections: [
      {
        heading: "The answer in full",
        blocks: [...lines.filter((line) => !basis.includes(line)), methodsTable(result)],
      },
      ...settingSections(result, plan),
      recordSection(result, plan.bands),
    ],
  };
}
