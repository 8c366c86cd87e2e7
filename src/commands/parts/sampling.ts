import { DRAWING } from "../options/table.js";
import type { OptionsOf } from "../options/types.js";
import type { Uncertainty } from "../results/results.js";
import { bootstrapSettings } from "../uncertainty.js";
import type { Sampling } from "./fit-part.js";

/** A higher level draws more models, so that as many lie beyond each limit. Past this it is the user's to ask. */
const MOST_BY_DEFAULT = 4000;

export function samplingOf(options: Pick<OptionsOf<"plan">, keyof typeof DRAWING>): {
  level: number;
  sampling: Sampling;
} {
  const usual =
    (DRAWING.resamples.default * (1 - DRAWING.level.default)) / (1 - (options.level ?? DRAWING.level.default));
  const byDefault = Math.min(Math.max(Math.round(usual), DRAWING.resamples.default), MOST_BY_DEFAULT);
  const { level, resamples, seed } = bootstrapSettings({ ...options, resamples: options.resamples ?? byDefault });
  return { level, sampling: { seed, resamples } };
}

export function bootstrapOf({ resamples, seed }: Sampling): Uncertainty["bootstrap"] {
  return { resamples, failed: 0, seed, scheme: "parametric" };
}
