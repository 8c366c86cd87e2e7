import { integrate } from "./quadrature.js";
import { countAtMost, sortedDistinct } from "./sorted.js";

/** ∫ f from 0 to a finite age, where `f` is smooth between the `breaks`. Whole stretches are integrated only once. */
export function runningIntegral(f: (age: number) => number, breaks: Iterable<number>): (age: number) => number {
  const starts = sortedDistinct([0, ...breaks]);
  const totals = [0];
  return (age) => {
    if (age <= 0) return 0;
    const stretch = countAtMost(starts, age) - 1;
    for (let next = totals.length; next <= stretch; next++) {
      totals.push(totals[next - 1] + integrate(f, starts[next - 1], starts[next], []));
    }
    return totals[stretch] + integrate(f, starts[stretch], age, []);
  };
}
