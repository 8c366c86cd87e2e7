import type { ExponentialSpec, ShapeScaleSpec } from "../../distributions/distribution.js";
import { LogProbability } from "../../distributions/families/log-probability.js";

/** a = log shape, b = log scale. */
export class WeibullLaw extends LogProbability {
  readonly spec: ShapeScaleSpec<"weibull"> | ShapeScaleSpec<"power-law">;
  readonly power: number;

  constructor(
    family: "weibull" | "power-law",
    private readonly logShape: number,
    private readonly logScale: number,
  ) {
    super();
    this.power = Math.exp(logShape);
    this.spec = { family, shape: this.power, scale: Math.exp(logScale) };
  }

  logSurvival(_age: number, logAge: number): void {
    const shape = this.power;
    const z = shape * (logAge - this.logScale);
    const hazard = Math.exp(z);
    const bend = hazard * (1 + z);
    this.set(-hazard, -hazard * z, hazard * shape, -bend * z, bend * shape, -hazard * shape * shape);
  }

  logDensity(_age: number, logAge: number): void {
    const shape = this.power;
    const z = shape * (logAge - this.logScale);
    const hazard = Math.exp(z);
    const bend = hazard * (1 + z) - 1;
    const value = this.logShape + z - logAge - hazard;
    this.set(value, 1 + z - hazard * z, (hazard - 1) * shape, -bend * z, bend * shape, -hazard * shape * shape);
  }
}

/** a = log mean. */
export class ExponentialLaw extends LogProbability {
  readonly spec: ExponentialSpec;
  readonly power = 1;

  constructor(private readonly logMean: number) {
    super();
    this.spec = { family: "exponential", mean: Math.exp(logMean) };
  }

  logSurvival(age: number): void {
    const hazard = age / this.spec.mean;
    this.set(-hazard, hazard, 0, -hazard, 0, 0);
  }

  logDensity(age: number): void {
    const hazard = age / this.spec.mean;
    this.set(-this.logMean - hazard, hazard - 1, 0, -hazard, 0, 0);
  }
}
