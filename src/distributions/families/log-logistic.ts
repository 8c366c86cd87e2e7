import { Continuous } from "../continuous.js";
import { EULER, type Family, SHAPE, TIME } from "./family.js";

/**
 * R(t) = 1 / (1 + (t / scale)^shape), so `scale` is the median. Above shape 1 the hazard rises and then falls; at or
 * below it the mean is infinite. Meeker and Escobar 1998, chapter 4.
 */
export const logLogistic: Family<"log-logistic", "shape" | "scale"> = {
  name: "log-logistic",
  parameters: { shape: SHAPE, scale: TIME },
  distribution: ({ shape, scale }) => new LogLogistic(shape, scale),
  like: (shape, scale) => ({ shape: Math.SQRT2 * shape, scale: scale * Math.exp(-EULER / shape) }),
  earlyPower: ({ shape }) => shape,
  mayLackMean: true,
};

class LogLogistic extends Continuous {
  constructor(
    readonly shape: number,
    readonly scale: number,
  ) {
    super();
  }

  private logOdds(age: number): number {
    return age > 0 ? this.shape * Math.log(age / this.scale) : -Infinity;
  }

  cumulativeHazard(age: number): number {
    const logOdds = this.logOdds(age);
    return Math.max(logOdds, 0) + Math.log1p(Math.exp(-Math.abs(logOdds)));
  }

  override hazard(age: number): number {
    return age > 0 ? this.shape / (age * (1 + Math.exp(-this.logOdds(age)))) : 0;
  }

  density(age: number): number {
    return this.hazard(age) * this.survival(age);
  }

  override restrictedMean(age: number): number {
    if (age < Infinity) return super.restrictedMean(age);
    const angle = Math.PI / this.shape;
    return this.shape > 1 ? (this.scale * angle) / Math.sin(angle) : Infinity;
  }

  quantile(probability: number): number {
    return this.scale * (probability / (1 - probability)) ** (1 / this.shape);
  }
}
