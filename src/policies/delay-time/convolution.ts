import type { Distribution } from "../../distributions/distribution.js";
import { SAME_AGE } from "../../distributions/empirical.js";
import { countAtMost } from "../../numerics/sorted.js";
import { DefectNodes } from "./defect-nodes.js";
import { type Passages, uniformPassage } from "./passage.js";
import { addDefect, firstLagKnot, type ShortIntervals } from "./short-interval.js";
import { discountedSpan, type Stage } from "./stage.js";

/** The chance of no defect by an age. A new part is sound, even when some defects come at age 0. */
export function soundAt(defect: Distribution | Stage, age: number): number {
  return age === 0 ? 1 : defect.survival(age);
}

/** Every defect is a failure at once. */
export function withoutDelay(defect: Distribution): Passages {
  return (from, to) => {
    const passage = uniformPassage(0);
    const sound = soundAt(defect, from);
    passage.failed = sound > 0.5 ? defect.cdf(to) - (from > 0 ? defect.cdf(from) : 0) : sound - defect.survival(to);
    if (passage.failed > 0) {
      passage.downtime = (to - from) * sound - (defect.restrictedMean(to) - defect.restrictedMean(from));
    }
    return passage;
  };
}

/** Any two laws, by an integral over the age at the defect. */
export function overDefects(defect: Stage, delay: Stage, rate: number, short?: ShortIntervals): Passages {
  const nodes = new DefectNodes(defect);
  return (from, to) => {
    // The latest defects need the most nodes, unless they are taken as one short interval whose width recurs.
    const recentKnots = short ? countAtMost(delay.knots, Math.min(to - from, short.longestBefore(to))) : 0;
    const recent = recentKnots > 0 ? delay.knots[recentKnots - 1] : 0;
    nodes.place(from, to, recent, delay.knots, firstLagKnot(delay, to - from));
    const slack = delay.law.atoms ? to * SAME_AGE : 0;
    const passage = short && recent > 0 ? short.endingAt(to, recent) : uniformPassage(0);
    for (let node = 0; node < nodes.count; node++)
      addDefect(passage, delay, rate, nodes.lags[node], nodes.masses[node], slack);
    return passage;
  };
}

/** A smooth time to defect and a stepped delay, by a sum over the delays. */
export function overDelays(defect: Stage, delay: Stage, rate: number, short?: ShortIntervals): Passages {
  const { times, masses } = delay.law.atoms!;
  const general = overDefects(defect, delay, rate, short);
  return (from, to) => {
    const span = to - from;
    // Across so narrow a stretch, the differences below would be all rounding error.
    if (span < 1e-4 * from) return general(from, to);
    const [cdfFrom, meanFrom] = [defect.cdf(from), defect.restrictedMean(from)];
    const cdfTo = defect.cdf(to);
    const residualTo = rate > 0 ? defect.residual(to) : 0;
    const passage = uniformPassage(0);
    const shorter = countAtMost(times, span * (1 + SAME_AGE));
    for (let atom = 0; atom < shorter; atom++) {
      const lag = times[atom];
      const mass = masses[atom];
      const latest = Math.max(to - lag, from);
      const cdf = defect.cdf(latest);
      passage.failed += mass * (cdf - cdfFrom);
      passage.downtime += mass * ((latest - from) * (1 - cdfFrom) - (defect.restrictedMean(latest) - meanFrom));
      if (rate === 0) continue;
      const reach = discountedSpan(lag, rate);
      passage.residual += mass * (defect.residual(latest) - (1 - rate * reach) * residualTo - (1 - cdfTo) * reach);
    }
    passage.defective = cdfTo - cdfFrom - passage.failed;
    passage.defectiveTime = span * (1 - cdfFrom) - (defect.restrictedMean(to) - meanFrom) - passage.downtime;
    if (rate > 0) {
      // Delays longer than the stretch differ only in what is left of them after it.
      const longer = delay.law.survival(span);
      const sound = defect.residual(from) - Math.exp(-rate * span) * residualTo;
      const [reach, left] = [discountedSpan(span, rate), delay.residual(span)];
      const arisen = 1 - cdfFrom - (1 - rate * reach) * (1 - cdfTo) - rate * sound;
      passage.residual += longer * (sound - (1 - cdfTo) * reach) + left * arisen;
    }
    return passage;
  };
}
