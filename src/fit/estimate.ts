import type { Warning } from "../core/errors.js";
import type { History } from "../data/history.js";
import type { FamilySpec } from "../distributions/families/list.js";
import type { DistributionSpec, ModelSpec } from "../distributions/model.js";
import type { HeldParameters } from "../distributions/stated.js";
import type { Member } from "./average/member.js";
import type { CovariateDesign } from "./covariates/design.js";

export type FamilyName = FamilySpec["family"] | "weibull-mixture" | "average" | "competing" | "empirical";

/** What to fit. A stage given as a distribution is held as stated. */
export interface ModelRequest {
  model: FamilyName | DistributionSpec;
  delay?: FamilyName | DistributionSpec;
  /** Of a Weibull mixture. */
  components: number;
  /** The data chose `model` from among the families, which its intervals must allow for. */
  wasChosen?: true;
  /** Stated parameters of `model` and of `delay`. They count only while that stage is their family. */
  held?: HeldParameters;
  heldDelay?: HeldParameters;
  /** With a stated shape and no failures, the estimate is the scale's lower bound at this level. */
  boundLevel?: number;
  /** The chance that an inspection finds a defect that is there. Absent means 1. */
  detection?: number | "fit";
  /** What stretches the life, or the time to defect. The model is then that of the given conditions. */
  covariates?: CovariateDesign;
  /** Quantities to report besides the usual ones, by the names that `quantityOf` takes. */
  wanted?: string[];
}

/** A maximum of the likelihood, in coordinates that are free of bounds (logs and logits). */
export interface Coordinates {
  values: number[];
  /** The inverse of the observed information. */
  covariance: number[][];
  /** The model at any coordinates. Refits use the same coordinates as the estimate that they start from. */
  modelAt(values: number[]): ModelSpec;
}

/** A model fitted to a history. */
export interface Estimate {
  model: ModelSpec;
  /** In the user's unit of time. Absent when a stage is empirical or an average. */
  logLikelihood?: number;
  /** Absent likewise. */
  coordinates?: Coordinates;
  /** Of an average: every family that was tried. Of a fit that resampling cannot judge: its own posterior. */
  members?: Member[];
  /** No part has failed, and the model is the shortest life that the data allow. */
  isBound?: true;
  /** A fitted parameter lies at the end of its range, and so is not among the coordinates. */
  isAtEdge?: true;
  /** With covariates: the life under each of the history's conditions, over that of the model. */
  lifeRatios?: number[];
  warnings: Warning[];
  /**
   * Models that each lie `size` standard errors from this one, along independent directions. For any smooth g, the
   * squares of (g(nudged) − g(model)) / size sum to the variance of g: the delta method, for every kind of model.
   */
  nudged(size: number): ModelSpec[];
  /** The same fit to a resample, started from this one. Throws EstimationError when it has no estimate. */
  refit(resample: History): Estimate;
}
