import { EstimationError, InputError } from "../core/errors.js";
import { readable } from "../core/format.js";
import { toModel } from "../distributions/model.js";
import { bLifeName, hazardName } from "../fit/quantities.js";
import type { Fit } from "../inference/fitted-model.js";
import { requireKnown } from "../policies/search/horizon.js";
import type { OptionsOf } from "./options/types.js";
import { leadingInterval } from "./results/reading.js";
import type { FitResult, Intervals } from "./results/results.js";

type Questions = Pick<OptionsOf<"fit">, "ages" | "survived" | "bLife">;

/** The quantities that answer `--ages` and `--b-life`. */
export function wantedQuantities({ ages = [], survived, bLife = [] }: Questions): string[] {
  if (survived !== undefined && ages.length === 0)
    throw new InputError("--survived needs --ages, the ages to last to.");
  const passed = ages.find((age) => age < (survived ?? 0));
  if (passed !== undefined) {
    throw new InputError(
      `--ages: ${passed} is before --survived ${survived}. Give ages from new, not the time still to run.`,
    );
  }
  return [...new Set([...ages.map((age) => hazardName(survived ?? 0, age)), ...bLife.map(bLifeName)])];
}

/** Refuses to read a step curve past its end. */
export function checkAnswerable({ estimate }: Fit, { ages = [], survived = 0, bLife = [] }: Questions): void {
  if (ages.length + bLife.length === 0) return;
  const { life } = toModel(estimate.model);
  for (const age of ages) requireKnown(age, life.horizon);
  if (survived > 0 && (life.atoms ? life.survival(survived) === 0 : life.cumulativeHazard(survived) === Infinity)) {
    throw new EstimationError(
      `No part lasts to --survived ${survived} under this model, so it cannot say what follows.`,
    );
  }
  const unreached = bLife.find((percent) => life.quantile(percent / 100) > life.horizon);
  if (unreached === undefined) return;
  throw new EstimationError(
    `--b-life ${unreached}: the empirical curve ends with only ${readable(100 * life.cdf(life.horizon))}% failed. Fit a family, such as --model weibull, to look further.`,
  );
}

export function predictionsOf(
  { ages, survived, bLife }: Questions,
  estimates: Record<string, number>,
  intervals: Record<string, Intervals>,
): Pick<FitResult, "reliability" | "survived" | "bLives"> {
  const reliability = ages?.map((age) => {
    const name = hazardName(survived ?? 0, age);
    const limits = leadingInterval(intervals[name]);
    const [lower, upper] = limits
      ? [limits.upper, limits.lower].map((hazard) => Math.exp(-Math.max(Number(hazard), 0)))
      : [];
    return { age, estimate: Math.exp(-estimates[name]), lower, upper };
  });
  const bLives = bLife?.map((percent) => {
    const { lower, upper } = leadingInterval(intervals[bLifeName(percent)]) ?? {};
    return { percent, estimate: estimates[bLifeName(percent)], lower, upper };
  });
  return { reliability, survived, bLives };
}
