import { SAME_AGE } from "../../distributions/empirical.js";
import { Deterioration, type Stages } from "../delay-time/deterioration.js";
import { addOutcome, defectAge, type IntervalOutcome, uniformOutcome } from "../delay-time/interval-outcome.js";
import { MissedDefects } from "../delay-time/missed-defects.js";
import { UninspectedVisits, visitsToFollow } from "../delay-time/uninspected-visits.js";
import type { PolicyInputs } from "../inputs.js";
import type { Criteria } from "../policy.js";

/** What part of a fixed-visit cycle adds to the means of the whole. Inspections include those charged for a default. */
interface VisitExpectation {
  failures: number;
  defectiveTime: number;
  downtime: number;
  inspections: number;
}

function noVisits(): VisitExpectation {
  return { failures: 0, defectiveTime: 0, downtime: 0, inspections: 0 };
}

/** The renewal cycles of Cavalcante, Lopes and Scarf (2021). Their 15 cases are grouped by when the defect arises. */
export class VisitCycles {
  readonly part: Deterioration;
  readonly interval: number;
  private readonly defaulting: number;
  private readonly exactVisits: number;
  private readonly misses?: MissedDefects;
  private readonly waits = new Map<number, UninspectedVisits>();
  private readonly phases = new Map<number, VisitExpectation>([[0, noVisits()]]);

  constructor(
    stages: Stages,
    private readonly inputs: PolicyInputs,
  ) {
    this.part = Deterioration.of(stages, 0);
    this.interval = inputs.visitInterval!;
    this.defaulting = inputs.defaultProbability ?? 0;
    this.exactVisits = visitsToFollow(stages, this.interval);
    if (stages.delay && stages.detection) this.misses = new MissedDefects(this.part, stages.detection, this.interval);
  }

  private waitAfter(visit: number): UninspectedVisits {
    let wait = this.waits.get(visit);
    if (!wait) this.waits.set(visit, (wait = new UninspectedVisits(this.part, this.interval, visit, this.exactVisits)));
    return wait;
  }

  /** Defects that arise before visit `count`, when every visit inspects: cases 1 to 3, 11 and 12. */
  private inspected(count: number): VisitExpectation {
    const known = this.phases.get(count);
    if (known) return known;
    const { part, interval, defaulting } = this;
    const first = count < Infinity && this.phases.has(count - 1) ? count - 1 : 0;
    const expected = { ...this.phases.get(first)! };
    part.overIntervals(interval, first, count, (index, weight) => {
      this.addPrompt(expected, part.across(interval, index), weight);
      if (defaulting === 0) return;
      const [both, later] = [part.across(interval, index, 2), part.across(interval, index + 1)];
      const late = weight * defaulting;
      expected.failures += late * (both.failed - later.failed);
      expected.defectiveTime += late * (both.defectiveTime - later.defectiveTime);
      expected.downtime += late * (both.downtime - later.downtime);
      expected.inspections += late * (both.defective - later.defective);
    });
    this.phases.set(count, expected);
    return expected;
  }

  /** The defects of one interval that are dealt with at its end, and the inspections of all of them until then. */
  private addPrompt(expected: VisitExpectation, outcome: IntervalOutcome, weight: number): void {
    const prompt = weight * (1 - this.defaulting);
    expected.failures += prompt * outcome.failed;
    expected.defectiveTime += prompt * outcome.defectiveTime;
    expected.downtime += prompt * outcome.downtime;
    expected.inspections += (weight * defectAge(outcome)) / this.interval - prompt * outcome.failed;
  }

  private addWait(expected: VisitExpectation, wait: UninspectedVisits, M: number, weight: number): void {
    expected.failures += weight * wait.at(M).failed;
    expected.defectiveTime += weight * wait.at(M).defectiveTime;
    expected.downtime += weight * wait.downtime(M);
  }

