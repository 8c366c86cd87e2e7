import type { Intervals, PolicyResult } from "../../commands/results/results.js";
import type { Model } from "../../distributions/model.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import type { Decision, Objective, Policy, Problem, Search } from "../../policies/policy.js";
import type { Bands } from "../bands.js";

/** A policy at one setting, with all that its figures draw on. */
export interface PolicySetting extends Pick<PolicyResult, "timeUnit" | "level"> {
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

/** What to call the plan's value of a variable, or its whole setting. */
export function settingLabel({ isBest, search }: PolicySetting, name?: string): string {
  return isBest && !(name && search.fix?.[name] !== undefined) ? "Best" : "Your setting";
}
