import { Mixture } from "./composite/mixture.js";
import { sumOf } from "./composite/sum.js";
import type { Distribution, EmpiricalSpec } from "./distribution.js";
import { Empirical } from "./empirical.js";
import { familyNamed, type FamilySpec, valuesIn } from "./families/list.js";

export interface MixtureSpec {
  family: "mixture";
  /** By rising scale. The weights sum to 1. */
  components: ({ weight: number } & FamilySpec)[];
}

/** A distribution as plain data, to save or to send to a worker. */
export type DistributionSpec = FamilySpec | MixtureSpec | EmpiricalSpec;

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
  if (spec.family === "empirical") return new Empirical(spec);
  if (spec.family !== "mixture") return familyNamed(spec.family).distribution(valuesIn(spec));
  return new Mixture(spec.components.map((part) => ({ weight: part.weight, law: toDistribution(part) })));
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
