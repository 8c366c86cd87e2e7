import { leadingInterval } from "../../commands/results/reading.js";
import type { CompareResult } from "../../commands/results/results.js";
import { readable } from "../../core/format.js";
import { percentText, rangeText, rateBasis, settingText, tableLines } from "./phrases.js";
import { basisLines, instruction } from "./policy.js";

/** The cheapest policy, and a simpler one where that is nearly as good. */
export function verdictLines({ ranking, simpler, inputs, timeUnit }: CompareResult): string[] {
  const [best] = ranking;
  const lines = [`The cheapest policy is ${best.policy}. ${instruction(best.policy, best, inputs, timeUnit)}`];
  const close = ranking.find(({ policy }) => policy === simpler);
  if (!close) return lines;
  return [
    ...lines,
    `The simpler ${close.policy} costs only ${percentText(close.excess)} more. ${instruction(close.policy, close, inputs, timeUnit)}`,
  ];
}

export function describeComparison(result: CompareResult): string[] {
  const { ranking, baseline, level, timeUnit } = result;
  const { factor, per } = rateBasis(ranking[0].costRate, timeUnit);
  const resampled = ranking[0].winShare !== undefined;
  const rows = ranking.map(({ policy, costRate, saving, intervals, winShare, decision }) => {
    const interval = policy === baseline ? undefined : leadingInterval(intervals?.saving);
    return [
      policy,
      readable(Number(costRate) * factor),
      saving === undefined || policy === baseline ? "-" : percentText(saving),
      ...(resampled ? [interval ? rangeText(interval, percentText) : "-", percentText(winShare!)] : []),
      settingText(decision),
    ];
  });
  const header = [
    "policy",
    "cost",
    "saving",
    ...(resampled ? [`${percentText(level!)} interval`, "wins"] : []),
    "setting",
  ];
  const wins = resampled ? " Wins are the share of resamples in which a policy is cheapest." : "";
  return [
    ...verdictLines(result),
    ...tableLines({ header, rows }),
    "",
    `Costs are ${per}, and savings are against ${baseline}.${wins}`,
    ...basisLines(result),
  ];
}
