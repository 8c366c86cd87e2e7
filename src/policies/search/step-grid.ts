import { SAME_AGE } from "../../distributions/empirical.js";

/** `count` steps, without the last-digit error that would print 3 × 0.1 as 0.30000000000000004. */
export function multiple(count: number, step: number): number {
  return Number((count * step).toPrecision(15));
}

/** The nearest multiples of `step` below and above an age. Without a step, the age itself. */
export function onGrid(age: number, step?: number): number[] {
  if (step === undefined || age === Infinity) return [age];
  const [below, above] = [Math.floor((age / step) * (1 + SAME_AGE)), Math.ceil((age / step) * (1 - SAME_AGE))];
  return below >= above ? [multiple(below, step)] : [multiple(below, step), multiple(above, step)];
}

/**
 * The rising candidates for a replacement age on a step curve: its failure ages. Replacing just before an observed
 * failure only looks cheaper, so a fine grid rounds each of them up. A grid coarser than the failures themselves
 * cannot play that trick, and the multiple before each failure is a candidate too.
 */
export function stepCandidates(failures: ArrayLike<number>, horizon: number, step?: number): ArrayLike<number> {
  if (step === undefined) return failures;
  const coarse = step * failures.length >= failures[failures.length - 1];
  const counts = new Set<number>();
  for (let atom = 0; atom < failures.length; atom++) {
    const above = Math.ceil((failures[atom] / step) * (1 - SAME_AGE));
    if (coarse || above * step > horizon * (1 + SAME_AGE)) counts.add(above - 1);
    counts.add(above);
  }
  return Float64Array.from(counts, (count) => multiple(count, step)).sort();
}
