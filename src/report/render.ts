import { evidenceOf } from "../analysis/evidence.js";
import { FORMAT_VERSION } from "../analysis/results.js";
import { InputError } from "../errors.js";
import { standaloneSvg } from "./charts/draw.js";
import { isFigure, type Outline } from "./outline.js";
import { pageOf } from "./page/page.js";
import { compareOutline } from "./sections/compare.js";
import { coverageOutline } from "./sections/coverage.js";
import { fitOutline } from "./sections/fit.js";
import { groupsOutline } from "./sections/groups.js";
import { policyOutline } from "./sections/policy.js";
import type { Reportable } from "./words/describe.js";

const COMMANDS = ["fit", "optimize", "evaluate", "compare", "coverage"];

function outlineOf(result: Reportable): Outline {
  if (!COMMANDS.includes(result?.command) || result.formatVersion !== FORMAT_VERSION) {
    throw new InputError(`A report needs the result of one of ${COMMANDS.join(", ")}, in format ${FORMAT_VERSION}.`);
  }
  if ("by" in result) return groupsOutline(result);
  switch (result.command) {
    case "fit":
      return fitOutline(result);
    case "optimize":
    case "evaluate":
      return policyOutline(result);
    case "compare":
      return compareOutline(result);
    case "coverage":
      return coverageOutline(result);
  }
}

export function renderReport(result: Reportable): string {
  return pageOf(outlineOf(result), evidenceOf(result)?.source);
}

export function renderPlots(result: Reportable): Record<string, string> {
  const figures = outlineOf(result).sections.flatMap(({ blocks }) => blocks.filter(isFigure));
  return Object.fromEntries(figures.map((figure) => [`${figure.name}.svg`, standaloneSvg(figure)]));
}
