import { Continuous } from "../continuous.js";
import type { Distribution } from "../distribution.js";
import { type Family, SHAPE, TIME } from "./family.js";
import { Weibull } from "./weibull.js";

/** R(t) = exp(−((t − location) / scale)^shape): nothing fails before the age `location`. Weibull 1951. */
export const weibull3: Family<"weibull3", "shape" | "scale" | "location"> = {
  name: "weibull3",
  label: "three-parameter Weibull",
  parameters: { shape: SHAPE, scale: TIME, location: TIME },
  distribution: ({ shape, scale, location }) => new Shifted(new Weibull(shape, scale), location),
  like: (shape, scale) => ({ shape, scale, location: scale * 1e-3 ** (1 / shape) }),
  earlyPower: () => Infinity,
};

class Shifted extends Continuous {
  constructor(
    private readonly law: Distribution,
    private readonly location: number,
  ) {
    super();
  }

  cumulativeHazard(age: number): number {
    return this.law.cumulativeHazard(age - this.location);
  }

  density(age: number): number {
    return this.law.density(age - this.location);
  }

  override restrictedMean(age: number): number {
    return Math.min(Math.max(age, 0), this.location) + this.law.restrictedMean(age - this.location);
  }

  quantile(probability: number): number {
    return this.location + this.law.quantile(probability);
  }

  protected override findLandmarks(): number[] {
    return [this.location, ...super.findLandmarks()];
  }
}
