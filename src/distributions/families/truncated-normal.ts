import { normalLogDensity, normalLogSurvival, normalQuantile } from "../../numerics/normal.js";
import { Continuous, quantileBetween } from "../continuous.js";
import { type Family, SHAPE, TIME } from "./family.js";
import { LogProbability } from "./log-probability.js";

/** R(t) = Φ((mu − t) / sigma) / Φ(mu / sigma): a normal law cut off at age 0. Cléroux 1998, table 1. */
export const truncatedNormal: Family<"truncated-normal", "mu" | "sigma"> = {
  name: "truncated-normal",
  label: "truncated normal",
  parameters: { mu: { range: "real", isTime: true }, sigma: TIME },
  distribution: ({ mu, sigma }) => new TruncatedNormal(mu, sigma),
  like: (shape, scale) => ({ mu: scale * Math.min(Math.max(shape - 1, 0), 1), sigma: scale / Math.max(shape - 1, 1) }),
  earlyPower: () => 1,
  // The likelihood's ridges are then straight, for a narrow law and a wide one.
  coordinates: {
    of: ({ mu, sigma }) => [Math.asinh(mu / sigma), Math.log(sigma)],
    valuesAt: ([ratio, logSigma]) => ({ mu: Math.sinh(ratio) * Math.exp(logSigma), sigma: Math.exp(logSigma) }),
  },
  // Thirty sigmas below 0, what is left of the normal is an exponential law.
  allows: ({ mu, sigma }) => mu / sigma > -30 && mu / sigma < SHAPE.within[1],
  derivatives: ({ mu, sigma }) => new TruncatedNormalDerivatives(mu / sigma, sigma),
  rankedFor: ["lives", "repairs"],
  hazardTrend: "rising",
};

/** Below this many sigmas, differences of normal tails lose their digits and a short series takes over. */
const NEAR_ZERO = 1e-5;

class TruncatedNormal extends Continuous {
  private readonly logKept: number;
  /** The hazard at age 0, times sigma. */
  private readonly firstHazard: number;

  constructor(
    readonly mu: number,
    readonly sigma: number,
  ) {
    super();
    this.logKept = normalLogSurvival(-mu / sigma);
    this.firstHazard = Math.exp(normalLogDensity(mu / sigma) - this.logKept);
  }

  cumulativeHazard(age: number): number {
    const x = age / this.sigma;
    if (x <= 0) return 0;
    if (x < NEAR_ZERO) return this.firstHazard * x * (1 + ((this.firstHazard + this.mu / this.sigma) * x) / 2);
    return this.logKept - normalLogSurvival((age - this.mu) / this.sigma);
  }

  density(age: number): number {
    return age >= 0 ? Math.exp(normalLogDensity((age - this.mu) / this.sigma) - this.logKept) / this.sigma : 0;
  }

  override restrictedMean(age: number): number {
    if (age <= 0) return 0;
    if (age < NEAR_ZERO * this.sigma) return age * (1 - this.cdf(age) / 2);
    const partialMean = this.mu * this.cdf(age) + this.sigma * (this.firstHazard - this.sigma * this.density(age));
    return age === Infinity ? partialMean : partialMean + age * this.survival(age);
  }

  quantile(probability: number): number {
    const age = this.mu - this.sigma * normalQuantile((1 - probability) * Math.exp(this.logKept));
    if (probability > 1e-6 && age > NEAR_ZERO * this.sigma && age < Infinity) return age;
    return quantileBetween(this, probability, 1e-30 * this.sigma, Math.max(this.mu, 0) + 10 * this.sigma);
  }
}

class TruncatedNormalDerivatives extends LogProbability {
  private readonly logSigma: number;
  private readonly ratioSlope: number;
  /** The log of the share of the normal that lies above 0, and its derivatives by the first coordinate. */
  private readonly kept: { value: number; slope: number; bend: number };

  constructor(
    private readonly ratio: number,
    private readonly sigma: number,
  ) {
    super();
    const slope = (this.ratioSlope = Math.hypot(1, ratio));
    const value = normalLogSurvival(-ratio);
    const hazard = Math.exp(normalLogDensity(ratio) - value);
    this.logSigma = Math.log(sigma);
    this.kept = { value, slope: hazard * slope, bend: hazard * (ratio - (hazard + ratio) * slope * slope) };
  }

  /** The chain rule for a function of z = x − ratio, given minus its first two derivatives by z. */
  private setFrom(value: number, fall: number, bend: number, x: number): void {
    const { ratio, ratioSlope: slope, kept } = this;
    const own = fall * ratio - bend * slope * slope - kept.bend;
    this.set(value - kept.value, fall * slope - kept.slope, fall * x, own, -bend * slope * x, -(fall + bend * x) * x);
  }

  logDensity(age: number): void {
    const x = age / this.sigma;
    this.setFrom(normalLogDensity(x - this.ratio) - this.logSigma, x - this.ratio, 1, x);
    this.gradient[1] -= 1;
  }

  logSurvival(age: number): void {
    const x = age / this.sigma;
    const z = x - this.ratio;
    const value = normalLogSurvival(z);
    const hazard = Math.exp(normalLogDensity(z) - value);
    this.setFrom(value, hazard, hazard * (hazard - z), x);
  }
}
