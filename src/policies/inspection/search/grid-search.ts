import { sortedDistinct } from "../../../numerics/sorted.js";
import { ALIGNED_INSPECTIONS, AllowedTimes } from "../../delay-time/allowed-times.js";
import { ModelAges } from "../../delay-time/model-ages.js";
import type { Search } from "../../policy.js";
import type { InspectionCycles } from "../cycle.js";

/** Between intervals that are tried, in log time: the widest gap, the least, and how many span a long range. */
const GAP = { widest: 0.2, least: 0.006, count: 80 };
/** Finding the local minima among the candidates takes the square of their number. */
const MOST_RANKED = 1500;
/** Counts of inspections with a basin each; local searches to start; and how many of those may be one idea. */
const STARTS = { smooth: { ownBasins: 5, most: 8, alike: 3 }, jagged: { ownBasins: 16, most: 12, alike: 5 } };
/** Intervals that line an inspection up with an observed defect are tried until they have read this many defects. */
const LINED_UP_READINGS = 50_000;
/** Every count of inspections up to this one is tried. */
export const FEW_INSPECTIONS = 8;
/** To finite differences, a peak narrower than this is a step. */
const ABRUPT_SPREAD = 0.005;
const MARGIN = { smooth: 0.025, jagged: 0.1 }; // A grid errs more on a jagged cost rate.

/** A decision found by the grid search, with its rough cost rate. */
export interface Candidate<P> {
  plan: P;
  rate: number;
  /** The place of its interval among those tried. */
  place: number;
}

/** The intervals, counts and ages that a global search tries before it refines the best. */
export class GridSearch {
  readonly modelAges: ModelAges;
  readonly allowed: AllowedTimes;
  /** Whether the cost rate has steps or kinks. */
  readonly jagged: boolean;
  /** How much dearer than the best a candidate may look, and still be the best. */
  readonly margin: number;
  /** No search goes below this time, which only matters when inspecting or replacing is free. */
  readonly shortest: number;

  constructor(
    readonly cycles: InspectionCycles,
    { step }: Search,
  ) {
    const { part, costs } = cycles;
    const stages = { defect: part.defect.law, delay: part.delay };
    const leastCost = Math.min(...Object.values(costs).filter((cost) => cost > 0));
    this.modelAges = new ModelAges(stages, (0.3 * leastCost) / costs.failure);
    this.allowed = new AllowedTimes(stages, step);
    const abrupt =
      stages.defect.atoms || stages.delay?.atoms || this.modelAges.peaks.some(({ spread }) => spread < ABRUPT_SPREAD);
    this.jagged = step !== undefined || Boolean(abrupt);
    this.margin = this.jagged ? MARGIN.jagged : MARGIN.smooth;
    const typical = Math.min(...this.modelAges.peaks.map(({ age }) => age || this.modelAges.lastFailure));
    this.shortest = Math.min(1e-7 * typical, (this.modelAges.lifeAges[0] ?? 0) / 100);
  }

  /** Below this interval, dropping every other inspection saves more than the failures that it lets through. */
  shortestUseful(): number {
    const { part, costs } = this.cycles;
    const price = Math.max(costs.inspection, 1e-9 * costs.failure);
    const worthwhile = this.modelAges.defectAges.filter((age) => costs.failure * part.defect.cdf(age) > price);
    const defectRate = Math.max(...worthwhile.map((age) => part.defect.cdf(age) / part.defect.restrictedMean(age)));
    let interval = this.modelAges.lastDefect / 2;
    // The share of defects that fail before an inspection comes, when these are twice as far apart.
    const missed = (): number => 1 - (part.delay?.restrictedMean(2 * interval) ?? 0) / (2 * interval);
    const pays = (): boolean => 2 * costs.failure * defectRate * interval * missed() > price;
    while (interval > this.shortest && pays()) interval /= 1.3;
    // Inspections that miss must come more often to catch as much.
    return Math.min(interval, worthwhile[0] ?? Infinity) * (this.cycles.detection ?? 1);
  }

