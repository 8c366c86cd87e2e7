import type { FamilySpec } from "../distribution.js";
import { toDistribution } from "../model.js";

/** Cumulative hazards between which a density is smooth enough for one Gauss rule. */
const EARLY_HAZARDS = [1e-12, 1e-8, 1e-4, 0.03];
const LATE_HAZARDS = [1, 5, 13, 23, 34];

/**
 * One member of a family, at coordinates (a, b). Each `log…` method leaves its result in `value`, and the derivatives
 * by the coordinates in `a` to `bb`: the inner loops of a fit cannot afford an object for each.
 */
export abstract class LogProbability {
  value = NaN;
  a = NaN;
  b = NaN;
  aa = NaN;
  ab = NaN;
  bb = NaN;
  private knownBreaks: number[] | undefined;

  abstract readonly spec: FamilySpec;
  /** Near age 0 the cdf grows as this power of age; Infinity when it is flatter than any power. */
  abstract readonly power: number;
  abstract logDensity(age: number, logAge: number): void;
  abstract logSurvival(age: number, logAge: number): void;

  set(value: number, a: number, b: number, aa: number, ab: number, bb: number): void {
    this.value = value;
    this.a = a;
    this.b = b;
    this.aa = aa;
    this.ab = ab;
    this.bb = bb;
  }

  /** log(R(lower) − R(upper)), through the difference of cumulative hazards, which keeps its digits in both tails. */
  logBetween(lower: number, upper: number): void {
    this.logSurvival(upper, Math.log(upper));
    const { value, a, b, aa, ab, bb } = this;
    if (lower > 0) this.logSurvival(lower, Math.log(lower));
    else this.set(0, 0, 0, 0, 0, 0);
    const hazard = this.value - value;
    if (!(hazard < 700)) return;
    const odds = 1 / Math.expm1(hazard);
    const byA = this.a - a;
    const byB = this.b - b;
    this.set(
      hazard > 0 ? this.value - Math.log1p(odds) : -Infinity,
      this.a + odds * byA,
      this.b + odds * byB,
      this.aa + odds * (this.aa - aa) - odds * byA * ((1 + odds) * byA),
      this.ab + odds * (this.ab - ab) - odds * byA * ((1 + odds) * byB),
      this.bb + odds * (this.bb - bb) - odds * byB * ((1 + odds) * byB),
    );
  }

  /** Rising ages at which to split an integral. A lower tail that is a gentle power of age needs none. */
  breaks(): number[] {
    if (this.knownBreaks) return this.knownBreaks;
    const law = toDistribution(this.spec);
    const ages = [...EARLY_HAZARDS, ...LATE_HAZARDS].map((hazard) => law.quantile(-Math.expm1(-hazard)));
    const isNeeded = (age: number, index: number): boolean =>
      index >= EARLY_HAZARDS.length || this.power === Infinity || ages[index + 1] < 6 * age;
    return (this.knownBreaks = ages.filter(isNeeded));
  }
}

/** A family in coordinates that are free of bounds and only shift with the unit of time. */
export interface Family {
  /** How many coordinates it has: 1 or 2. */
  size: number;
  at(a: number, b: number): LogProbability;
  /** The coordinates of a member that resembles this Weibull. */
  like(shape: number, scale: number): number[];
  /** False where the family has degenerated. */
  allows(a: number): boolean;
}
