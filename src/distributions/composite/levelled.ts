import { Continuous } from "../continuous.js";
import type { Distribution } from "../distribution.js";

/** Lives show next to nothing of the hazard past the age by which this share has failed. */
const LAST_SEEN = 0.99;

/** A law whose hazard, on average, does not fall again after the ages that its lives reach. */
export class Levelled extends Continuous {
  private readonly from: number;
  private readonly level: number;
  private readonly reached = -Math.log1p(-LAST_SEEN);

  constructor(private readonly law: Distribution) {
    super();
    this.from = law.quantile(LAST_SEEN);
    this.level = law.hazard(this.from);
  }

  private floor(age: number): number {
    return age > this.from ? this.reached + this.level * (age - this.from) : 0;
  }

  cumulativeHazard(age: number): number {
    return Math.max(this.law.cumulativeHazard(age), this.floor(age));
  }

  override hazard(age: number): number {
    return this.floor(age) > this.law.cumulativeHazard(age) ? this.level : this.law.hazard(age);
  }

  density(age: number): number {
    const survival = this.survival(age);
    return survival > 0 ? this.hazard(age) * survival : 0;
  }

  quantile(probability: number): number {
    const beyond = -Math.log1p(-probability) - this.reached;
    return Math.min(this.law.quantile(probability), beyond > 0 ? this.from + beyond / this.level : Infinity);
  }
}