  /** Intervals from `least` to `most`, closer together where an inspection could land on a sharp peak of defects. */
  intervals(least: number, most: number, mostInspections: number): number[] {
    const { modelAges, allowed, cycles } = this;
    const top = Math.min(most, modelAges.lastFailure);
    const intervals = [top, cycles.part.delay?.horizon ?? top];
    const widest = Math.max(GAP.widest, Math.log(top / least) / GAP.count);
    for (let interval = Math.max(least, this.shortest); interval > 0 && interval < top;) {
      intervals.push(interval);
      const sharp = modelAges.peaks.filter(
        ({ age, spread }) => interval > 0.8 * age * spread && interval < age * (1 + 4 * spread),
      );
      const gaps = sharp.map(({ age, spread }) => Math.max(Math.min(0.6 * spread, interval / age / 3), GAP.least));
      interval *= Math.exp(Math.min(widest, ...gaps));
    }
    intervals.push(...this.linedUp(least, mostInspections));
    if (allowed.step !== undefined) intervals.push(...intervals.map((interval) => interval + allowed.step!));
    const legal = intervals.map((interval) => allowed.interval(interval, mostInspections, most));
    return [...sortedDistinct(legal.filter((interval) => interval > 0 && interval < Infinity))];
  }

  private linedUp(least: number, mostInspections: number): number[] {
    const defects = this.cycles.part.defect.law.atoms?.times ?? [];
    const intervals: number[] = [];
    for (let inspection = 1; inspection <= Math.min(mostInspections, ALIGNED_INSPECTIONS); inspection++) {
      for (const age of defects) if (age >= least * inspection) intervals.push(age / inspection);
    }
    const stride = Math.ceil((intervals.length * defects.length) / LINED_UP_READINGS);
    return intervals.filter((_, index) => index % stride === 0);
  }

  /** Rising counts of inspections from 1 to `most`: the first few, and those that end near one of the `ages`. */
  counts(interval: number, ages: number[], most: number): number[] {
    const last = Math.min(most, Math.ceil(ages[ages.length - 1] / interval));
    const counts: number[] = [];
    for (let count = 1; count <= Math.min(last, FEW_INSPECTIONS); count++) counts.push(count);
    for (const age of ages) {
      const below = Math.min(Math.floor(age / interval), last);
      const above = Math.min(below + 1, last);
      if (below > (counts.at(-1) ?? 0)) counts.push(below);
      if (above > (counts.at(-1) ?? 0) && (above < 4 * FEW_INSPECTIONS || above === last)) counts.push(above);
    }
    return counts;
  }

  /** The cheapest candidates that have no cheaper one next to them. */
  starts<P extends { delta: number; K: number }>(candidates: Candidate<P>[]): P[] {
    const least = candidates.reduce((rate, candidate) => Math.min(rate, candidate.rate), Infinity);
    const close = candidates.filter(({ rate }) => rate < Infinity && rate <= least * (1 + this.margin));
    const ranked = close.sort((a, b) => a.rate - b.rate).slice(0, MOST_RANKED);
    const { ownBasins, most, alike: mostAlike } = STARTS[this.jagged ? "jagged" : "smooth"];
    const adjacent = ({ plan, place }: Candidate<P>, other: Candidate<P>): boolean => {
      const [K, otherK] = [plan.K, other.plan.K];
      const alike = K === otherK || (Math.min(K, otherK) > ownBasins && Math.abs(Math.log(K / otherK)) < 0.2);
      return alike && Math.abs(place - other.place) <= 1;
    };
    // Many inspections that end with about as many parts left are one idea, whose ripples must not crowd out others.
    const left = ({ delta, K }: P): number => this.cycles.part.sound(K * delta);
    const repeats = (plan: P, other: P): boolean =>
      Math.min(plan.K, other.K) > ownBasins && Math.abs(left(plan) - left(other)) < 0.05;
    const starts: P[] = [];
    for (let rank = 0; rank < ranked.length && starts.length < most; rank++) {
      const { plan } = ranked[rank];
      if (starts.filter((start) => repeats(plan, start)).length >= mostAlike) continue;
      if (ranked.findIndex((other) => adjacent(ranked[rank], other)) === rank) starts.push(plan);
    }
    return starts;
  }
}
