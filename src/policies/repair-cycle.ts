import type { Distribution } from "../distributions/distribution.js";
import type { Model } from "../distributions/model.js";
import { sortedDistinct } from "../numerics/sorted.js";
import { requireKnown } from "./age-limits.js";
import { bestAge, NOISE, type CostCurve, type Cycle } from "./age-search.js";

/** A machine whose failures are repaired without changing its age, and the whole cost of one repair. */
export interface Repairable {
  model: Model;
  costRepair: number;
}

function hazard(life: Distribution, age: number, cumulative: number): number {
  if (life.atoms) return 0;
  if (cumulative < 30) return life.density(age) * Math.exp(cumulative);
  if (cumulative === Infinity) return Infinity;
  // Further out the density loses its digits and then underflows.
  const nudge = 1e-5 * age;
  return (life.cumulativeHazard(age + nudge) - life.cumulativeHazard(age - nudge)) / (2 * nudge);
}

/** The limit of the hazard at great ages. Every family's is a power of age there, so two distant ages reveal it. */
function finalHazard(law: Distribution): number {
  if (law.atoms) return Infinity;
  const far = 1e40 * law.restrictedMean(Infinity);
  const [early, late] = [far, 1e40 * far].map((age) => law.cumulativeHazard(age) / age);
  if (late === Infinity || late > early * (1 + NOISE)) return Infinity;
  return late < early * (1 - NOISE) ? 0 : late;
}

/** The long-run rate of failures of a machine that is never replaced. The longer-tailed stage of a life sets it. */
function finalFailureRate({ defect, delay }: Model): number {
  return Math.min(finalHazard(defect), delay ? finalHazard(delay) : Infinity);
}

/** Machines replaced together every T, and minimally repaired in between (Chang and Wang's equation 2). */
export class RepairCycle {
  readonly horizon: number;

  constructor(
    private readonly machines: Repairable[],
    private readonly costReplace: number,
  ) {
    this.horizon = Math.min(...machines.map(({ model }) => model.life.hazardHorizon));
  }

  /** Σ weight × failures per unit of time. A weight of 0 silences even an endless rate. */
  private weightedRate(age: number, weightOf: (machine: Repairable) => number): number {
    requireKnown(age, this.horizon);
    let sum = 0;
    for (const machine of this.machines) {
      const { model } = machine;
      const weight = weightOf(machine);
      if (weight > 0)
        sum += weight * (age === Infinity ? finalFailureRate(model) : model.life.cumulativeHazard(age) / age);
    }
    return sum;
  }

  failureRate(age: number): number {
    return this.weightedRate(age, () => 1);
  }

  costRate(age: number): number {
    return this.costReplace / age + this.weightedRate(age, ({ costRepair }) => costRepair);
  }

  curve(): CostCurve {
    const { machines, horizon } = this;
    const cycle = (age: number): Cycle => {
      let [spent, marginal] = [this.costReplace, 0];
      for (const { model, costRepair } of machines) {
        if (costRepair === 0) continue;
        const failures = model.life.cumulativeHazard(age);
        spent += costRepair * failures;
        marginal += costRepair * hazard(model.life, age, failures);
      }
      return { spent, length: age, marginal };
    };
    const marks = machines.map(({ model: { life } }) => life.atoms?.times ?? life.landmarks());
    return {
      cycle,
      landmarks: marks.length === 1 ? marks[0] : sortedDistinct(marks.flatMap((ages) => [...ages])),
      stepped: machines.some(({ model }) => model.life.atoms),
      horizon,
      limit: horizon === Infinity ? this.costRate(Infinity) : Infinity,
    };
  }

  best(step?: number): number {
    return bestAge(this.curve(), step);
  }
}
