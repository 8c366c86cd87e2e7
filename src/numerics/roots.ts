/**
 * Brent's method: a zero of `f` between two points where its signs differ.
 * @example findRoot((x) => x * x - 2, 0, 2) // 1.41421356…
 */
export function findRoot(f: (x: number) => number, from: number, to: number, tolerance: number = 0): number {
  let [previous, best] = [from, to];
  let [fPrevious, fBest] = [f(from), f(to)];
  if (!(Math.sign(fPrevious) * Math.sign(fBest) <= 0)) throw new RangeError(`No sign change from ${from} to ${to}`);
  let [opposite, fOpposite] = [previous, fPrevious];
  let step = best - previous;
  let earlierStep = step;
  for (let iteration = 0; iteration < 300; iteration++) {
    if (fBest > 0 === fOpposite > 0) {
      [opposite, fOpposite] = [previous, fPrevious];
      step = earlierStep = best - previous;
    }
    if (Math.abs(fOpposite) < Math.abs(fBest)) {
      [previous, best, opposite] = [best, opposite, best];
      [fPrevious, fBest, fOpposite] = [fBest, fOpposite, fBest];
    }
    const least = 2 * Number.EPSILON * Math.abs(best) + tolerance / 2;
    const half = (opposite - best) / 2;
    if (Math.abs(half) <= least || fBest === 0) break;
    let guess = ((previous - best) * fBest) / (fBest - fPrevious);
    if (previous !== opposite) {
      guess =
        (guess * fOpposite) / (fOpposite - fPrevious) +
        ((opposite - best) * fBest * fPrevious) / ((fOpposite - fBest) * (fOpposite - fPrevious));
    }
    const trusted = guess / half > 0 && guess / half < 1.5 && Math.abs(guess) < Math.abs(earlierStep) / 2;
    earlierStep = trusted ? step : half;
    step = trusted ? guess : half;
    [previous, fPrevious] = [best, fBest];
    best += Math.abs(step) > least ? step : Math.sign(half) * least;
    fBest = f(best);
  }
  return best;
}
