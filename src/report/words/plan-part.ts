import { NEARLY } from "../../commands/near-optimal.js";
import { type CostedSetting, isToAct, type PlannedPart, type PlanResult } from "../../commands/results/plan.js";
import { leadingInterval } from "../../commands/results/reading.js";
import type { Extended, Intervals } from "../../commands/results/results.js";
import { capitalized, counted, readable, uncapitalized, withThousands } from "../../core/format.js";
import { policyNamed } from "../../policies/list.js";
import { instruction } from "./advice.js";
import { withCautions } from "./cautions.js";
import { headlineOf, modesText } from "./headline.js";
import { ageRangeText, basisText, percentText, rangeText, rateBasis } from "./phrases.js";
import { briefSetting } from "./setting.js";

/** A part that has a setting and a cost. */
export type CostedPart = PlannedPart & CostedSetting & Required<Pick<PlannedPart, "current" | "model" | "ranking">>;

export function isCosted(part: PlannedPart): part is CostedPart {
  return part.current !== undefined;
}

/** Whether the figures rest on something that makes them misleading, and not merely uncertain. */
export function hasFigures(part: PlannedPart): part is CostedPart {
  return isCosted(part) && part.reason === undefined;
}

export const moneyText = (amount: number): string => readable(Math.abs(amount) < 100 ? amount : Math.round(amount));

/** " (21% to 45%)", or with a `level` " (90% interval: 21% to 45%)". */
export function intervalText(
  intervals: Intervals | undefined,
  write: (value: number) => string,
  level?: number,
): string {
  const interval = leadingInterval(intervals);
  return interval ? ` (${level ? `${percentText(level)} interval: ` : ""}${rangeText(interval, write)})` : "";
}

export function withInterval(value: Extended, ...interval: Parameters<typeof intervalText>): string {
  return interval[1](Number(value)) + intervalText(...interval);
}

export function moreFailuresText({ moreFailures }: PlannedPart): string | undefined {
  return moreFailures === undefined ? undefined : `about ${counted(moreFailures, "more failure")}`;
}

function savingSentence({ current, inputs }: CostedPart, { level }: PlanResult): string {
  const today = `today's practice (${briefSetting(current, inputs)})`;
  if (current.saving === undefined) return `The cost of ${today} grows without limit.`;
  return `Against ${today} that saves ${withInterval(current.saving, current.intervals?.saving, percentText, level)}.`;
}

function plainVerdict(part: CostedPart, result: PlanResult): string {
  const { verdict, current, inputs } = part;
  const [advised, today] = [part, current].map((each) => instruction(each.policy, each, inputs, result.timeUnit));
  if (verdict === "change") return `${advised} ${savingSentence(part, result)}`;
  if (verdict === "keep")
    return `Keep today's practice, which costs within ${percentText(NEARLY)} of the best: ${uncapitalized(today)}`;
  return `Planned work does not pay: ${uncapitalized(advised)}${isToAct(part) ? ` ${savingSentence(part, result)}` : ""}`;
}

/** What the data show for one part, true for one who reads no further. */
export function verdictSentence(part: PlannedPart, result: PlanResult): string {
  const { modes } = result;
  const warnings = [...result.warnings.filter(({ about, groups }) => !about && !groups), ...part.warnings];
  if (isCosted(part) && part.verdict !== "cannot-tell") {
    const advice = {
      ...{
        decision: part.decision,
        instruction: plainVerdict(part, result),
        modes,
        baseline: "today's practice",
        subject: "this setting",
      },
      // That warning is about the best setting, which only a change adopts.
      warnings: warnings.filter(({ code }) => code !== "beyond-data" || part.verdict === "change"),
      ...{ isBest: true, isForCost: true, mayMissSaving: false, lacksInterval: false },
    };
    return headlineOf(advice).text;
  }
  const more = moreFailuresText(part);
  if (!hasFigures(part)) return `No verdict. ${part.reason}${more ? ` Plan again after ${more}.` : ""}`;
  const scope = modes ? `For ${modesText({ modes })}, your` : "Your";
  const text = `${scope} data cannot tell yet whether anything beats today's practice (${briefSetting(part.current, part.inputs)}).`;
  return withCautions(more ? `${text} ${capitalized(more)} would settle it.` : text, warnings, [
    "few-failures",
    "beyond-data",
  ]);
}

export function settingLines(part: CostedPart, { level, timeUnit }: PlanResult): string[] {
  const { verdict, policy, inputs, intervals, rounded, ranking, costRate, current } = part;
  const [cheapest] = ranking;
  const excess = Number(costRate) / Number(cheapest.costRate) - 1;
  const ranges = policyNamed(policy)
    .variables(inputs)
    .flatMap(({ name, label }) => {
      const interval = leadingInterval(intervals?.[name]);
      return interval
        ? [
            `The best ${label} may lie anywhere from ${ageRangeText(interval, timeUnit)} (${percentText(level)} interval).`,
          ]
        : [];
    });
  const mostExcess = leadingInterval(current.intervals?.excess)?.upper;
  const lines = [
    verdict === "cannot-tell" &&
      `Best guess, not yet shown to pay: ${uncapitalized(instruction(policy, part, inputs, timeUnit))}`,
    verdict === "keep" &&
      `The very best setting, which gains too little to be worth a change: ${briefSetting(part, inputs)}.`,
    verdict !== "change" &&
      Number(mostExcess) < Infinity &&
      !isToAct(part) &&
      `Today's practice may cost up to ${percentText(mostExcess!)} more than the best.`,
    verdict === "change" && rounded && `In round numbers, for next to nothing more: ${briefSetting(rounded, inputs)}.`,
    ...ranges.filter((line) => verdict !== "run-to-failure" && line),
    verdict === "change" &&
      cheapest.policy !== policy &&
      excess > 1e-4 &&
      `This is simpler than the cheapest policy (${briefSetting(cheapest, inputs)}), and costs ${percentText(excess)} more.`,
  ];
  return lines.filter((line) => typeof line === "string");
}

export function fleetText({ inService }: PlannedPart): string {
  return inService === undefined ? "for each part in service" : `for the ${withThousands(inService)} in service`;
}

export function costLines(part: CostedPart, { level, timeUnit }: PlanResult): string[] {
  const { costRate, intervals, current } = part;
  if (costRate === undefined) return [];
  const { factor, per } = rateBasis(isToAct(part) ? costRate : current.costRate!, timeUnit);
  const cost = (rate: Extended | undefined, limits?: Intervals): string =>
    Number(rate) < Infinity ? withInterval(rate!, limits, (value) => readable(value * factor), level) : "no limit";
  const today = cost(current.costRate, current.intervals?.costRate);
  if (!isToAct(part)) return [`Cost of one part ${per}: ${today}.`];
  const { yearlySaving } = current;
  return [
    `Cost of one part ${per}: ${cost(costRate, intervals?.actualCost)}, against ${today} today.`,
    ...(yearlySaving === undefined
      ? []
      : [
          `Saving a year, ${fleetText(part)}: ${withInterval(yearlySaving, current.intervals?.yearlySaving, moneyText, level)}.`,
        ]),
  ];
}

export function modelLines({ basis, model, data }: CostedPart): string[] {
  return [`Model: ${basis}.`, `${data ? "Fitted" : "It is"}: ${basisText({ model, data })}.`];
}
