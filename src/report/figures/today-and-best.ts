import { capitalized } from "../../core/format.js";
import { baselineLabelOf } from "../../policies/baseline.js";
import type { Problem } from "../../policies/policy.js";
import { lossAt } from "../../policies/search/loss.js";
import { evenly, withUnit } from "../charts/axes.js";
import { type Axis, COLOR, DASH, type Figure } from "../charts/figure.js";
import { band, isOn, line, type Point, rule, symbols } from "../charts/layers.js";
import { ageText, rateBasis } from "../words/phrases.js";
import type { PolicySetting } from "./policy-setting.js";
import { lifeSpan } from "./sweep.js";

const POINTS = 60;

/** The cost of a policy that has one time to set, on scales that hold both the best value and today's. */
export function todayAndBestFigure(setting: PolicySetting, today: number): Figure | undefined {
  const {
    policy,
    inputs,
    problem,
    decision,
    bands,
    baseline = NaN,
    timeUnit,
    oldest: [oldest],
  } = setting;
  const [{ name, label, isAge }] = policy.variables(inputs);
  const span = Math.min(lifeSpan(setting), 1.2 * (oldest ?? Infinity));
  // An optimum far beyond every life is as good as never.
  const best = decision[name] < 3 * span ? decision[name] : Infinity;
  const end = Math.max(best < Infinity ? 2.2 * best : span, today < Infinity ? 1.15 * today : 0);
  const times = [...evenly([end / POINTS, end], POINTS), best, today].filter(Number.isFinite).sort((a, b) => a - b);
  const costAt = (under: Problem, time: number): number => lossAt(under, { [name]: time }, "cost");
  const costs = times.map((time) => costAt(problem, time));
  const least = Math.min(...costs.filter((cost) => cost > 0));
  if (least === Infinity) return undefined;
  const { factor, per } = rateBasis(least, timeUnit);
  const top = Math.max(...[2 * least, 1.25 * costAt(problem, today), 1.25 * baseline].filter(Number.isFinite));
  const x: Axis = { label: withUnit(capitalized(label), timeUnit), domain: [0, end] };
  const y: Axis = { label: `Cost of one part ${per}`, domain: [0, top * factor] };
  const limits = bands?.around((models) => {
    const drawn = policy.apply(models, inputs);
    return times.map((time) => factor * costAt(drawn, time));
  });
  const mark = (time: number, word: string, shape: "diamond" | "square", color: string): Figure["layers"] =>
    time < Infinity
      ? [
          rule("x", time, { color, dash: DASH.short }),
          symbols([[time, factor * costAt(problem, time)]], shape, {
            label: `${word}: ${ageText(time, timeUnit)}`,
            color,
          }),
        ]
      : [];
  const isPastData = isAge && oldest !== undefined && isOn(x, oldest);
  return {
    name: `cost-${name}`,
    title: `Cost against the ${label}`,
    caption:
      "Lower is better, and where the curve is flat a convenient value does as well as the best." +
      (limits ? " The band shows how far the true cost may lie from the curve." : "") +
      (best === Infinity ? " Here no value beats doing nothing." : "") +
      (isPastData ? " Right of the oldest age in the data, the curve rests on the model alone." : ""),
    x,
    y,
    layers: [
      isPastData && rule("x", oldest, { label: "Oldest age in the data", color: COLOR.grey, dash: DASH.mixed }),
      baseline > 0 &&
        rule("y", factor * baseline, {
          label: capitalized(baselineLabelOf(policy)),
          color: COLOR.ink,
          dash: DASH.long,
        }),
      limits && band(times, limits, { label: bands!.label }),
      line(
        times.map((time, at): Point => [time, factor * costs[at]]),
        { label: "Cost" },
      ),
      ...mark(today, "Today", "square", COLOR.green),
      ...mark(best, "Best", "diamond", COLOR.vermilion),
    ],
  };
}
