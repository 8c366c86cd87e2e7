import { counted } from "../../core/format.js";
import type { ScheduleStep } from "../policy.js";
import { repeated } from "../schedule.js";
import type { HybridPlan } from "./expectation.js";

type AgeText = (time: number) => string;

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
