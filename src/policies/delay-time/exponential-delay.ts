import { waitingTable } from "../../distributions/composite/exponential-wait.js";
import { DECAY_BREAKS } from "../../distributions/tables.js";
import { countAtMost } from "../../numerics/sorted.js";
import { DefectNodes } from "./defect-nodes.js";
import type { IntervalOutcome, IntervalOutcomes } from "./interval-outcome.js";
import type { StageTable } from "./stage-table.js";

/**
 * A stretch is read as a difference of tables when it is at least this share of its own end and of the mean delay.
 * Across a narrower one the difference would lose too many digits.
 */
const WIDE = { ofAge: 0.01, ofDelay: 0.1 };

/**
 * An exponential delay has no memory, so the outcome of a stretch follows from those of its parts by a recurrence.
 * The parts between the defect's knots are worked out once, and a wide stretch needs only a table of one convolution.
 */
export function withExponentialDelay(defect: StageTable, mean: number, rate: number): IntervalOutcomes {
  const { knots } = defect;
  const nodes = new DefectNodes(defect);
  const lagKnots = Float64Array.from(DECAY_BREAKS, (multiple) => multiple * mean);
  const residualMean = mean / (1 + rate * mean);
  const panels = new Array<IntervalOutcome | undefined>(knots.length);
  // A search asks for many stretches with the same start, and for the same ends again.
  const lastParts = new Map<number, IntervalOutcome>();
  let chain: IntervalOutcome[] = [];
  let chainStart = NaN;

  const outcomeOf = (failed: number, defective: number, downtime: number): IntervalOutcome => ({
    failed,
    defective,
    defectiveTime: mean * failed,
    downtime,
    residual: residualMean * defective,
  });

  const integrate: IntervalOutcomes = (from, to) => {
    nodes.place(from, to, 0, lagKnots, 0);
    let failed = 0;
    let arisen = 0;
    let aged = 0;
    for (let node = 0; node < nodes.count; node++) {
      const mass = nodes.masses[node];
      arisen += mass;
      aged += mass * nodes.lags[node];
      failed -= mass * Math.expm1(-nodes.lags[node] / mean);
    }
    return outcomeOf(failed, arisen - failed, aged - mean * failed);
  };

  const join = (earlier: IntervalOutcome, later: IntervalOutcome, laterSpan: number): IntervalOutcome => {
    const failing = -earlier.defective * Math.expm1(-laterSpan / mean);
    return outcomeOf(
      earlier.failed + failing + later.failed,
      earlier.defective - failing + later.defective,
      earlier.downtime + (earlier.failed + earlier.defective) * laterSpan - mean * failing + later.downtime,
    );
  };

  const upToKnot = (from: number, first: number, last: number): IntervalOutcome => {
    if (from !== chainStart) {
      chainStart = from;
      chain = [integrate(from, knots[first])];
    }
    for (let panel = first + chain.length - 1; panel < last; panel++) {
      const within = (panels[panel] ??= integrate(knots[panel], knots[panel + 1]));
      chain.push(join(chain[chain.length - 1], within, knots[panel + 1] - knots[panel]));
    }
    return chain[last - first];
  };

  const fromKnot = (knot: number, to: number): IntervalOutcome => {
    let outcome = lastParts.get(to);
    if (!outcome) {
      if (lastParts.size > 1000) lastParts.clear();
      lastParts.set(to, (outcome = integrate(knots[knot], to)));
    }
    return outcome;
  };

  if (defect.law.atoms) return integrate;
  const byParts: IntervalOutcomes = (from, to) => {
    const first = countAtMost(knots, from);
    const last = countAtMost(knots, to) - 1;
    if (last < first) return integrate(from, to);
    return join(upToKnot(from, first, last), fromKnot(last, to), to - knots[last]);
  };

  const waiting = waitingTable(defect.law, mean);
  return (from, to) => {
    const span = to - from;
    if (span < Math.max(WIDE.ofAge * to, WIDE.ofDelay * mean)) return byParts(from, to);
    const [waitingFrom, cdfFrom, meanFrom] = [waiting.at(from), defect.cdf(from), defect.restrictedMean(from)];
    const defective = Math.max(waiting.at(to) - waitingFrom * Math.exp(-span / mean), 0);
    const failed = Math.max(defect.cdf(to) - cdfFrom - defective, 0);
    const aged = span * (1 - cdfFrom) - (defect.restrictedMean(to) - meanFrom);
    return outcomeOf(failed, defective, aged - mean * failed);
  };
}
