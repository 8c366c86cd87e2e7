import gammaln from "@stdlib/math-base-special-gammaln";
import { Continuous } from "../../distributions/continuous.js";
import type { Distribution } from "../../distributions/distribution.js";
import { Empirical } from "../../distributions/empirical.js";
import { interpolatedLife } from "../../distributions/interpolated-life.js";
import type { Model } from "../../distributions/model.js";
import { findRoot } from "../../numerics/roots.js";
import { meanLife } from "../search/horizon.js";
import { sharedLoadLife } from "./hypoexponential.js";
import { fatalCount, type KOutOfN } from "./system.js";

/** The binomial law of how many units have failed, given one unit's cumulative hazard. */
class FailedUnits {
  private readonly fatal: number;
  /** log C(units, fatal). */
  private readonly logWays: number;

  constructor(private readonly group: KOutOfN) {
    this.fatal = fatalCount(group);
    this.logWays = gammaln(group.units + 1) - gammaln(this.fatal + 1) - gammaln(group.required);
  }

  /** The log of the chance that exactly the fatal number have failed. */
  private logExactlyFatal(hazard: number): number {
    const logFailed = hazard > 1 ? Math.log1p(-Math.exp(-hazard)) : Math.log(-Math.expm1(-hazard));
    return this.logWays + this.fatal * logFailed - (this.group.required - 1) * hazard;
  }

  /** The group's cumulative hazard. The smaller tail is summed outward from the fatal count, so nothing overflows. */
  groupHazard(hazard: number): number {
    if (hazard === 0 || hazard === Infinity) return hazard;
    const { fatal } = this;
    const { units, required } = this.group;
    const odds = Math.expm1(hazard);
    let [term, sum] = [1, 1];
    if (-units * Math.expm1(-hazard) < fatal - 0.5) {
      for (let count = fatal; term > 1e-17; count++) sum += term *= (odds * (units - count)) / (count + 1);
      return -Math.log1p(-sum * Math.exp(this.logExactlyFatal(hazard)));
    }
    for (let count = fatal - 1; term > 1e-17; count--) sum += term *= count / (odds * (units - count + 1));
    const logOdds = hazard + Math.log(-Math.expm1(-hazard));
    return logOdds - this.logExactlyFatal(hazard) - Math.log((sum * fatal) / required);
  }

  /** The group's density over the unit's. */
  densityRatio(hazard: number): number {
    if (hazard === 0) return this.fatal === 1 ? this.group.units : 0;
    return hazard === Infinity ? 0 : (this.fatal * Math.exp(this.logExactlyFatal(hazard))) / -Math.expm1(-hazard);
  }
}

/** Independent units: the group's life is an order statistic of theirs. */
class OrderStatisticLife extends Continuous {
  override readonly horizon: number;

  constructor(
    private readonly unit: Distribution,
    private readonly failed: FailedUnits,
  ) {
    super();
    this.horizon = unit.horizon;
  }

  cumulativeHazard(age: number): number {
    return this.failed.groupHazard(this.unit.cumulativeHazard(age));
  }

  density(age: number): number {
    return this.unit.density(age) * this.failed.densityRatio(this.unit.cumulativeHazard(age));
  }

  quantile(probability: number): number {
    if (probability <= 0 || probability >= 1) return probability <= 0 ? 0 : Infinity;
    const target = -Math.log1p(-probability);
    const excess = (logHazard: number): number =>
      Math.log(this.failed.groupHazard(Math.exp(logHazard)) / target + 1e-300);
    return this.unit.quantile(-Math.expm1(-Math.exp(findRoot(excess, -100, 5, 1e-10))));
  }

  protected override findLandmarks(): number[] {
    return [...super.findLandmarks(), ...this.unit.landmarks()];
  }
}

function steppedSystemLife(unit: Distribution, ages: Float64Array, failed: FailedUnits): Distribution {
  const times = Array.from(ages);
  const cumulativeHazard = times.map((age) => failed.groupHazard(Math.abs(Math.log(unit.survival(age)))));
  // Survival that merely underflows must not pass for a curve that is known to its end.
  const least = unit.horizon < Infinity ? Number.MIN_VALUE : 0;
  const survival = cumulativeHazard.map((hazard) => Math.max(Math.exp(-hazard), least));
  return new Empirical({ times, survival, cumulativeHazard, lastAge: Math.min(unit.horizon, unit.hazardHorizon) });
}

/** The time until a new group stops, when its failed units are not repaired meanwhile. */
export function systemLife(model: Model, group: KOutOfN): Distribution {
  const { life } = model;
  if (group.stressExponent !== 0) return sharedLoadLife(group, meanLife(life));
  if (group.units === 1) return life;
  const failed = new FailedUnits(group);
  return life.atoms
    ? steppedSystemLife(life, life.atoms.times, failed)
    : new OrderStatisticLife(interpolatedLife(model), failed);
}
