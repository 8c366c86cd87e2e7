import { SAME_AGE } from "../../distributions/empirical.js";
import { gaussRule } from "../../numerics/quadrature.js";
import { countAtMost } from "../../numerics/sorted.js";
import type { StageTable } from "./stage-table.js";

const { nodes, weights } = gaussRule(8);
/** Early defects are lumped together while their chance times their age is below this share of the whole. */
const EARLY_SHARE = 1e-10;

/** The index of the first atom after an age. A new part has passed none, not even one at age 0. */
export function firstAtomAfter(times: Float64Array, age: number): number {
  return age === 0 ? 0 : countAtMost(times, age * (1 + SAME_AGE));
}

/** A rule for integrating over the defects of a stretch: the chance of each, and its lag before the stretch ends. */
export class DefectNodes {
  readonly lags: number[] = [];
  readonly masses: number[] = [];
  count = 0;

  constructor(private readonly defect: StageTable) {}

  /**
   * The integrand must be smooth between the `lagKnots`, of which those before `firstLagKnot` are ignored. A smooth
   * law's defects within the lag `recent` are left out.
   */
  place(from: number, to: number, recent: number, lagKnots: Float64Array, firstLagKnot: number): void {
    this.count = 0;
    const { atoms } = this.defect.law;
    if (!atoms) return this.placeSmooth(from, to, recent, lagKnots, firstLagKnot);
    const { times, masses } = atoms;
    for (let atom = firstAtomAfter(times, from); atom < times.length && times[atom] <= to * (1 + SAME_AGE); atom++) {
      const lag = to - times[atom];
      this.add(lag > to * SAME_AGE ? lag : 0, masses[atom]);
    }
  }

  private add(lag: number, mass: number): void {
    this.lags[this.count] = lag;
    this.masses[this.count++] = mass;
  }

  /** The age below which the density, which may be unbounded, need not be followed. */
  private earlyEnd(to: number): number {
    const { defect } = this;
    return Math.min(to, defect.knots[defect.knotBelow(EARLY_SHARE * to * defect.cdf(to))]);
  }

  private placeSmooth(from: number, to: number, recent: number, lagKnots: Float64Array, firstLagKnot: number): void {
    const { defect } = this;
    const { knots } = defect;
    const start = from < knots[0] ? this.earlyEnd(to) : from;
    if (start > from) this.add(to - (from + start) / 2, defect.law.cdf(start) - defect.law.cdf(from));
    // Age and lag are both carried, since either may be too small to recover from the other.
    let age = Math.min(to - recent, knots[knots.length - 1]);
    let lag = Math.max(recent, to - knots[knots.length - 1]);
    let knot = countAtMost(knots, age) - 1;
    let lagKnot = lag > 0 ? Math.max(firstLagKnot, countAtMost(lagKnots, lag)) : firstLagKnot;
    while (age > start) {
      let nextAge = Math.max(knots[knot], start);
      let nextLag = to - nextAge;
      if (lagKnot < lagKnots.length && lagKnots[lagKnot] < nextLag) {
        nextLag = lagKnots[lagKnot++];
        nextAge = Math.max(to - nextLag, nextAge);
      } else knot--;
      const width = age < lag ? age - nextAge : nextLag - lag;
      for (let node = 0; width > 0 && node < nodes.length; node++) {
        const offset = width * nodes[node];
        this.add(lag + offset, width * weights[node] * defect.density(age - offset));
      }
      age = nextAge;
      lag = nextLag;
    }
  }
}