  /** Everything until visit `K`, when inspections miss. A defect that was found and defaulted is not missed again. */
  private inspectedWithMisses(misses: MissedDefects, K: number): VisitExpectation {
    const known = this.phases.get(K);
    if (known) return known;
    const { part, interval, defaulting } = this;
    const [fresh, carried] = [uniformOutcome(0), uniformOutcome(0)];
    part.overIntervals(interval, 0, K, (index, weight) => addOutcome(fresh, part.across(interval, index), weight));
    if (!Number.isNaN(fresh.failed))
      misses.overInspections(0, K, (visit, weight) =>
        addOutcome(carried, misses.carried(visit, (visit + 1) * interval), weight),
      );
    const left = misses.miss + defaulting * misses.detection;
    const defaultedFailures = defaulting * (fresh.failed + misses.miss * carried.failed);
    const expected = {
      failures: fresh.failed + left * carried.failed,
      defectiveTime: fresh.defectiveTime + left * carried.defectiveTime,
      downtime: fresh.downtime + left * carried.downtime + interval * defaultedFailures,
      inspections: defectAge(fresh) / interval - fresh.failed + left * carried.defective + defaultedFailures,
    };
    this.phases.set(K, expected);
    return expected;
  }

  private expectedWithMisses(misses: MissedDefects, K: number, M: number): VisitExpectation {
    const { defaulting, interval } = this;
    const expected = { ...this.inspectedWithMisses(misses, K) };
    if (K === Infinity) return expected;
    const wait = this.waitAfter(K);
    const left = misses.miss + defaulting * misses.detection;
    // The defects left in place at the last inspection are those since a perfect one, less the later and the failed.
    misses.overLastPerfect(K - 1, (visit, chance) => {
      this.addWait(expected, this.waitAfter(visit), M, left * chance);
      this.addWait(expected, this.waitAfter(visit), K, -left * chance);
    });
    this.addWait(expected, wait, M, 1 - left);
    if (defaulting > 0 && M > K + 1) {
      const failed = wait.at(M - 1).failed + misses.miss * misses.carried(K, (M - 1) * interval).failed;
      expected.downtime += defaulting * interval * failed;
    }
    return expected;
  }

  private expected(K: number, M: number): VisitExpectation {
    const { defaulting, interval, misses } = this;
    if (misses && K > 0) return this.expectedWithMisses(misses, K, M);
    const expected = { ...this.inspected(Math.max(K - 1, 0)) };
    if (K === Infinity) return expected;
    // Cases 5 to 10, 14 and 15: no defect by the last inspection.
    const wait = this.waitAfter(K);
    this.addWait(expected, wait, M, 1);
    if (defaulting > 0 && M > K + 1) expected.downtime += defaulting * interval * wait.at(M - 1).failed;
    if (K === 0) return expected;
    if (K * interval > this.part.defect.law.horizon * (1 + SAME_AGE)) expected.failures = NaN;
    const sincePrevious = this.waitAfter(K - 1);
    this.addPrompt(expected, sincePrevious.at(K), 1);
    if (defaulting > 0) {
      // Cases 2, 4 and 13: a default at the last inspection. A failure waits one visit; a defect is not looked for again.
      this.addWait(expected, sincePrevious, M, defaulting);
      this.addWait(expected, wait, M, -defaulting);
      expected.downtime += defaulting * interval * sincePrevious.at(K).failed;
    }
    return expected;
  }

  /** The cost rate is NaN when the data cannot judge the decision. */
  criteria(K: number, M: number): Required<Criteria> {
    const { part, inputs } = this;
    const expected = this.expected(K, M);
    const [failures, downtime] = [Math.max(expected.failures, 0), Math.max(expected.downtime, 0)];
    const length = part.defect.restrictedMean(M * this.interval) + expected.defectiveTime + downtime;
    const inspections = part.defect.restrictedMean(K * this.interval) / this.interval + expected.inspections;
    const cost =
      inputs.costFailure! * failures +
      inputs.costPreventive! * Math.max(1 - failures, 0) +
      inputs.costInspection! * inspections +
      inputs.costDowntime! * downtime;
    return { costRate: cost / length, availability: 1 - downtime / length, mtbf: length / failures };
  }
}
