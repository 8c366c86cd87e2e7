import { Continuous } from "../continuous.js";

export class Exponential extends Continuous {
  constructor(readonly exponentialMean: number) {
    super();
  }

  cumulativeHazard(age: number): number {
    return age > 0 ? age / this.exponentialMean : 0;
  }

  density(age: number): number {
    return age >= 0 ? this.survival(age) / this.exponentialMean : 0;
  }

  restrictedMean(age: number): number {
    return this.exponentialMean * this.cdf(age);
  }

  quantile(probability: number): number {
    return -this.exponentialMean * Math.log1p(-probability);
  }
}
