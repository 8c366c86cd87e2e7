import { InputError } from "../../core/errors.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import type { Decision } from "../../policies/policy.js";

/** What is done to each part of a fleet. What is never done is at Infinity. */
export interface FleetRules {
  /** An age; or with `isByCalendar` the time between replacements, counted from now. */
  replaceAt: number;
  isByCalendar: boolean;
  inspectEvery: number;
  inspections: number;
  opportunitiesFrom: number;
  opportunityRate: number;
  /** Whether a failure leaves the age as it was. */
  isRepaired: boolean;
  /** False when a place stays empty after its first failure or removal. */
  renews: boolean;
}

export const NO_PLANNED_WORK: FleetRules = {
  replaceAt: Infinity,
  isByCalendar: false,
  inspectEvery: Infinity,
  inspections: 0,
  opportunitiesFrom: Infinity,
  opportunityRate: 0,
  isRepaired: false,
  renews: true,
};

type RulesOf = (decision: Decision, inputs: PolicyInputs) => Partial<FleetRules>;

const hybrid: RulesOf = ({ delta = Infinity, K = Infinity, S = Infinity, T = Infinity }, { opportunityRate = 0 }) => ({
  replaceAt: T,
  inspectEvery: delta,
  inspections: delta < Infinity ? K : 0,
  opportunitiesFrom: S,
  opportunityRate: S < T ? opportunityRate : 0,
});

const RULES: Record<string, RulesOf> = {
  "run-to-failure": hybrid,
  age: hybrid,
  block: ({ T }) => ({ replaceAt: T, isByCalendar: true }),
  "minimal-repair": ({ T }) => ({ replaceAt: T, isRepaired: true }),
  inspection: hybrid,
  hybrid,
  opportunistic: hybrid,
  "hybrid-opportunistic": hybrid,
  "aligned-opportunistic": ({ delta, M, K }, inputs) => hybrid({ delta, K, S: M && M * delta, T: K * delta }, inputs),
};

export function fleetRules(policy: string, decision: Decision, inputs: PolicyInputs): FleetRules {
  if (Object.hasOwn(RULES, policy)) return { ...NO_PLANNED_WORK, ...RULES[policy](decision, inputs) };
  throw new InputError(`There is no forecast under ${policy}. There is under ${Object.keys(RULES).join(", ")}.`);
}
