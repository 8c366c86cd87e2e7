import * as Plot from "@observablehq/plot";
import type { ScheduleStep } from "../../policies/policy.js";
import { withUnit } from "../charts/axes.js";
import { COLOR, type Figure, type Frame, type Layer } from "../charts/figure.js";
import { symbols } from "../charts/layers.js";
import { rowLabels } from "../charts/rows.js";
import { ageRangeText, ageText } from "../words/phrases.js";
import type { PolicySetting } from "./policy-setting.js";
import { lifeSpan } from "./sweep.js";

const MOST_ROWS = 30;
const MOST_TICKS = 60;

const ACTIONS: Record<ScheduleStep["action"], { label: string; color: string }> = {
  inspect: { label: "Inspect", color: COLOR.blue },
  visit: { label: "Visit, without inspecting", color: COLOR.grey },
  opportunity: { label: "Replace at an opportunity", color: COLOR.green },
  "new-spare": { label: "At failure, fit a new spare", color: COLOR.blue },
  "used-spare": { label: "At failure, fit a used spare", color: COLOR.green },
  idle: { label: "At failure, stay idle", color: COLOR.grey },
  repair: { label: "At failure, repair", color: COLOR.sky },
  replace: { label: "Planned replacement", color: COLOR.vermilion },
};

/** Moments too many to tell apart become one bar. */
function distinguishable(steps: ScheduleStep[]): ScheduleStep[] {
  return steps.length > MOST_TICKS ? [{ ...steps[0], until: steps.at(-1)!.age }] : steps;
}

function stepLayer({ action, age, until }: ScheduleStep, row: number): Layer {
  const { color } = ACTIONS[action];
  if (action === "replace") return symbols([[age, row]], "diamond", { color });
  const marks = ({ x }: Frame): Plot.Markish[] => [
    until === undefined
      ? Plot.ruleX([age], { y1: row - 0.15, y2: row + 0.15, stroke: color, strokeWidth: 2 })
      : Plot.ruleY([row], { x1: age, x2: Math.min(until, x.domain[1]), stroke: color, strokeWidth: 9 }),
  ];
  return { marks };
}

/** Without the unit, which the axis gives and a phone has no room for. */
function whenText(steps: ScheduleStep[], endless: boolean): string {
  const [{ age, until }, next] = steps;
  const replaced = steps.find(({ action }) => action === "replace");
  if (until === undefined && next)
    return `every ${ageText(next.age - age)}${endless ? "" : `, to ${ageText(steps.at(-1)!.age)}`}`;
  if (replaced || until === undefined) return `at ${ageText((replaced ?? steps[0]).age)}`;
  if (until === Infinity) return age === 0 ? "always" : `from ${ageText(age)}`;
  return ageRangeText({ lower: age, upper: until });
}

/** What happens at which age: a row for each kind of action, or for each machine of a line. */
export function timelineFigure(plan: PolicySetting): Figure | undefined {
  const { policy, decision, inputs, timeUnit } = plan;
  const schedule = policy.schedule(decision, inputs);
  // One step is one dot, and the headline has said it.
  if (schedule.length < 2) return undefined;
  const nameOf = ({ machine, action, label }: ScheduleStep): string => machine ?? label ?? ACTIONS[action].label;
  const names = [...new Set(schedule.map(nameOf))];
  const rows = names.slice(0, MOST_ROWS).map((name) => schedule.filter((step) => nameOf(step) === name));
  const ages = rows.flat().flatMap(({ age, until }) => (until !== undefined && until < Infinity ? until : age));
  const last = ages.reduce((most, age) => Math.max(most, age), 0);
  const isOpen = schedule.some(({ until }) => until === Infinity);
  const end = isOpen ? Math.max(1.3 * last, last > 0 ? 0 : lifeSpan(plan)) : 1.06 * last;
  const byCalendar = policy.clock === "calendar";
  const replacements = schedule.filter(({ action }) => action === "replace").length;
  const endless = replacements === 0 || (byCalendar && replacements > 1);
  const repeats = (steps: ScheduleStep[]): boolean => endless && steps.at(-1)!.age >= last;

  const sentences = [
    byCalendar ? "A failure does not restart the clock." : "Each replacement starts the clock again.",
    inputs.machines && "A machine is repaired along its bar, and replaced at the diamond.",
    endless && "The pattern goes on past the right of the scale.",
    names.length > MOST_ROWS && `Only the first ${MOST_ROWS} machines are shown.`,
  ];
  const labels = rows.map((steps, row) => ({ label: names[row], text: whenText(steps, repeats(steps)) }));
  return {
    name: "timeline",
    title: "What happens when",
    caption: sentences.filter(Boolean).join(" "),
    x: { label: withUnit(byCalendar ? "Time since a planned replacement" : "Age", timeUnit), domain: [0, end] },
    y: rows.length,
    layers: [
      rowLabels(labels),
      ...rows.flatMap((steps, row) => distinguishable(steps).map((step) => stepLayer(step, row))),
    ],
  };
}
