import type { Distribution } from "../../distributions/distribution.js";

/** Knots in geometric steps over this many decades. Straight lines between them follow a wear-out law to 1 part in 2,000. */
const [KNOTS, DECADES] = [640, 6];
const LOG_STEP = (DECADES * Math.LN10) / (KNOTS - 1);
/** No life survives a greater cumulative hazard, and a finite one keeps the differences numbers. */
const CERTAIN = 1e300;

/** The hazard that an age has used up. A step curve of lives keeps another estimate under that name. */
export function hazardBy(law: Distribution, age: number, isRepaired: boolean): number {
  return Math.min(law.atoms && !isRepaired ? -Math.log(law.survival(age)) : law.cumulativeHazard(age), CERTAIN);
}

/** A cumulative hazard and its inverse, which draws the rest of a life from any age without a search of the law. */
export class HazardTable {
  private readonly ages = new Float64Array(KNOTS + 1);
  private readonly hazards = new Float64Array(KNOTS + 1);

  constructor(law: Distribution, oldest: number, isRepaired: boolean) {
    for (let knot = 1; knot <= KNOTS; knot++) {
      this.ages[knot] = oldest * Math.exp((knot - KNOTS) * LOG_STEP);
      this.hazards[knot] = Math.max(hazardBy(law, this.ages[knot], isRepaired) || 0, this.hazards[knot - 1]);
    }
  }

  at(age: number): number {
    return age === 0 ? 0 : interpolate(this.ages, this.hazards, Math.min(age, this.ages[KNOTS]));
  }

  /** Infinity past the oldest age. */
  ageAt(hazard: number): number {
    return hazard > this.hazards[KNOTS] ? Infinity : interpolate(this.hazards, this.ages, hazard);
  }
}

function interpolate(from: Float64Array, to: Float64Array, value: number): number {
  let [below, above] = [0, KNOTS];
  while (above - below > 1) {
    const middle = (below + above) >> 1;
    if (from[middle] < value) below = middle;
    else above = middle;
  }
  return to[below] + (to[above] - to[below]) * ((value - from[below]) / (from[above] - from[below]) || 0);
}
