import { EstimationError, orRefusal, type Warning } from "../../core/errors.js";
import { readable } from "../../core/format.js";
import { toModel } from "../../distributions/model.js";
import { fitHistory } from "../../fit/fit-history.js";
import type { FittedModel } from "../../inference/fitted-model.js";
import { isLarge } from "../../inference/intervals/methods.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import type { Policy, Search } from "../../policies/policy.js";
import { leadingInterval } from "../results/reading.js";
import type { Intervals } from "../results/results.js";

/** They have two parameters each, so their likelihoods compare directly. */
const RIVALS = ["weibull", "lognormal", "gamma"] as const;

/**
 * An interval assumes its family. Families that a sample cannot tell apart may still differ at the early ages that
 * decide a policy, so this asks whether one that fits at least as well would choose a setting outside the interval.
 */
export function rivalWarnings(
  [{ model, fit }, ...others]: FittedModel[],
  policy: Policy,
  inputs: PolicyInputs,
  search: Search,
  intervals: Record<string, Intervals> = {},
): Warning[] {
  const variables = policy.variables(inputs).filter(({ name }) => intervals[name]);
  const comparable = fit?.history.kind === "lifetimes" && RIVALS.some((family) => family === model.family);
  // With a large file the checks of the fit itself are decisive.
  if (!comparable || others.length > 0 || variables.length === 0 || isLarge(fit)) return [];
  for (const family of RIVALS.filter((name) => name !== model.family)) {
    const decision = orRefusal(() => {
      const rival = fitHistory(fit.history, { ...fit.request, model: family });
      if (rival.logLikelihood! < fit.estimate.logLikelihood!) return undefined;
      return policy.apply([toModel(rival.model)], inputs).optimize(search).decision;
    });
    if (!decision || decision instanceof EstimationError) continue;
    const moved = variables.find(({ name }) => {
      const { lower, upper } = leadingInterval(intervals[name])!;
      return decision[name] < Number(lower) || decision[name] > Number(upper);
    });
    if (!moved) continue;
    const value = decision[moved.name] === Infinity ? "never" : readable(decision[moved.name]);
    const message =
      `The answer depends on the family: ${family} fits these data at least as well and puts the best ${moved.label} ` +
      `at ${value}, outside the interval. Compare with --model ${family}, or assume no family with --model empirical.`;
    return [{ code: "family-matters", message }];
  }
  return [];
}
