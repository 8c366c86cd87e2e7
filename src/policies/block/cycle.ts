import type { Distribution } from "../../distributions/distribution.js";
import { sortedDistinct } from "../../numerics/sorted.js";
import { bestAge, type TruncatedCycle } from "../search/best-age.js";
import { allLivesZero, meanLife, requireKnown } from "../search/horizon.js";
import { multiple } from "../search/step-grid.js";
import { RenewalFunction } from "./renewal-function.js";

/** A relative saving below this may be an error of the lattice. */
export const LATTICE_NOISE = 1e-7;
/** By Wald's identity a block saves less than one failure, so one of this many mean lives saves under 0.1%. */
const MOST_LIVES = 1000;
/** A kinked or singular density converges slowly, and the search does not wait for its last digits. */
const SEARCH_CELLS = 512;
const SHARP_GAP = 1.1; // The ratio of neighbouring lengths among the echoes of a peak.
const COARSE_STEPS = 24; // With fewer steps in a mean life, each multiple is tried.

/**
 * Block lengths between which the cost is smooth, ending at the longest worth trying. After a sharp peak of failures
 * the replacements fail in peaks of their own, at no landmark of the life, so those stretches are filled in.
 */
export function blockLandmarks(life: Distribution, leastLives: number, step?: number): Float64Array {
  const mean = life.restrictedMean(life.horizon);
  const marks = [...life.landmarks()];
  const longest = Math.min(Math.max(marks[marks.length - 1], leastLives * mean), MOST_LIVES * mean);
  const firstPeak = marks.find((age) => age * life.density(age) > 1) ?? Infinity;
  for (let age = firstPeak; age < Math.min(longest, 30 * firstPeak); age *= SHARP_GAP) marks.push(age);
  const ages = [...marks.filter((age) => age < longest), longest];
  // A coarse grid may miss the first dip and hit a later one.
  if (step !== undefined && step * COARSE_STEPS > mean) {
    for (let count = 1; count <= COARSE_STEPS; count++) ages.push(multiple(count, step));
  }
  return sortedDistinct(ages.map((age) => Math.min(age, life.horizon)));
}

/** Replacement at T, 2T, 3T, … whatever the part's age, and by a new part at each failure in between. */
export class BlockCycle {
  readonly renewal: RenewalFunction;

  constructor(
    private readonly life: Distribution,
    private readonly planned: number,
    private readonly failure: number,
  ) {
    if (life.survival(0) === 0) throw allLivesZero();
    this.renewal = new RenewalFunction(life);
  }

  criteria(T: number): { costRate: number; mtbf: number } {
    requireKnown(T, this.life.horizon);
    const mtbf = T === Infinity ? meanLife(this.life) : T / this.renewal.at(T).count;
    return { costRate: this.planned / T + this.failure / mtbf, mtbf };
  }

  best(step?: number, starts?: number[]): number {
    const { life, planned, failure } = this;
    if (planned >= failure) return Infinity;
    const limit = life.horizon < Infinity ? Infinity : (failure / meanLife(life)) * (1 - LATTICE_NOISE);
    let toBeat = limit;
    const cycle = (T: number): TruncatedCycle => {
      const { count, density } = this.renewal.at(T, (rough, error, cells) => {
        const cannotWin = planned + failure * (rough - 4 * error) > toBeat * T;
        return cannotWin || (cells >= SEARCH_CELLS && error < 1e-4 * rough);
      });
      if (step === undefined) toBeat = Math.min(toBeat, (1.01 * (planned + failure * count)) / T);
      return { spent: planned + failure * count, length: T, marginal: failure * density };
    };
    const landmarks = life.atoms?.times ?? blockLandmarks(life, 0, step);
    const horizon = life.atoms ? life.horizon : landmarks[landmarks.length - 1];
    return bestAge({ cycle, landmarks, stepped: life.atoms !== undefined, horizon, limit }, step, starts);
  }
}
