import type { Random } from "../../numerics/random.js";
import { Continuous, quantileBetween } from "../continuous.js";
import type { Distribution } from "../distribution.js";

export class Mixture extends Continuous {
  constructor(readonly parts: { weight: number; law: Distribution }[]) {
    super();
  }

  override survival(age: number): number {
    let sum = 0;
    for (const { weight, law } of this.parts) sum += weight * law.survival(age);
    return sum;
  }

  override cdf(age: number): number {
    let sum = 0;
    for (const { weight, law } of this.parts) sum += weight * law.cdf(age);
    return sum;
  }

  density(age: number): number {
    let sum = 0;
    for (const { weight, law } of this.parts) sum += weight * law.density(age);
    return sum;
  }

  override restrictedMean(age: number): number {
    let sum = 0;
    for (const { weight, law } of this.parts) sum += weight * law.restrictedMean(age);
    return sum;
  }

  cumulativeHazard(age: number): number {
    const failed = this.cdf(age);
    if (failed < 0.5) return -Math.log1p(-failed);
    const hazards = this.parts.map(({ weight, law }) => law.cumulativeHazard(age) - Math.log(weight));
    const least = Math.min(...hazards);
    if (least === Infinity) return least;
    return least - Math.log(hazards.reduce((sum, hazard) => sum + Math.exp(least - hazard), 0));
  }

  quantile(probability: number): number {
    const ages = this.parts.map(({ law }) => law.quantile(probability));
    return quantileBetween(this, probability, Math.min(...ages), Math.max(...ages));
  }

  override sampler(random: Random): () => number {
    const draws = this.parts.map(({ law }) => law.sampler(random));
    return () => {
      let rest = random.uniform();
      const chosen = this.parts.findIndex(({ weight }) => (rest -= weight) < 0);
      return draws[chosen < 0 ? draws.length - 1 : chosen]();
    };
  }

  protected override findLandmarks(): number[] {
    return this.parts.flatMap(({ law }) => [...law.landmarks()]);
  }
}
