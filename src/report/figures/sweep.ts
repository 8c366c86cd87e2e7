import { leadingInterval } from "../../commands/results/reading.js";
import { unlessRefused } from "../../core/errors.js";
import type { Decision, Variable } from "../../policies/policy.js";
import { evenly, spread } from "../charts/axes.js";
import type { PolicySetting } from "./policy-setting.js";
import { typicalEnd } from "./stages.js";

/** One variable moved over a range of values. */
export interface Sweep {
  values: number[];
  /** The whole setting at each value; missing where there is none. */
  decisions: (Decision | undefined)[];
  /** Whether the other variables are chosen afresh at each value, or held. */
  adjusts: boolean;
  end: number;
}

const POINTS = { quick: 80, slow: 28, counts: 20, atoms: 120 };
/** A steep life turns the cost sharply, so the points crowd round the setting. */
const NEAR = [0.88, 0.94, 0.97, 1, 1.03, 1.06, 1.12];

/** Which model a variable is about: its own machine's where each has a variable. */
export function modelIndex({ models, decision }: PolicySetting, name: string): number {
  const names = Object.keys(decision);
  return names.length === models.length ? names.indexOf(name) : 0;
}

/** The ages that matter to a plan. */
export function lifeSpan({ models, oldest, policy }: PolicySetting, index: number = 0): number {
  const { defect, delay } = models[index];
  const modelled = typicalEnd(defect) + (delay?.quantile(0.5) ?? 0);
  if (policy.onFailure === "repair") return Math.max(oldest[index] ?? 0, modelled);
  return Math.min(modelled, 4 * (oldest[index] ?? Infinity));
}

function timeEnd(plan: PolicySetting, { name, atMost }: Variable): number {
  const { decision, intervals } = plan;
  const value = decision[name];
  const span = lifeSpan(plan, modelIndex(plan, name));
  const { lower = 0, upper = 0 } = leadingInterval(intervals?.[name]) ?? {};

  const [outermost] = Object.values(decision);
  if (atMost && outermost < Infinity) return outermost;
  if (value === 0 || value === Infinity) return Math.max(span, Number(lower) < 4 * span ? 1.3 * Number(lower) : 0);
  const reach = Math.max(2.5 * value, Number(upper) < 6 * value ? 1.15 * Number(upper) : 0);
  return plan.isBest ? reach : Math.max(1.5 * value, Math.min(span, 10 * value));
}

function timeValues(plan: PolicySetting, name: string, end: number, count: number): number[] {
  const { decision, models } = plan;
  const { defect, delay } = models[modelIndex(plan, name)];
  // The cost on a step curve jumps at each failure, so both sides of each jump are drawn.
  const atoms = count === POINTS.quick && !delay ? [...(defect.atoms?.times ?? [])].filter((age) => age <= end) : [];
  const jumps = [...spread(atoms, POINTS.atoms).flatMap((age) => [age * (1 - 1e-6), age * (1 + 1e-6)]), defect.horizon];
  const near = NEAR.map((factor) => factor * decision[name]);
  const values = [...evenly([0, end], count + 1), end / count / 3, ...near, ...jumps];
  return [...new Set(values)].filter((value) => value <= end).sort((a, b) => a - b);
}

function countValues({ decision, inputs }: PolicySetting, name: string): number[] {
  const value = decision[name];
  const most = Math.min(
    value === Infinity ? POINTS.counts : Math.max(2 * value, value + 5),
    Math.max(inputs.units ?? Infinity, value),
  );
  const values = [...evenly([0, most], POINTS.counts + 1).map(Math.round), ...(value < Infinity ? [value] : [])];
  return [...new Set(values)].sort((a, b) => a - b);
}

/** The variable that moves pushes along those that it bounds, and the one that bounds it. */
function inOrder(decision: Decision, variables: Variable[], { name: moved, atMost: bound }: Variable): Decision {
  const ordered = { ...decision, ...(bound && { [bound]: Math.max(decision[bound], decision[moved]) }) };
  for (const { name, atMost } of variables) if (atMost) ordered[name] = Math.min(ordered[name], ordered[atMost]);
  return ordered;
}

/**
 * An optimum usually lies against the policy's rules, such as inspections that end just as replacement is due. Holding
 * the other variables would cut its curve off at the very point of interest, so they are chosen afresh. A heavy search
 * can take half a second, which is too slow for that.
 */
export function sweepOf(plan: PolicySetting, variable: Variable): Sweep {
  const { policy, inputs, decision, problem, search, isBest, models } = plan;
  const { name, kind } = variable;
  const isHeavy = policy.effort === "heavy";
  const others = Object.keys(decision).filter((other) => other !== name && search.fix?.[other] === undefined);
  const adjusts = isBest && others.length > 0 && models.length === 1 && !isHeavy;
  const points = adjusts || isHeavy ? POINTS.slow : POINTS.quick;
  const values = kind === "count" ? countValues(plan, name) : timeValues(plan, name, timeEnd(plan, variable), points);
  const decisions = values.map((value) => {
    const held = inOrder({ ...decision, [name]: value }, policy.variables(inputs), variable);
    if (!adjusts || value === decision[name]) return held;
    const within = { ...search, fix: { ...search.fix, [name]: value }, near: decision };
    return unlessRefused(() => problem.optimize(within).decision);
  });
  return { values, decisions, adjusts, end: values.at(-1)! };
}
