import { counted } from "../../core/format.js";
import type { ScheduleStep } from "../policy.js";
import type { HybridPlan } from "./cycle.js";

type AgeText = (time: number) => string;

/** A timeline shows no more steps of one kind than this, and `ENDLESS_STEPS` of a kind that never ends. */
const MOST_STEPS = 200;
const ENDLESS_STEPS = 8;

/** A step at each multiple of `interval` from `first` to `last`. A long run keeps its first steps and its last. */
export function repeated(
  action: ScheduleStep["action"],
  interval: number,
  first: number,
  last: number,
): ScheduleStep[] {
  if (interval === Infinity || first === Infinity || last < first) return [];
  const length = last === Infinity ? ENDLESS_STEPS : Math.min(last - first + 1, MOST_STEPS);
  const countAt = (index: number): number => (index === length - 1 && last < Infinity ? last : first + index);
  return Array.from({ length }, (_, index) => ({ action, age: countAt(index) * interval }));
}

export function planSchedule({ delta, K, S, T }: HybridPlan): ScheduleStep[] {
  const steps = repeated("inspect", delta, 1, K);
  if (S < T) steps.push({ action: "opportunity", age: S, until: T });
  if (T < Infinity) steps.push({ action: "replace", age: T });
  return steps.sort((a, b) => a.age - b.age);
}

function inspecting({ delta, K }: HybridPlan, age: AgeText): string {
  if (K === Infinity) return `every ${age(delta)}`;
  if (K === 1) return `once, at age ${age(delta)}`;
  return `every ${age(delta)} until age ${age(K * delta)} (${counted(K, "inspection")})`;
}

function replacing({ S, T }: HybridPlan, age: AgeText): string {
  if (S >= T) return T === Infinity ? "only when it fails" : `at age ${age(T)}, or when it fails if that is sooner`;
  const opportunity = `at the first opportunity${S > 0 ? ` after age ${age(S)}` : ""}`;
  return `${opportunity}, ${T === Infinity ? "or when it fails" : `when it fails, or at age ${age(T)} at the latest`}`;
}

export function describePlan(plan: HybridPlan, age: AgeText): string {
  if (plan.K === 0 || plan.delta === Infinity) return `Do not inspect. Replace each part ${replacing(plan, age)}.`;
  const inspect = `Inspect each part ${inspecting(plan, age)}, and replace it if it is defective.`;
  return `${inspect} Otherwise replace it ${replacing(plan, age)}.`;
}
