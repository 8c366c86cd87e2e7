import type { Distribution, DistributionSpec } from "./distribution.js";
import { Empirical } from "./empirical.js";
import { Exponential } from "./families/exponential.js";
import { Gamma } from "./families/gamma.js";
import { Lognormal } from "./families/lognormal.js";
import { Mixture } from "./composite/mixture.js";
import { sumOf } from "./composite/sum.js";
import { TruncatedNormal } from "./families/truncated-normal.js";
import { Weibull } from "./families/weibull.js";

export interface DelayTimeSpec {
  family: "delay-time";
  defect: DistributionSpec;
  delay: DistributionSpec;
}

/** How a part fails, as plain data. */
export type ModelSpec = DistributionSpec | DelayTimeSpec;

/** How a part fails. Without a `delay` the defect is the failure, and `defect` is `life`. */
export interface Model {
  readonly defect: Distribution;
  readonly delay?: Distribution;
  readonly life: Distribution;
}

export function toDistribution(spec: DistributionSpec): Distribution {
  switch (spec.family) {
    case "weibull":
    case "power-law":
      return new Weibull(spec.shape, spec.scale);
    case "exponential":
      return new Exponential(spec.mean);
    case "gamma":
      return new Gamma(spec.shape, spec.scale);
    case "lognormal":
      return new Lognormal(spec.mu, spec.sigma);
    case "truncated-normal":
      return new TruncatedNormal(spec.mu, spec.sigma);
    case "mixture":
      return new Mixture(spec.components.map((part) => ({ weight: part.weight, law: toDistribution(part) })));
    case "empirical":
      return new Empirical(spec);
  }
}

export function toModel(spec: ModelSpec): Model {
  if (spec.family !== "delay-time") {
    const life = toDistribution(spec);
    return { defect: life, life };
  }
  const [defect, delay] = [toDistribution(spec.defect), toDistribution(spec.delay)];
  let life: Distribution | undefined;
  return {
    defect,
    delay,
    // On demand: inspection policies never need the sum, and two step curves make a large one.
    get life(): Distribution {
      return (life ??= sumOf(defect, delay));
    },
  };
}

/** The one distribution of a life, or the two of a delay-time model. */
export function stagesOf(spec: ModelSpec): DistributionSpec[] {
  return spec.family === "delay-time" ? [spec.defect, spec.delay] : [spec];
}
