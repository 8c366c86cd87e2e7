import { normalLogDensity, normalLogSurvival, normalQuantile } from "../../numerics/normal.js";
import { Continuous, quantileBetween } from "../continuous.js";

/** Below this many sigmas, differences of normal tails lose their digits and a short series takes over. */
const NEAR_ZERO = 1e-5;

/** A normal law cut off at age 0. `mu` and `sigma` are the normal's, before the cut. */
export class TruncatedNormal extends Continuous {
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

  restrictedMean(age: number): number {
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
