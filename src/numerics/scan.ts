import { minimizeScalar } from "./minimize-scalar.js";

/** The places in a scan that are no higher than their neighbours, the lowest first. Of a level run, only the first. */
export function dipsOf<Value>(values: Value[], order: (first: Value, second: Value) => number): number[] {
  const isDip = (index: number): boolean =>
    (index === 0 || order(values[index], values[index - 1]) < 0) &&
    (index === values.length - 1 || order(values[index], values[index + 1]) <= 0);
  return [...values.keys()].filter(isDip).sort((a, b) => order(values[a], values[b]));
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
