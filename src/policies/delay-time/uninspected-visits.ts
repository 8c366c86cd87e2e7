import type { Distribution } from "../../distributions/distribution.js";
import type { Deterioration, Stages } from "./deterioration.js";
import type { IntervalOutcome } from "./interval-outcome.js";
import { peaksOf } from "./model-ages.js";

const FOLLOWED = { least: 32, smooth: 256, stepped: 4096 }; // Past these, Gregory's formula takes over.
/** Following a step curve stops once it has read this many atoms. */
const ATOM_READINGS = 2e5;

/** How many visits of a wait are added one by one: those over which the chance of failure may change abruptly. */
export function visitsToFollow({ defect, delay }: Stages, interval: number): number {
  if (defect.atoms || delay?.atoms) {
    const atoms = delay ? (defect.atoms?.times.length ?? 0) + (delay.atoms?.times.length ?? 0) : 1;
    return Math.min(
      FOLLOWED.least + Math.floor(ATOM_READINGS / atoms),
      defect.atoms ? FOLLOWED.stepped : FOLLOWED.smooth,
    );
  }
  const abruptUntil = (law: Distribution): number =>
    Math.max(0, ...peaksOf(law).map(({ age, spread }) => (age * spread < 12 * interval ? age * (1 + 6 * spread) : 0)));
  const visits = Math.ceil((abruptUntil(defect) + (delay ? abruptUntil(delay) : 0)) / interval);
  return Math.min(FOLLOWED.least + visits, FOLLOWED.smooth);
}

/** The visits without inspection that follow one at which the part was sound, when no failure is defaulted. */
export class UninspectedVisits {
  private readonly outcomes = new Map<number, IntervalOutcome>();
  /** The sum of the chances of failure by each earlier visit. */
  private readonly failedVisits = [0, 0];

  constructor(
    private readonly part: Deterioration,
    private readonly interval: number,
    private readonly start: number,
    private readonly exactVisits: number,
  ) {}

  at(visit: number): IntervalOutcome {
    let outcome = this.outcomes.get(visit);
    if (!outcome) {
      outcome = this.part.between(this.start * this.interval, visit * this.interval);
      this.outcomes.set(visit, outcome);
    }
    return outcome;
  }

  /** The mean time from a failure by this visit to the first visit after it. */
  downtime(visit: number): number {
    const { start, interval, failedVisits } = this;
    const exact = Math.min(visit - start, this.exactVisits);
    for (let next = failedVisits.length; next <= exact; next++) {
      const { failed, defective } = this.at(start + next - 1);
      // Once every part has failed, later visits add nothing but rounding error.
      if (defective + this.part.sound((start + next - 1) * interval) < 1e-13) return this.downtime(start + next - 1);
      failedVisits.push(failedVisits[next - 1] + failed);
    }
    const early = this.at(start + exact).downtime - interval * failedVisits[exact];
    return start + exact === visit ? early : early + interval * (this.endTerm(visit) - this.endTerm(start + exact));
  }

  /** Gregory's formula: over a long run, the integral of the chance of failure exceeds its sum by a term at each end. */
  private endTerm(visit: number): number {
    if (visit === Infinity) return this.at(visit).failed / 2;
    const [a, b, c, d] = [0, 1, 2, 3].map((back) => this.at(visit - back).failed);
    return a / 2 - (a - b) / 12 - (a - 2 * b + c) / 24 - (19 * (a - 3 * b + 3 * c - d)) / 720;
  }
}
