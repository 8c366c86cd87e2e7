import { normalCdf, normalLogDensity, normalLogSurvival, normalQuantile } from "../../numerics/normal.js";
import { Continuous } from "../continuous.js";

export class Lognormal extends Continuous {
  constructor(
    readonly mu: number,
    readonly sigma: number,
  ) {
    super();
  }

  private standardise(age: number): number {
    return (Math.log(age) - this.mu) / this.sigma;
  }

  cumulativeHazard(age: number): number {
    return age > 0 ? -normalLogSurvival(this.standardise(age)) : 0;
  }

  density(age: number): number {
    return age > 0 ? Math.exp(normalLogDensity(this.standardise(age))) / (age * this.sigma) : 0;
  }

  restrictedMean(age: number): number {
    if (age <= 0) return 0;
    const logMean = this.mu + this.sigma ** 2 / 2;
    if (age === Infinity) return Math.exp(logMean);
    const z = this.standardise(age);
    return Math.exp(logMean + normalLogSurvival(this.sigma - z)) + age * normalCdf(-z);
  }

  quantile(probability: number): number {
    return Math.exp(this.mu + this.sigma * normalQuantile(probability));
  }
}
