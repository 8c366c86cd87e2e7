import { SAME_AGE } from "../../distributions/empirical.js";
import type { Criteria, PolicyInputs } from "../policy.js";
import { Deterioration, type Stages } from "./deterioration.js";
import { defectAge, type Passage } from "./passage.js";
import { visitsToFollow, Wait } from "./wait.js";

/** What part of a fixed-visit cycle adds to the means of the whole. Inspections include those charged for a default. */
interface Tally {
  failures: number;
  defectiveTime: number;
  downtime: number;
  inspections: number;
}

function emptyTally(): Tally {
  return { failures: 0, defectiveTime: 0, downtime: 0, inspections: 0 };
}

/** The renewal cycles of Cavalcante, Lopes and Scarf (2021). Their 15 cases are grouped by when the defect arises. */
export class VisitCycles {
  readonly part: Deterioration;
  readonly interval: number;
  private readonly defaulting: number;
  private readonly exactVisits: number;
  private readonly waits = new Map<number, Wait>();
  private readonly phases = new Map<number, Tally>([[0, emptyTally()]]);

  constructor(
    stages: Stages,
    private readonly inputs: PolicyInputs,
  ) {
    this.part = new Deterioration(stages, 0);
    this.interval = inputs.visitInterval!;
    this.defaulting = inputs.defaultProbability ?? 0;
    this.exactVisits = visitsToFollow(stages, this.interval);
  }

  private waitAfter(visit: number): Wait {
    let wait = this.waits.get(visit);
    if (!wait) this.waits.set(visit, (wait = new Wait(this.part, this.interval, visit, this.exactVisits)));
    return wait;
  }

  /** Defects that arise before visit `count`, when every visit inspects: cases 1 to 3, 11 and 12. */
  private inspected(count: number): Tally {
    const known = this.phases.get(count);
    if (known) return known;
    const { part, interval, defaulting } = this;
    const first = count < Infinity && this.phases.has(count - 1) ? count - 1 : 0;
    const tally = { ...this.phases.get(first)! };
    part.overIntervals(interval, first, count, (index, weight) => {
      this.addPrompt(tally, part.across(interval, index), weight);
      if (defaulting === 0) return;
      const [both, later] = [part.across(interval, index, 2), part.across(interval, index + 1)];
      const late = weight * defaulting;
      tally.failures += late * (both.failed - later.failed);
      tally.defectiveTime += late * (both.defectiveTime - later.defectiveTime);
      tally.downtime += late * (both.downtime - later.downtime);
      tally.inspections += late * (both.defective - later.defective);
    });
    this.phases.set(count, tally);
    return tally;
  }

  /** The defects of one interval that are dealt with at its end, and the inspections of all of them until then. */
  private addPrompt(tally: Tally, passage: Passage, weight: number): void {
    const prompt = weight * (1 - this.defaulting);
    tally.failures += prompt * passage.failed;
    tally.defectiveTime += prompt * passage.defectiveTime;
    tally.downtime += prompt * passage.downtime;
    tally.inspections += (weight * defectAge(passage)) / this.interval - prompt * passage.failed;
  }

  private addWait(tally: Tally, wait: Wait, M: number, weight: number): void {
    tally.failures += weight * wait.at(M).failed;
    tally.defectiveTime += weight * wait.at(M).defectiveTime;
    tally.downtime += weight * wait.downtime(M);
  }

  private tally(K: number, M: number): Tally {
    const { defaulting, interval } = this;
    const tally = { ...this.inspected(Math.max(K - 1, 0)) };
    if (K === Infinity) return tally;
    // Cases 5 to 10, 14 and 15: no defect by the last inspection.
    const wait = this.waitAfter(K);
    this.addWait(tally, wait, M, 1);
    if (defaulting > 0 && M > K + 1) tally.downtime += defaulting * interval * wait.at(M - 1).failed;
    if (K === 0) return tally;
    if (K * interval > this.part.defect.law.horizon * (1 + SAME_AGE)) tally.failures = NaN;
    const sincePrevious = this.waitAfter(K - 1);
    this.addPrompt(tally, sincePrevious.at(K), 1);
    if (defaulting > 0) {
      // Cases 2, 4 and 13: a default at the last inspection. A failure waits one visit; a defect is not looked for again.
      this.addWait(tally, sincePrevious, M, defaulting);
      this.addWait(tally, wait, M, -defaulting);
      tally.downtime += defaulting * interval * sincePrevious.at(K).failed;
    }
    return tally;
  }

  /** The cost rate is NaN when the data cannot judge the decision. */
  criteria(K: number, M: number): Required<Criteria> {
    const { part, inputs } = this;
    const tally = this.tally(K, M);
    const [failures, downtime] = [Math.max(tally.failures, 0), Math.max(tally.downtime, 0)];
    const length = part.defect.restrictedMean(M * this.interval) + tally.defectiveTime + downtime;
    const inspections = part.defect.restrictedMean(K * this.interval) / this.interval + tally.inspections;
    const cost =
      inputs.costFailure! * failures +
      inputs.costPreventive! * Math.max(1 - failures, 0) +
      inputs.costInspection! * inspections +
      inputs.costDowntime! * downtime;
    return { costRate: cost / length, availability: 1 - downtime / length, mtbf: length / failures };
  }
}
