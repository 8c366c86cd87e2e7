import type { CostedSetting } from "../../commands/results/plan.js";
import { decisionOf } from "../../commands/results/reading.js";
import { readable } from "../../core/format.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import { policyNamed } from "../../policies/list.js";
import type { ScheduleStep } from "../../policies/policy.js";
import { settingText } from "./phrases.js";

const BRIEFLY_SAID: ScheduleStep["action"][] = ["inspect", "opportunity", "replace", "repair"];

/** A time that someone chose keeps its digits, and one that a search found is rounded. */
const timeText = (time: number): string => readable(time, Number(time.toPrecision(6)) === time ? 6 : 3);

/** A setting in the few words of a table's cell, without the unit: "inspect every 50, replace at 800". */
export function briefSetting({ policy: name, decision: published }: CostedSetting, inputs: PolicyInputs): string {
  const [policy, decision] = [policyNamed(name), decisionOf(published)];
  const steps = policy.schedule(decision, inputs);
  if (policy.objectives.includes("availability") || steps.some(({ action }) => !BRIEFLY_SAID.includes(action)))
    return `${name}: ${settingText(published)}`;
  const [inspect, opportunity, replace] = BRIEFLY_SAID.map((kind) => steps.find(({ action }) => action === kind));
  const { K: inspections = Infinity } = decision;
  const words = [
    inspect &&
      (inspections === 1
        ? `inspect at ${timeText(inspect.age)}`
        : `inspect every ${timeText(inspect.age)}${inspections < Infinity ? ` (${inspections} times)` : ""}`),
    opportunity && `take opportunities from ${timeText(opportunity.age)}`,
    replace && `replace ${policy.clock === "calendar" ? "every" : "at"} ${timeText(replace.age)}`,
  ];
  return (
    words.filter(Boolean).join(", ") || (policy.onFailure === "repair" ? "repair, never replace" : "run to failure")
  );
}
