import { leadingInterval } from "../../commands/results/reading.js";
import { lossAt } from "../../policies/search/loss.js";
import type { Decision } from "../../policies/policy.js";
import type { PolicySetting } from "./policy-setting.js";

/** The interval that the answer states for the plan's own loss. */
export function statedLimits({ intervals, objective }: PolicySetting): number[] | undefined {
  const interval = leadingInterval(intervals?.[objective === "cost" ? "actualCost" : "availability"]);
  const limits = interval && [Number(interval.lower), Number(interval.upper)];
  return objective === "cost" ? limits : limits?.map((share) => 1 - share).reverse();
}

/**
 * Limits for the losses of some decisions. One cost must have one interval, so each side of the pointwise band is moved
 * by the factor that makes it meet the stated interval at the plan's setting, and by less where the band is narrower
 * than there. None without a stated interval.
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
  const [drawn, wanted] = [own, stated].map((pair) => pair.map((limit) => Math.log(limit / chosen)));
  if (![...drawn, ...wanted].every(Number.isFinite) || drawn.includes(0)) return undefined;
  const moved = (limit: number, loss: number, side: number): number =>
    limit * Math.exp((wanted[side] - drawn[side]) * Math.min(Math.abs(Math.log(limit / loss) / drawn[side]), 1));
  return limits.map((pair, point) => pair.map((limit, side) => moved(limit, losses[point], side)));
}
