import { isRefusal } from "../../analysis/cases.js";
import type { Extended, Intervals, PolicyResult } from "../../analysis/results.js";
import type { Model } from "../../distributions/model.js";
import type { Criteria, Decision, Objective, Policy, PolicyInputs, Problem, Search } from "../../policies/policy.js";
import type { Bands } from "../bands.js";

/** A policy at one setting, with all that its figures draw on. */
export interface Plan extends Pick<PolicyResult, "timeUnit" | "level"> {
  policy: Policy;
  inputs: PolicyInputs;
  models: Model[];
  problem: Problem;
  decision: Decision;
  /** Whether the setting is an optimum, and not one that the user gave. */
  isBest: boolean;
  objective: Objective;
  search: Search;
  /** The cost of running to failure. */
  baseline?: number;
  intervals?: Record<string, Intervals>;
  /** The oldest age in the data of each model. */
  oldest: (number | undefined)[];
  bands?: Bands;
}

export function decisionOf(published: Record<string, Extended>): Decision {
  return Object.fromEntries(Object.entries(published).map(([name, value]) => [name, Number(value)]));
}

/** Nothing, where a setting breaks the policy's rules or needs ages that the data do not reach. */
export function unlessRefused<Value>(attempt: () => Value): Value | undefined {
  try {
    return attempt();
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}

/** What the objective makes least: the cost rate, or the share of time out of service. */
export function lossOf({ costRate = NaN, availability = NaN }: Criteria, objective: Objective): number {
  return objective === "cost" ? costRate : 1 - availability;
}

export function lossAt(problem: Problem, decision: Decision | undefined, objective: Objective): number {
  return lossOf((decision && unlessRefused(() => problem.evaluate(decision))) ?? {}, objective);
}

/** What to call the plan's value of a variable, or its whole setting. */
export function settingLabel({ isBest, search }: Plan, name?: string): string {
  return isBest && !(name && search.fix?.[name] !== undefined) ? "Best" : "Your setting";
}
