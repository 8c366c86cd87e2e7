import { SAME_AGE } from "../../distributions/empirical.js";
import { dipsOf } from "../../numerics/scan.js";
import { sortedDistinct } from "../../numerics/sorted.js";
import { AllowedTimes } from "../delay-time/allowed-times.js";
import { ModelAges } from "../delay-time/model-ages.js";
import { TIE } from "../inspection/search/local-search.js";
import type { Criteria, Search } from "../policy.js";
import { unmetAvailability } from "../search/unmet-availability.js";
import type { VisitCycles } from "./cycle.js";

interface VisitCandidate extends Required<Criteria> {
  K: number;
  M: number;
  /** How far the availability falls below the least allowed. */
  shortfall: number;
}

/** A range of counts this short is tried in full. */
const SHORT_RANGE = 48;
const DIPS_REFINED = 3; // A weak group, a strong one, and one to spare.

/** The best trial over whole numbers: the rising `counts` are tried, then the gaps beside the lowest dips are halved. */
function bestCount(
  counts: number[],
  attempt: (count: number) => VisitCandidate,
  order: (a: VisitCandidate, b: VisitCandidate) => number,
): VisitCandidate {
  const candidates = counts.map(attempt);
  const dips = dipsOf(candidates, order).slice(0, DIPS_REFINED);
  const refined = dips.map((index) => {
    let [best, at] = [candidates[index], counts[index]];
    let [low, high] = [counts[index - 1] ?? at, counts[index + 1] ?? at];
    while (at - low > 1 || high - at > 1) {
      const upward = high - at > at - low;
      const count = Math.round((at + (upward ? high : low)) / 2);
      const candidate = attempt(count);
      if (order(candidate, best) < 0) {
        [low, high] = upward ? [at, high] : [low, at];
        [best, at] = [candidate, count];
      } else [low, high] = upward ? [low, count] : [count, high];
    }
    return best;
  });
  return refined.sort(order)[0] ?? candidates[0];
}

/** Counts from `least` to `most` to try first: all of a short range, or the first few and those at the given ages. */
function countsToTry(least: number, most: number, landmarks: number[], firstFew: number): number[] {
  const run = most - least <= SHORT_RANGE ? most - least + 1 : firstFew;
  const counts = Array.from({ length: run }, (_, offset) => least + offset);
  for (const count of [...landmarks.filter((landmark) => landmark < most), most]) {
    for (let offset = 2 * (counts.at(-1)! - least); offset > 0 && least + offset < count; offset *= 2)
      counts.push(least + offset);
    if (count > counts.at(-1)!) counts.push(count);
  }
  return counts;
}

function countsAround(count: number, least: number, most: number): number[] {
  const around = [Math.floor(0.9 * count) - 1, count, Math.ceil(1.1 * count) + 1];
  return [...sortedDistinct([least, ...around.map((near) => Math.min(Math.max(near, least), most))])];
}

function ranking({ objective }: Search): (first: VisitCandidate, second: VisitCandidate) => number {
  return (first, second) => {
    if (first.shortfall !== second.shortfall) return first.shortfall < second.shortfall ? -1 : 1;
    const gain = first.availability - second.availability;
    if (objective === "availability" && Math.abs(gain) > 1e-13) return -gain;
    return first.costRate - second.costRate || 0;
  };
}

/**
 * Ties go to no inspections, then to no replacement. `ages` limits the age at replacement, and a `guide` from a similar
 * model narrows the counts tried first.
 */
function bestCandidate(
  cycles: VisitCycles,
  search: Search,
  ages?: AllowedTimes,
  guide?: VisitCandidate,
): VisitCandidate {
  const { part, interval } = cycles;
  const { fix = {}, minAvailability = 0 } = search;
  const grid = new ModelAges({ defect: part.defect.law, delay: part.delay }, 1e-3);
  const visitsTo = (age: number): number => Math.min(Math.floor((age / interval) * (1 + SAME_AGE)), 1e10);
  const landmarks = grid.lifeAges.map(visitsTo);
  const order = ranking(search);
  const attempt = (K: number, M: number): VisitCandidate => {
    const criteria = cycles.criteria(K, M);
    const shortfall = criteria.costRate < Infinity ? Math.max(minAvailability - criteria.availability, 0) : Infinity;
    return { K, M, shortfall, ...criteria };
  };
  const orSimpler = (best: VisitCandidate, simpler: VisitCandidate): VisitCandidate =>
    order({ ...simpler, costRate: simpler.costRate * (1 - TIE) }, best) <= 0 ? simpler : best;

  const bestWith = (K: number): VisitCandidate => {
    if (fix.M !== undefined || K === Infinity) return attempt(K, fix.M ?? Infinity);
    const known = visitsTo(part.knownUntil(K * interval));
    const most = Math.max(K + 1, Math.min(known, visitsTo(grid.lastFailure) + 2));
    const allowed = (M: number): number =>
      ages
        ? Math.round(ages.replacementAge(M * interval, K * interval, (K + 1) * interval, most * interval) / interval)
        : M;
    const best = bestCount(
      guide ? countsAround(guide.M, K + 1, most) : countsToTry(K + 1, most, landmarks, 5),
      (M) => attempt(K, allowed(M)),
      order,
    );
    return orSimpler(best, attempt(K, Infinity));
  };

  let best: VisitCandidate;
  if (fix.K === undefined) {
    const most = Math.min((fix.M ?? Infinity) - 1, visitsTo(grid.lastDefect) + 2);
    best = bestCount(
      guide ? countsAround(guide.K, 0, most) : countsToTry(0, most, grid.defectAges.map(visitsTo), 12),
      bestWith,
      order,
    );
    if ((fix.M ?? Infinity) === Infinity) best = orSimpler(best, bestWith(Infinity));
    best = orSimpler(best, bestWith(0));
  } else best = bestWith(fix.K);
  return best;
}

/** The best number of inspections and replacement visit. `pooled` is a quicker copy of the model, to search first. */
export function bestVisits(cycles: VisitCycles, search: Search, pooled?: VisitCycles): { K: number; M: number } {
  const { fix = {}, minAvailability } = search;
  const among = (ages?: AllowedTimes): VisitCandidate =>
    bestCandidate(cycles, search, ages, pooled && bestCandidate(pooled, search));
  const ages = new AllowedTimes({ defect: cycles.part.defect.law, delay: cycles.part.delay }, cycles.interval);
  // Frequent visits could creep up on an observed failure, which is allowed only when availability leaves no choice.
  let best = ages.stepped && search.objective !== "availability" ? among(ages) : undefined;
  if (!best || best.shortfall > 0) best = among();
  if (best.shortfall === Infinity) throw cycles.part.refusal("--visit-interval");
  if (best.shortfall > 0) {
    const held = Object.keys(fix).length > 0 ? " with the variables that --fix holds" : "";
    throw unmetAvailability(minAvailability!, best.availability, `at K=${best.K}, M=${best.M}${held}`);
  }
  return { K: best.K, M: best.M };
}
