import type { Decision, Search } from "../policy.js";

/** What a search is told besides its own settings. */
export type Hints = Pick<Search, "near" | "rivals" | "onRival">;

/** A model that was searched in full. A loss is what the search makes least. */
export interface PilotCase {
  /** The best decision, and any other local optima that the search met. */
  optima: Decision[];
  loss: number;
  /** The loss that a search with these hints reaches; Infinity when it finds nothing. */
  lossWith(hints: Hints): number;
}

/** A search that ends this much higher, relatively, has ended in another basin. */
const MISS = 3e-6;
/** Each case is checked without its own optimum among the rivals, so the odd miss is one that they now cover. */
const MOST_MISSES = 0.1;
/**
 * On a step curve no search is sure of the last digits, so the mean shortfall is judged instead, in standard deviations
 * of the loss. The Monte Carlo error of a 5% limit from 1,000 resamples is 0.067 of one.
 */
const MOST_SHORTFALL = 0.05;

function mean(values: number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/**
 * Hints for searching more models like these, if they reach the optima that the full searches did. Otherwise none, so
 * that every search is a full one.
 */
export function hintsFrom(near: Decision, cases: PilotCase[], isStepCurve: boolean): Hints {
  const without = (left?: PilotCase): Hints => ({
    near,
    rivals: cases.flatMap((each) => (each === left ? [] : each.optima)),
  });
  const shortfalls = cases.map((each) => each.lossWith(without(each)) - each.loss);
  const misses = shortfalls.filter((shortfall, index) => !(shortfall <= MISS * cases[index].loss)).length;
  const centre = mean(cases.map(({ loss }) => loss));
  const deviation = Math.sqrt(mean(cases.map(({ loss }) => (loss - centre) ** 2)));
  const holds = misses <= MOST_MISSES * cases.length || (isStepCurve && mean(shortfalls) <= MOST_SHORTFALL * deviation);
  return cases.length > 0 && holds ? without() : {};
}

/** Where a search may start in place of its global scan; none unless the caller gave rivals. */
export function startsOf({ near, rivals }: Search): Decision[] {
  return rivals ? [...(near ? [near] : []), ...rivals] : [];
}
