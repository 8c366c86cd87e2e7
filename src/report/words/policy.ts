import { decisionOf, leadingInterval, methodsIn } from "../../commands/results/reading.js";
import type { Extended, Intervals, Modelled, Performance, PolicyResult } from "../../commands/results/results.js";
import { readable } from "../../core/format.js";
import { baselineLabelOf } from "../../policies/baseline.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import { policyNamed } from "../../policies/list.js";
import type { TextTable } from "../outline.js";
import { targetName } from "./intervals.js";
import { ageRangeText, ageText, basisText, percentText, rangeText, rateBasis, tableLines } from "./phrases.js";

/** What to do, as a sentence or two. */
export function instruction(policy: string, { decision }: Performance, inputs: PolicyInputs, unit?: string): string {
  return policyNamed(policy).describe(decisionOf(decision), inputs, (time) => ageText(time, unit));
}

export function basisLines({ model, data, machines }: Modelled): string[] {
  if (model) return [`Model: ${basisText({ model, data })}.`];
  return (machines ?? []).map((machine) => `Model of ${machine.name}: ${basisText(machine)}.`);
}

function sureness({ level }: PolicyResult, intervals: Intervals | undefined, write: (value: number) => string): string {
  const interval = leadingInterval(intervals);
  return interval ? ` (${percentText(level!)} interval: ${rangeText(interval, write)})` : "";
}

function variableLines(result: PolicyResult): string[] {
  const { intervals, nearOptimal, frequencies, level, timeUnit, objective } = result;
  const variables = policyNamed(result.policy).variables(result.inputs);
  return variables.flatMap(({ name, label }) => {
    const subject = variables.length > 1 ? `${label} (${name})` : label;
    const [interval, near, wins] = [leadingInterval(intervals?.[name]), nearOptimal?.[name], frequencies?.[name]];
    const count = (value: Extended): string => (value === "Infinity" ? "no limit" : String(value));
    if (wins?.length) {
      const leaders = wins.slice(0, 3).map(({ value, share }) => `${count(value)} in ${percentText(share)}`);
      return [`${name} (${label}) that is best over the resamples: ${leaders.join(", ")}.`];
    }
    const loss = objective === "cost" ? "costs within 5% of the best" : "keeps downtime within 5% of the least";
    const within = near && `anything from ${ageRangeText(near, timeUnit)} ${loss}`;
    if (!interval) return within ? [`For the ${subject}, ${within}.`] : [];
    const best = `${percentText(level!)} interval for the best ${subject}: ${ageRangeText(interval, timeUnit)}`;
    return [within ? `${best}; ${within}.` : `${best}.`];
  });
}

function costLines(result: PolicyResult): string[] {
  const { costRate, saving, runToFailure, intervals, timeUnit } = result;
  if (costRate === undefined) return [];
  if (costRate === "Infinity") return ["The cost grows without limit, as failures come ever faster."];
  if (costRate === 0) return ["The cost falls towards zero in the long run."];
  const { factor, per } = rateBasis(costRate, timeUnit);
  const money = (rate: Extended): string => readable(Number(rate) * factor);
  const kind = result.inputs.discountRate ? "Discounted cost" : "Cost";
  const lines = [`${kind}: ${money(costRate)} ${per}${sureness(result, intervals?.actualCost, money)}.`];
  if (runToFailure?.costRate === "Infinity")
    lines.push("Without replacement the cost of repairs would grow without limit.");
  if (saving === undefined || !runToFailure) return lines;
  const baseline = baselineLabelOf(policyNamed(result.policy));
  if (Math.abs(Number(saving)) < 1e-9) {
    return result.command === "optimize"
      ? [...lines, `On this model, nothing that this policy can do beats ${baseline}.`]
      : lines;
  }
  const against = `${baseline} at ${money(runToFailure.costRate)}`;
  if (Number(saving) < 0) return [...lines, `That is ${percentText(-Number(saving))} more than ${against}.`];
  return [
    ...lines,
    `Saving: ${percentText(saving)} against ${against}${sureness(result, intervals?.saving, percentText)}.`,
  ];
}

function availabilityLines(result: PolicyResult): string[] {
  const { availability, mtbf, minAvailability, maxDefaultProbability, intervals, timeUnit } = result;
  if (availability === undefined) return [];
  const lines = [
    `Availability: ${percentText(availability)}${sureness(result, intervals?.availability, percentText)}.`,
  ];
  if (typeof mtbf === "number") lines.push(`Mean time between failures: ${ageText(mtbf, timeUnit)}.`);
  if (maxDefaultProbability !== undefined) {
    lines.push(
      `An availability of ${percentText(minAvailability!)} holds up to a default probability of ${readable(maxDefaultProbability, 2)}.`,
    );
  }
  return lines;
}

/** Every interval by name, when methods were asked for by name. */
export function methodsTable({ intervals = {}, level }: PolicyResult): TextTable | undefined {
  const methods = methodsIn(intervals);
  if (methods.every((method) => method === "auto")) return undefined;
  const rows = Object.entries(intervals)
    .filter(([target]) => target !== "costRate")
    .map(([target, each]) => [
      targetName(target),
      ...methods.map((method) => (each[method] ? rangeText(each[method]) : "-")),
    ]);
  return { header: [`${percentText(level!)} intervals`, ...methods], rows };
}

/** The instruction, after a caution when it is hardly better than doing nothing: many will read no further. */
export function headline(result: PolicyResult): string {
  const advice = instruction(result.policy, result, result.inputs, result.timeUnit);
  const has = (code: string): boolean => result.warnings.some((warning) => warning.code === code);
  if (result.command !== "optimize") return advice;
  const guess = advice[0].toLowerCase() + advice.slice(1);
  if (has("saving-uncertain"))
    return `Your data cannot tell whether this policy beats running to failure. Best guess: ${guess}`;
  return has("slight-saving")
    ? `Running to failure is nearly as cheap as any plan. To save the little there is, ${guess}`
    : advice;
}

export function describePolicy(result: PolicyResult): string[] {
  return [
    headline(result),
    ...variableLines(result),
    ...costLines(result),
    ...availabilityLines(result),
    ...[policyNamed(result.policy).caveat ?? []].flat(),
    ...basisLines(result),
    ...tableLines(methodsTable(result)),
  ];
}
