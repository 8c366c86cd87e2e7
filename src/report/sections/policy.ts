import { methodsIn } from "../../commands/results/reading.js";
import type { PolicyResult } from "../../commands/results/results.js";
import { openingLines, type Outline, type TextTable } from "../outline.js";
import { percentText, rangeText } from "../words/phrases.js";
import { basisLines, describePolicy } from "../words/policy.js";
import { targetName } from "./intervals.js";
import { performanceFigures, settingFigures } from "./key-figures.js";
import { policySettingOf, settingSections } from "./policy-setting.js";
import { recordSection } from "./record.js";

/** Every interval, when methods were asked for by name. */
function methodsTable({ intervals = {}, level }: PolicyResult): TextTable | undefined {
  const methods = methodsIn(intervals);
  if (methods.length < 2) return undefined;
  const rows = Object.entries(intervals)
    .filter(([target]) => target !== "costRate")
    .map(([target, each]) => [
      targetName(target),
      ...methods.map((method) => (each[method] ? rangeText(each[method]) : "–")),
    ]);
  return { header: [`${percentText(level!)} intervals`, ...methods], rows };
}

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
      ...performanceFigures(result, result, "running to failure"),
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
