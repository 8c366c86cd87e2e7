import type { Family } from "../../distributions/families/family.js";
import { familyNamed, type FamilySpec, valuesIn } from "../../distributions/families/list.js";
import type { LogProbability } from "../../distributions/families/log-probability.js";
import { Parametrisation } from "../../distributions/families/parametrisation.js";
import {
  type AverageSpec,
  componentsOf,
  type DistributionSpec,
  type MixtureSpec,
  type ModelSpec,
} from "../../distributions/model.js";

/** A stage that has a likelihood: a family to fit, or a distribution held as stated. */
export type ParametricStage = FamilySpec["family"] | "weibull-mixture" | FamilySpec | MixtureSpec | AverageSpec;

export interface ParametricRequest {
  model: ParametricStage;
  delay?: Exclude<ParametricStage, "weibull-mixture">;
  components: number;
  /** The two-parameter family of a mixture's components, if not the Weibull. */
  mixtureOf?: FamilySpec["family"];
}

/** One component of a stage. */
export interface Component {
  spec: FamilySpec;
  law: LogProbability;
  weight: number;
  /** Where the logit of its weight lies among the coordinates, when that is fitted. */
  weightPosition?: number;
  /** Where the law's own coordinates lie. */
  positions: number[];
  /** Rising ages at which to split an integral, once they have been needed. */
  breaks?: number[];
}

/** The time to defect or the delay, as a function of the coordinates of the whole model. */
export interface StageLayout {
  size: number;
  componentsAt(at: number[]): Component[];
  specAt(at: number[]): DistributionSpec;
  allows(at: number[]): boolean;
  /** The coordinates of a member that resembles this Weibull; none for a mixture, which has starts of its own. */
  like(shape: number, scale: number): number[];
}

export interface WeibullComponent {
  weight: number;
  shape: number;
  scale: number;
}

/** A mixture's coordinates: each component's log shape and log scale, then the logs of the weights over the last. */
export function mixtureCoordinates(components: WeibullComponent[]): number[] {
  const last = components[components.length - 1].weight;
  return [
    ...components.flatMap(({ shape, scale }) => [Math.log(shape), Math.log(scale)]),
    ...components.slice(0, -1).map(({ weight }) => Math.log(weight / last)),
  ];
}

export function mixtureComponents(at: number[], count: number): WeibullComponent[] {
  const odds = [...at.slice(2 * count, 3 * count - 1), 0].map(Math.exp);
  const total = odds.reduce((sum, share) => sum + share);
  return odds.map((share, k) => ({
    weight: share / total,
    shape: Math.exp(at[2 * k]),
    scale: Math.exp(at[2 * k + 1]),
  }));
}

function familyStage(family: Family, offset: number, held?: Record<string, number>): StageLayout {
  const form = new Parametrisation(family, held);
  const positions = form.free.map((_, index) => offset + index);
  const own = (at: number[]): number[] => at.slice(offset, offset + positions.length);
  const specAt = (at: number[]): FamilySpec => ({ family: family.name, ...form.valuesAt(own(at)) }) as FamilySpec;
  return {
    size: positions.length,
    componentsAt: (at) => [{ spec: specAt(at), law: form.logProbabilityAt(own(at)), weight: 1, positions }],
    specAt,
    allows: (at) => form.allows(own(at)),
    like: (shape, scale) => form.coordinatesOf(family.like(shape, scale)),
  };
}

function mixtureStage(count: number, family: Family): StageLayout {
  const members = Array.from({ length: count }, (_, k) => familyStage(family, 2 * k));
  return {
    size: 3 * count - 1,
    componentsAt: (at) =>
      mixtureComponents(at, count).map(({ weight }, k) => ({
        ...members[k].componentsAt(at)[0],
        weight,
        weightPosition: k < count - 1 ? 2 * count + k : undefined,
      })),
    specAt: (at) => ({
      family: "mixture",
      components: mixtureComponents(at, count).map(({ weight }, k) => ({
        weight,
        ...(members[k].specAt(at) as FamilySpec),
      })),
    }),
    allows: (at) => members.every((member) => member.allows(at)),
    like: () => [],
  };
}

function statedStage(spec: Exclude<ParametricStage, string>): StageLayout {
  const components = componentsOf(spec).map((part) => ({
    ...familyStage(familyNamed(part.family), 0, valuesIn(part)).componentsAt([])[0],
    weight: part.weight,
  }));
  return { size: 0, componentsAt: () => components, specAt: () => spec, allows: () => true, like: () => [] };
}

/** How the coordinates of a request make a model: those of the time to defect come first. */
export class ParameterLayout {
  readonly defect: StageLayout;
  readonly delay: StageLayout | undefined;
  readonly size: number;
  /** Of a fitted mixture; otherwise 1. */
  readonly components: number;

  constructor(readonly request: ParametricRequest) {
    const stageOf = (stage: ParametricStage, offset: number): StageLayout => {
      if (typeof stage !== "string") return statedStage(stage);
      return stage === "weibull-mixture"
        ? mixtureStage(request.components, familyNamed(request.mixtureOf ?? "weibull"))
        : familyStage(familyNamed(stage), offset);
    };
    this.defect = stageOf(request.model, 0);
    this.delay = request.delay && stageOf(request.delay, this.defect.size);
    this.size = this.defect.size + (this.delay?.size ?? 0);
    this.components = request.model === "weibull-mixture" ? request.components : 1;
  }

  modelAt(at: number[]): ModelSpec {
    const defect = this.defect.specAt(at);
    return this.delay ? { family: "delay-time", defect, delay: this.delay.specAt(at) } : defect;
  }

  allows(at: number[]): boolean {
    return this.defect.allows(at) && (this.delay?.allows(at) ?? true);
  }
}
