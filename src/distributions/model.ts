import { HazardSum } from "./composite/hazard-sum.js";
import { Levelled } from "./composite/levelled.js";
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

/** Several families, each weighted by how well it fits. */
export interface AverageSpec {
  family: "average";
  /** The heaviest first. The weights sum to 1. */
  members: { weight: number; model: FamilySpec | MixtureSpec }[];
  /** For a repaired machine it is the failure intensities that are averaged, and not the chances of surviving. */
  ofIntensities?: true;
}

/** A distribution as plain data, to save or to send to a worker. */
export type DistributionSpec = FamilySpec | MixtureSpec | AverageSpec | EmpiricalSpec;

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
  /** How it fails under minimal repair, where that is not by the hazard of `life`. */
  readonly repaired?: Model;
}

export function toDistribution(spec: DistributionSpec): Distribution {
  if (spec.family === "empirical") return new Empirical(spec);
  if (spec.family !== "mixture" && spec.family !== "average")
    return familyNamed(spec.family).distribution(valuesIn(spec));
  const parts = componentsOf(spec).map((part) => ({ weight: part.weight, law: toDistribution(part) }));
  if (parts.length === 1) return parts[0].law;
  return "ofIntensities" in spec ? new HazardSum(parts) : new Mixture(parts);
}

/** The single families that a law is made of, with their weights. */
export function componentsOf(spec: FamilySpec | MixtureSpec | AverageSpec): MixtureSpec["components"] {
  if (spec.family !== "average") return spec.family === "mixture" ? spec.components : [{ ...spec, weight: 1 }];
  return spec.members.flatMap(({ weight, model }) =>
    componentsOf(model).map((part) => ({ ...part, weight: weight * part.weight })),
  );
}

const ofLife = (life: Distribution): Model => ({ defect: life, life });

/**
 * The mean number of repairs is the mean of the members'. Their tails are levelled, or a lognormal's, which no data
 * show, would make a machine that is never replaced cost nothing.
 */
function repairedAverage({ members }: AverageSpec): Model {
  return ofLife(
    new HazardSum(members.map(({ weight, model }) => ({ weight, law: new Levelled(toDistribution(model)) }))),
  );
}

export function toModel(spec: ModelSpec): Model {
  if (spec.family === "average" && !spec.ofIntensities) {
    return {
      ...ofLife(toDistribution(spec)),
      get repaired(): Model {
        return repairedAverage(spec);
      },
    };
  }
  if (spec.family !== "delay-time") return ofLife(toDistribution(spec));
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

/** Whether it says how often a repaired machine fails, and not how long a part lasts. */
export function isIntensity(spec: ModelSpec): boolean {
  return spec.family === "power-law" || "ofIntensities" in spec;
}

/** The one distribution of a life, or the two of a delay-time model. */
export function stagesOf(spec: ModelSpec): DistributionSpec[] {
  return spec.family === "delay-time" ? [spec.defect, spec.delay] : [spec];
}
