const GOLDEN = (3 - Math.sqrt(5)) / 2;

export interface ScalarMinimum {
  at: number;
  value: number;
  converged: boolean;
}

/** Brent's method: a local minimum of `f` inside (`from`, `to`), located to within `tolerance`. */
export function minimizeScalar(f: (x: number) => number, from: number, to: number, tolerance: number): ScalarMinimum {
  let [low, high] = [from, to];
  let best = low + GOLDEN * (high - low);
  let fBest = f(best);
  let [second, fSecond, third, fThird] = [best, fBest, best, fBest];
  let [step, earlierStep] = [0, 0];
  for (let iteration = 0; iteration < 200; iteration++) {
    const middle = (low + high) / 2;
    const least = tolerance + 4 * Number.EPSILON * Math.abs(best);
    if (Math.abs(best - middle) <= 2 * least - (high - low) / 2) return { at: best, value: fBest, converged: true };
    const near = (best - second) * (fBest - fThird);
    const far = (best - third) * (fBest - fSecond);
    const vertex = ((best - third) * far - (best - second) * near) / (2 * (near - far));
    if (Math.abs(vertex) < Math.abs(earlierStep) / 2 && best + vertex > low && best + vertex < high) {
      const atEdge = Math.min(best + vertex - low, high - best - vertex) < 2 * least;
      [earlierStep, step] = [step, atEdge ? (best < middle ? least : -least) : vertex];
    } else {
      earlierStep = best < middle ? high - best : low - best;
      step = GOLDEN * earlierStep;
    }
    const trial = best + (Math.abs(step) >= least ? step : step < 0 ? -least : least);
    const fTrial = f(trial);
    if (fTrial <= fBest) {
      if (trial < best) high = best;
      else low = best;
      [third, fThird, second, fSecond, best, fBest] = [second, fSecond, best, fBest, trial, fTrial];
      continue;
    }
    if (trial < best) low = trial;
    else high = trial;
    if (fTrial <= fSecond || second === best) [third, fThird, second, fSecond] = [second, fSecond, trial, fTrial];
    else if (fTrial <= fThird || third === best || third === second) [third, fThird] = [trial, fTrial];
  }
  return { at: best, value: fBest, converged: false };
}
