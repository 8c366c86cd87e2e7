import { leadingInterval } from "../../commands/results/reading.js";
import { lossAt } from "../../policies/search/loss.js";
import type { Decision } from "../../policies/policy.js";
import type { PolicySetting } from "./policy-setting.js";

/** A band that must be stretched more than this to meet the stated interval has the wrong shape as well. */
const MOST_STRETCH = 5;

/** The interval that the answer states for the plan's own loss. */
export function statedLimits({ intervals, objective }: PolicySetting): number[] | undefined {
  const interval = leadingInterval(intervals?.[objective === "cost" ? "actualCost" : "availability"]);
  const limits = interval && [Number(interval.lower), Number(interval.upper)];
  return objective === "cost" ? limits : limits?.map((share) => 1 - share).reverse();
}

/**
 * Limits for the losses of some decisions. One cost must have one interval, so each side of the pointwise band is
 * stretched, on a log scale, until it meets the stated interval at the plan's setting. None without such an interval.
 */
export function lossBand(
  plan: PolicySetting,
  decisions: (Decision | undefined)[],
  losses: number[],
): number[][] | undefined {
  const { policy, inputs, problem, objective, bands, decision } = plan;
  const stated = statedLimits(plan);
  if (!bands || !stated) return undefined;
  const chosen = lossAt(problem, decision, objective);
  const [own, ...limits] = bands.around((models) => {
    const resampled = policy.apply(models, inputs);
    const along = decisions.map((each, point) => (losses[point] >= 0 ? lossAt(resampled, each, objective) : NaN));
    return [lossAt(resampled, decision, objective), ...along];
  });
  const stretches = stated.map((limit, side) => Math.log(limit / chosen) / Math.log(own[side] / chosen));
  if (!stretches.every((stretch) => stretch >= 0 && stretch <= MOST_STRETCH)) return undefined;
  return limits.map((pair, point) =>
    pair.map((limit, side) => losses[point] * (limit / losses[point]) ** stretches[side]),
  );
}
