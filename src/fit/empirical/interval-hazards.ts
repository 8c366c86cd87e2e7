import { EstimationError } from "../../core/errors.js";

/** The likelihood of interval-censored lives in the rises λ of −log survival at some atoms. It is concave in them. */
export interface IntervalProblem {
  /** For each atom, the units known to have lived through it. All are positive. */
  survivors: Float64Array;
  /** `count` units failed at one of the atoms from `first` up to, and not including, `past`. */
  spans: { first: number; past: number; count: number }[];
}

const MOST_ITERATIONS = 5000; // Far more than a problem that converges needs.
const TOLERANCE = 1e-9; // Of each slope, relative to the units behind it.

function runningSums(rises: Float64Array): Float64Array {
  const sums = new Float64Array(rises.length + 1);
  for (let atom = 0; atom < rises.length; atom++) sums[atom + 1] = sums[atom] + rises[atom];
  return sums;
}

function logLikelihood({ survivors, spans }: IntervalProblem, rises: Float64Array): number {
  const sums = runningSums(rises);
  let value = 0;
  for (const { first, past, count } of spans) value += count * Math.log(-Math.expm1(sums[first] - sums[past]));
  for (let atom = 0; atom < rises.length; atom++) value -= survivors[atom] * rises[atom];
  return value;
}

/** For each atom, the sum over the spans that hold it of count × weigh(the span's total rise). */
function overSpans({ spans }: IntervalProblem, rises: Float64Array, weigh: (rise: number) => number): Float64Array {
  const sums = runningSums(rises);
  const changes = new Float64Array(sums.length);
  for (const { first, past, count } of spans) {
    const weight = count * weigh(sums[past] - sums[first]);
    changes[first] += weight;
    changes[past] -= weight;
  }
  return runningSums(changes).subarray(1, sums.length);
}

/** The rising, non-negative sequence nearest to `targets`, by pooling adjacent violators; returned as its rises. */
function isotonicRises(targets: Float64Array, weights: Float64Array): Float64Array {
  const blocks: { start: number; level: number; weight: number }[] = [];
  targets.forEach((target, start) => {
    let block = { start, level: target, weight: weights[start] };
    for (let last = blocks.at(-1); last && last.level >= block.level; last = blocks.at(-1)) {
      const weight = last.weight + block.weight;
      block = { start: last.start, level: (last.level * last.weight + block.level * block.weight) / weight, weight };
      blocks.pop();
    }
    blocks.push(block);
  });
  const rises = new Float64Array(targets.length);
  let reached = 0;
  for (const { start, level } of blocks) reached += rises[start] = Math.max(level - reached, 0);
  return rises;
}

/** One step of the iterative convex minorant: diagonal Newton in the running sums, kept rising. */
function minorantStep(problem: IntervalProblem, rises: Float64Array, slopes: Float64Array): Float64Array {
  const sums = runningSums(rises);
  const bends = new Float64Array(sums.length);
  for (const { first, past, count } of problem.spans) {
    const odds = 1 / Math.expm1(sums[past] - sums[first]);
    bends[first] += count * odds * (1 + odds);
    bends[past] += count * odds * (1 + odds);
  }
  const weights = rises.map((_, atom) => Math.max(bends[atom + 1], 1e-3 * problem.survivors[atom]));
  const targets = rises.map((_, atom) => sums[atom + 1] + (slopes[atom] - (slopes[atom + 1] ?? 0)) / weights[atom]);
  const proposal = isotonicRises(targets, weights);
  const value = logLikelihood(problem, rises);
  for (let share = 1; share > 1e-3; share /= 2) {
    const trial = rises.map((rise, atom) => rise + share * (proposal[atom] - rise));
    if (logLikelihood(problem, trial) >= value - 1e-14 * Math.abs(value)) return trial;
  }
  return rises;
}

/**
 * The maximum, by turns of EM and the convex minorant (Wellner and Zhan 1997): EM alone takes thousands of steps and
 * never brings an atom to 0. It stops on the Kuhn–Tucker conditions, which here prove the maximum.
 */
export function maximizeRises(problem: IntervalProblem): Float64Array {
  const { survivors } = problem;
  let rises: Float64Array = survivors.map(() => 1 / survivors.length);
  const failing = overSpans(problem, rises, () => 1);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const expected = overSpans(problem, rises, (rise) => -1 / Math.expm1(-rise));
    rises = rises.map((rise, atom) => (rise * Math.max(expected[atom], 0)) / (survivors[atom] + failing[atom]));
    const slopes = overSpans(problem, rises, (rise) => 1 / Math.expm1(rise)).map((sum, atom) => sum - survivors[atom]);
    const tolerance = iteration < MOST_ITERATIONS / 10 ? TOLERANCE : 1e4 * TOLERANCE;
    const isSettled = (slope: number, atom: number): boolean =>
      (rises[atom] > 1e-13 ? Math.abs(slope) : slope) <= tolerance * (survivors[atom] + failing[atom]);
    if (slopes.every(isSettled)) return rises.map((rise) => (rise > 1e-13 ? rise : 0));
    rises = minorantStep(problem, rises, slopes);
  }
  throw new EstimationError("Turnbull's estimate did not converge on these intervals. Try --model weibull.");
}
