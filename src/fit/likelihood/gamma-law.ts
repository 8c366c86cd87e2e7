import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import type { ShapeScaleSpec } from "../../distributions/distribution.js";
import { Gamma } from "../../distributions/families/gamma.js";
import { LogProbability } from "../../distributions/families/log-probability.js";

/** The incomplete gamma function has no handy derivative by its shape, so that one is a central difference. */
const STEP = 1e-4;

/** a = log shape, b = log mean, which the data determine almost independently. */
export class GammaLaw extends LogProbability {
  readonly spec: ShapeScaleSpec<"gamma">;
  readonly power: number;
  private readonly neighbours: Gamma[];
  private readonly logGamma: number;
  private readonly digamma: number;
  private readonly digammaSlope: number;

  constructor(
    private readonly logShape: number,
    private readonly logMean: number,
  ) {
    super();
    const gammaAt = (a: number): Gamma => new Gamma(Math.exp(a), Math.exp(logMean - a));
    this.neighbours = [gammaAt(logShape - STEP), gammaAt(logShape), gammaAt(logShape + STEP)];
    const [below, { shape, scale }, above] = this.neighbours;
    this.spec = { family: "gamma", shape, scale };
    this.power = shape;
    this.logGamma = gammaln(shape);
    this.digamma = digamma(shape);
    this.digammaSlope = (digamma(above.shape) - digamma(below.shape)) / (2 * STEP);
  }

  logDensity(age: number, logAge: number): void {
    const { shape, scale } = this.spec;
    const x = age / scale;
    const logX = logAge - this.logMean + this.logShape;
    const a = shape * (logX - this.digamma + 1) - x;
    const aa = a + shape * (1 - this.digammaSlope);
    this.set(shape * logX - x - this.logGamma - logAge, a, x - shape, aa, x - shape, -x);
  }

  logSurvival(age: number, logAge: number): void {
    const below = this.neighbours[0].cumulativeHazard(age);
    const hazard = this.neighbours[1].cumulativeHazard(age);
    const above = this.neighbours[2].cumulativeHazard(age);
    const a = (below - above) / (2 * STEP);
    this.logDensity(age, logAge);
    const b = Math.exp(this.value + logAge + hazard);
    this.set(-hazard, a, b, (2 * hazard - below - above) / (STEP * STEP), b * (this.a - a), b * (this.b - b));
  }
}
