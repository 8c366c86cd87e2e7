import type { MuSigmaSpec } from "../../distributions/distribution.js";
import { normalLogDensity, normalLogSurvival } from "../../numerics/normal.js";
import { LogProbability } from "../../distributions/families/log-probability.js";

/** a = log sigma, b = mu. */
export class LognormalLaw extends LogProbability {
  readonly spec: MuSigmaSpec<"lognormal">;
  readonly power = Infinity;

  constructor(
    private readonly logSigma: number,
    mu: number,
  ) {
    super();
    this.spec = { family: "lognormal", mu, sigma: Math.exp(logSigma) };
  }

  logDensity(_age: number, logAge: number): void {
    const { mu, sigma } = this.spec;
    const z = (logAge - mu) / sigma;
    const value = normalLogDensity(z) - this.logSigma - logAge;
    this.set(value, z * z - 1, z / sigma, -2 * z * z, (-2 * z) / sigma, -1 / (sigma * sigma));
  }

  logSurvival(_age: number, logAge: number): void {
    const { mu, sigma } = this.spec;
    const z = (logAge - mu) / sigma;
    const value = normalLogSurvival(z);
    const hazard = Math.exp(normalLogDensity(z) - value);
    const rise = hazard * (hazard - z);
    const bend = -hazard - rise * z;
    this.set(value, hazard * z, hazard / sigma, bend * z, bend / sigma, -rise / (sigma * sigma));
  }
}

/** a = asinh(mu / sigma), b = log sigma: the likelihood's ridges are then straight, for a narrow law and a wide one. */
export class TruncatedNormalLaw extends LogProbability {
  readonly spec: MuSigmaSpec<"truncated-normal">;
  readonly power = 1;
  private readonly ratio: number;
  private readonly ratioSlope: number;
  /** The log of the share of the normal that lies above 0, and its derivatives by a. */
  private readonly kept: { value: number; a: number; aa: number };

  constructor(
    a: number,
    private readonly logSigma: number,
  ) {
    super();
    const [ratio, slope, sigma] = [Math.sinh(a), Math.cosh(a), Math.exp(logSigma)];
    const value = normalLogSurvival(-ratio);
    const hazard = Math.exp(normalLogDensity(ratio) - value);
    this.spec = { family: "truncated-normal", mu: ratio * sigma, sigma };
    this.ratio = ratio;
    this.ratioSlope = slope;
    this.kept = { value, a: hazard * slope, aa: hazard * (ratio - (hazard + ratio) * slope * slope) };
  }

  /** The chain rule for a function of z = x − ratio, given minus its first two derivatives by z. */
  private setFrom(value: number, fall: number, bend: number, x: number): void {
    const { ratio, ratioSlope: slope, kept } = this;
    const aa = fall * ratio - bend * slope * slope - kept.aa;
    this.set(value - kept.value, fall * slope - kept.a, fall * x, aa, -bend * slope * x, -(fall + bend * x) * x);
  }

  logDensity(age: number): void {
    const x = age / this.spec.sigma;
    this.setFrom(normalLogDensity(x - this.ratio) - this.logSigma, x - this.ratio, 1, x);
    this.b -= 1;
  }

  logSurvival(age: number): void {
    const x = age / this.spec.sigma;
    const z = x - this.ratio;
    const value = normalLogSurvival(z);
    const hazard = Math.exp(normalLogDensity(z) - value);
    this.setFrom(value, hazard, hazard * (hazard - z), x);
  }
}
