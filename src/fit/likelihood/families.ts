import type { FamilySpec } from "../../distributions/distribution.js";
import { GREATEST_SHAPE, LEAST_SHAPE } from "./weibull-kernel.js";
import { GammaLaw } from "./gamma-law.js";
import type { Family, LogProbability } from "../../distributions/families/log-probability.js";
import { LognormalLaw, TruncatedNormalLaw } from "./normal-laws.js";
import { ExponentialLaw, WeibullLaw } from "./weibull-law.js";

/** The log of a Weibull life has the mean log scale − EULER / shape, and the standard deviation LOG_SPREAD / shape. */
export const EULER = 0.5772156649;
export const LOG_SPREAD = Math.PI / Math.sqrt(6);

function allowsShape(logShape: number): boolean {
  return logShape > Math.log(LEAST_SHAPE) && logShape < Math.log(GREATEST_SHAPE);
}

function weibullFamily(name: "weibull" | "power-law"): Family {
  return {
    size: 2,
    at: (a, b) => new WeibullLaw(name, a, b),
    like: (shape, scale) => [Math.log(shape), Math.log(scale)],
    allows: allowsShape,
  };
}

export const FAMILIES: Record<FamilySpec["family"], Family> = {
  weibull: weibullFamily("weibull"),
  "power-law": weibullFamily("power-law"),
  exponential: {
    size: 1,
    at: (a) => new ExponentialLaw(a),
    like: (_shape, scale) => [Math.log(scale)],
    allows: () => true,
  },
  gamma: {
    size: 2,
    // The incomplete gamma function takes ever longer as the shape grows, and a trial step may go anywhere.
    at: (a, b) => new GammaLaw(Math.min(a, Math.log(10 * GREATEST_SHAPE)), b),
    like: (shape, scale) => [Math.log(Math.min(Math.max(shape, (shape / LOG_SPREAD) ** 2), 1e5)), Math.log(scale)],
    allows: allowsShape,
  },
  lognormal: {
    size: 2,
    at: (a, b) => new LognormalLaw(a, b),
    like: (shape, scale) => [Math.log(LOG_SPREAD / shape), Math.log(scale) - EULER / shape],
    allows: (logSigma) => allowsShape(-logSigma),
  },
  "truncated-normal": {
    size: 2,
    at: (a, b) => new TruncatedNormalLaw(a, b),
    like: (shape, scale) => [Math.asinh(Math.max(shape - 1, 0)), Math.log(scale / Math.max(shape - 1, 1))],
    // Thirty sigmas below 0, what is left of the normal is an exponential law.
    allows: (a) => a > Math.asinh(-30) && a < Math.asinh(GREATEST_SHAPE),
  },
};

export function statedLaw(spec: FamilySpec): LogProbability {
  switch (spec.family) {
    case "weibull":
    case "power-law":
      return new WeibullLaw(spec.family, Math.log(spec.shape), Math.log(spec.scale));
    case "exponential":
      return new ExponentialLaw(Math.log(spec.mean));
    case "gamma":
      return new GammaLaw(Math.log(spec.shape), Math.log(spec.shape * spec.scale));
    case "lognormal":
      return new LognormalLaw(Math.log(spec.sigma), spec.mu);
    case "truncated-normal":
      return new TruncatedNormalLaw(Math.asinh(spec.mu / spec.sigma), Math.log(spec.sigma));
  }
}
