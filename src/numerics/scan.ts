import { minimizeScalar } from "./minimize-scalar.js";

/** The places in a scan that are no higher than their neighbours, the lowest first. Of a level run, only the first. */
export function dipsOf<Value>(values: Value[], order: (first: Value, second: Value) => number): number[] {
  const isDip = (index: number): boolean =>
    (index === 0 || order(values[index], values[index - 1]) < 0) &&
    (index === values.length - 1 || order(values[index], values[index + 1]) <= 0);
  return [...values.keys()].filter(isDip).sort((a, b) => order(values[a], values[b]));
}

const MOST_PARABOLAS = 20; // A smooth dip takes two or three.

/** The bottom of a dip, given a point no higher than its two neighbours, by parabolas until one moves it less than `tolerance`. */
export function refineBracket(
  f: (x: number) => number,
  low: number,
  best: number,
  high: number,
  tolerance: number,
): number {
  let [fLow, fBest, fHigh] = [f(low), f(best), f(high)];
  for (let round = 0; round < MOST_PARABOLAS; round++) {
    const [left, right] = [(best - low) * (fHigh - fBest), (high - best) * (fLow - fBest)];
    const move = ((high - best) * right - (best - low) * left) / (2 * (left + right));
    if (Number.isNaN(move) || (round > 0 && Math.abs(move) < tolerance)) break;
    // A move that is too short to learn from would leave both ends of the bracket where they are.
    const trial = best + (move < 0 ? Math.min(move, -tolerance) : Math.max(move, tolerance));
    const fTrial = f(trial);
    if (fTrial < fBest) {
      if (trial < best) [high, fHigh] = [best, fBest];
      else [low, fLow] = [best, fBest];
      [best, fBest] = [trial, fTrial];
    } else if (trial < best) [low, fLow] = [trial, fTrial];
    else [high, fHigh] = [trial, fTrial];
  }
  return best;
}

/** A dip of a scan is refined when it comes this near the best: refining seldom gains more. */
const RIVAL = 1.05;

/** Scan, then refine: the bottoms of the dips of a positive `f`, given its `values` at rising positive `points`. */
export function refinedDips(
  f: (x: number) => number,
  points: number[],
  values: number[],
  tolerance: (to: number) => number,
  rival: number = RIVAL,
): number[] {
  const dips = dipsOf(values, (first, second) => first - second || 0);
  return dips
    .filter((index) => values[index] < Infinity && values[index] <= rival * values[dips[0]])
    .map((index) => {
      const [from, to] = [points[index - 1] ?? points[index], points[index + 1] ?? points[index]];
      return from * Math.exp(minimizeScalar((x) => f(from * Math.exp(x)), 0, Math.log(to / from), tolerance(to)).at);
    });
}
