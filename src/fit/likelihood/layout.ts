import type { DistributionSpec, FamilySpec, MixtureSpec } from "../../distributions/distribution.js";
import type { ModelSpec } from "../../distributions/model.js";
import { FAMILIES, statedLaw } from "./families.js";
import type { LogProbability } from "../../distributions/families/log-probability.js";

/** A stage that has a likelihood: a family to fit, or a distribution held as stated. */
export type ParametricStage = FamilySpec["family"] | "weibull-mixture" | FamilySpec | MixtureSpec;

export interface ParametricRequest {
  model: ParametricStage;
  delay?: Exclude<ParametricStage, "weibull-mixture">;
  components: number;
}

/** One component of a stage. `positions` finds its weight's logit, a and b among the coordinates; −1 when not there. */
export interface Component {
  law: LogProbability;
  weight: number;
  positions: number[];
}

/** The time to defect or the delay, as a function of the coordinates of the whole model. */
export interface StageLayout {
  size: number;
  componentsAt(at: number[]): Component[];
  specAt(at: number[]): DistributionSpec;
  allows(at: number[]): boolean;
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

function mixtureStage(count: number): StageLayout {
  const { weibull } = FAMILIES;
  return {
    size: 3 * count - 1,
    componentsAt: (at) =>
      mixtureComponents(at, count).map(({ weight }, k) => ({
        law: weibull.at(at[2 * k], at[2 * k + 1]),
        weight,
        positions: [k < count - 1 ? 2 * count + k : -1, 2 * k, 2 * k + 1],
      })),
    specAt: (at) => ({
      family: "mixture",
      components: mixtureComponents(at, count).map(({ weight, ...rest }) => ({ weight, family: "weibull", ...rest })),
    }),
    allows: (at) => at.slice(0, 2 * count).every((value, index) => index % 2 === 1 || weibull.allows(value)),
  };
}

function familyStage(name: FamilySpec["family"], offset: number): StageLayout {
  const family = FAMILIES[name];
  const lawAt = (at: number[]): LogProbability => family.at(at[offset], at[offset + 1]);
  return {
    size: family.size,
    componentsAt: (at) => [{ law: lawAt(at), weight: 1, positions: [-1, offset, family.size > 1 ? offset + 1 : -1] }],
    specAt: (at) => lawAt(at).spec,
    allows: (at) => family.allows(at[offset]),
  };
}

function statedStage(spec: FamilySpec | MixtureSpec): StageLayout {
  const components = spec.family === "mixture" ? spec.components : [{ weight: 1, ...spec }];
  const parts = components.map((part) => ({ law: statedLaw(part), weight: part.weight, positions: [-1, -1, -1] }));
  return { size: 0, componentsAt: () => parts, specAt: () => spec, allows: () => true };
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
      return stage === "weibull-mixture" ? mixtureStage(request.components) : familyStage(stage, offset);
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
