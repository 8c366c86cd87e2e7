import gammaln from "@stdlib/math-base-special-gammaln";
import randomGamma from "@stdlib/random-base-gamma";
import gammaQuantile from "@stdlib/stats-base-dists-gamma-quantile";
import { incompleteGamma, LARGE_SHAPE } from "../../numerics/incomplete-gamma.js";
import type { Random } from "../../numerics/random.js";
import { Continuous, quantileBetween } from "../continuous.js";

export class Gamma extends Continuous {
  private readonly logNormaliser: number;

  constructor(
    readonly shape: number,
    readonly scale: number,
  ) {
    super();
    this.logNormaliser = gammaln(shape);
  }

  cumulativeHazard(age: number): number {
    const x = age / this.scale;
    if (x <= 0 || x === Infinity) return Math.max(x, 0);
    if (x < this.shape) return -Math.log1p(-incompleteGamma(x, this.shape));
    const survival = x < 1e4 + 100 * this.shape ? incompleteGamma(x, this.shape, true) : 0;
    if (survival > 1e-280) return -Math.log(survival);
    // Where survival underflows, two levels of its continued fraction are exact enough.
    const fraction = x + 1 - this.shape + (this.shape - 1) / (x + 3 - this.shape);
    return x - this.shape * Math.log(x) + this.logNormaliser + Math.log(fraction);
  }

  density(age: number): number {
    const x = age / this.scale;
    return x > 0 && x < Infinity ? Math.exp(this.shape * Math.log(x) - x - this.logNormaliser) / age : 0;
  }

  restrictedMean(age: number): number {
    if (age <= 0) return 0;
    const [mean, survival] = [this.shape * this.scale, this.survival(age)];
    return survival === 0 ? mean : mean * incompleteGamma(age / this.scale, this.shape + 1) + age * survival;
  }

  quantile(probability: number): number {
    if (this.shape <= LARGE_SHAPE) return this.scale * gammaQuantile(probability, this.shape, 1);
    const [mean, reach] = [this.shape * this.scale, Math.exp(12 / Math.sqrt(this.shape))];
    return quantileBetween(this, probability, mean / reach, mean * reach);
  }

  override sampler(random: Random): () => number {
    const draw = randomGamma.factory(this.shape, 1, { prng: () => random.uniform() });
    return () => this.scale * draw();
  }
}
