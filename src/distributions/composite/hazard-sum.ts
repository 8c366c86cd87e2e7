import { Continuous, quantileBetween } from "../continuous.js";
import type { Distribution } from "../distribution.js";

/** Λ(t) = Σ weight · Λᵢ(t): the first of several independent failures, or an average of failure intensities. */
export class HazardSum extends Continuous {
  constructor(private readonly parts: { weight: number; law: Distribution }[]) {
    super();
  }

  cumulativeHazard(age: number): number {
    let sum = 0;
    for (const { weight, law } of this.parts) sum += weight * law.cumulativeHazard(age);
    return sum;
  }

  override hazard(age: number): number {
    let sum = 0;
    for (const { weight, law } of this.parts) sum += weight * law.hazard(age);
    return sum;
  }

  density(age: number): number {
    const survival = this.survival(age);
    return survival > 0 ? this.hazard(age) * survival : 0;
  }

  quantile(probability: number): number {
    const hazard = -Math.log1p(-probability);
    const firstToReach = (share: number): number =>
      Math.min(...this.parts.map(({ weight, law }) => law.quantile(-Math.expm1((-share * hazard) / weight))));
    return quantileBetween(
      this,
      probability,
      Math.min(firstToReach(1 / this.parts.length), 1e300) / 1e30,
      firstToReach(1),
    );
  }
}
