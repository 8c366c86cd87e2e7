import type { Model } from "../distributions/model.js";
import type { PolicyInputs } from "./inputs.js";
import { objectivesOf, type Policy } from "./policy.js";
import { runToFailure } from "./run-to-failure.js";
import { criteriaIfKnown } from "./search/loss.js";

export function isBaseline(policyName: string): boolean {
  return policyName === runToFailure.name;
}

/** What savings are measured against, for a sentence. */
export function baselineLabelOf({ baselineLabel }: Policy): string {
  return baselineLabel ?? "running to failure";
}

/** The cost of doing nothing; NaN where there is none to speak of. */
export function baselineCost(policy: Policy, models: Model[], inputs: PolicyInputs): number {
  if (policy === runToFailure || !objectivesOf(policy, inputs).includes("cost")) return NaN;
  const own = policy.ownBaseline?.(inputs);
  return criteriaIfKnown((own ? policy : runToFailure).apply(models, inputs), own ?? {}).costRate ?? NaN;
}

export function savingOf(cost: number, baseline: number): number {
  if (cost === baseline) return 0;
  return baseline > 0 && baseline < Infinity ? 1 - cost / baseline : NaN;
}
