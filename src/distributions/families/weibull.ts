import gammainc from "@stdlib/math-base-special-gammainc";
import gammaln from "@stdlib/math-base-special-gammaln";
import { Continuous } from "../continuous.js";

/** ∫ exp(−tᵇ) dt from 0 to `age`, where `hazard` is ageᵇ. The series needs no gamma function and cannot underflow. */
export function weibullRestrictedMean(shape: number, age: number, hazard: number): number {
  if (hazard > 12) {
    const share = hazard > 1e6 ? 1 : gammainc(hazard, 1 / shape);
    return Math.exp(gammaln(1 + 1 / shape)) * share;
  }
  const power = 1 / shape;
  let term = 1;
  let sum = 1;
  for (let order = 1; term > 1e-16 * sum; order++) {
    term *= hazard / (power + order);
    sum += term;
  }
  return age * Math.exp(-hazard) * sum;
}

/** Also the power-law process, whose mean number of failures is this cumulative hazard. */
export class Weibull extends Continuous {
  constructor(
    readonly shape: number,
    readonly scale: number,
  ) {
    super();
  }

  cumulativeHazard(age: number): number {
    return age > 0 ? Math.exp(this.shape * Math.log(age / this.scale)) : 0;
  }

  density(age: number): number {
    const hazard = this.cumulativeHazard(age);
    return age > 0 && hazard < Infinity ? (this.shape * (hazard * Math.exp(-hazard))) / age : 0;
  }

  restrictedMean(age: number): number {
    return age > 0 ? this.scale * weibullRestrictedMean(this.shape, age / this.scale, this.cumulativeHazard(age)) : 0;
  }

  quantile(probability: number): number {
    return this.scale * (-Math.log1p(-probability)) ** (1 / this.shape);
  }
}
