/** The step of the finite differences. Variables must be scaled so that a change of 1 is a large one. */
const PROBE = 1e-4;
const LONGEST_STEP = 0.4; // A longer step may jump into another basin.
/** A second difference below this share of the value is rounding error. */
const FLAT = 1e-7;
const ON_BOUND = 1e-12; // Less room than this is rounding error.

export interface BoxMinimum {
  at: number[];
  value: number;
}

type BoxFunction = (point: number[]) => number;

/** The gradient at `point` and the Hessian near it, from values inside the box. */
function derivatives(
  f: BoxFunction,
  { at, value }: BoxMinimum,
  lower: number[],
  upper: number[],
): { gradient: number[]; hessian: number[][] } {
  const centre = at.map((x, i) => Math.min(Math.max(x, lower[i] + PROBE), upper[i] - PROBE));
  const middle = centre.every((x, i) => x === at[i]) ? value : f(centre);
  const moved = (by: number, i: number, j: number): number =>
    f(centre.map((x, k) => (k === i || k === j ? x + by : x)));
  const ahead = at.map((_, i) => moved(PROBE, i, i));
  const behind = at.map((_, i) => moved(-PROBE, i, i));
  const hessian = at.map(() => at.map(() => 0));
  for (let i = 0; i < at.length; i++) {
    hessian[i][i] = (ahead[i] - 2 * middle + behind[i]) / PROBE ** 2;
    for (let j = 0; j < i; j++) {
      hessian[i][j] = hessian[j][i] = (moved(PROBE, i, j) - ahead[i] - ahead[j] + middle) / PROBE ** 2;
    }
  }
  const gradient = hessian.map((row, i) =>
    row.reduce((slope, curvature, j) => slope + curvature * (at[j] - centre[j]), (ahead[i] - behind[i]) / (2 * PROBE)),
  );
  return { gradient, hessian };
}

/** Newton's step in the `free` variables. Pivots are raised as far as it takes to make it go downhill, and not far. */
function newtonStep(gradient: number[], hessian: number[][], free: number[], flat: number): number[] {
  const rows = free.map((i) => [...free.map((j) => hessian[i][j]), -gradient[i]]);
  const size = free.length;
  rows.forEach((row, i) => {
    row[i] = Math.max(Math.abs(row[i]), Math.abs(row[size]) / LONGEST_STEP, flat);
    for (const below of rows.slice(i + 1)) {
      const factor = below[i] / row[i];
      for (let j = i; j <= size; j++) below[j] -= factor * row[j];
    }
  });
  const step = gradient.map(() => 0);
  for (let i = size - 1; i >= 0; i--) {
    let rest = rows[i][size];
    for (let j = i + 1; j < size; j++) rest -= rows[i][j] * step[free[j]];
    step[free[i]] = rest / rows[i][i];
  }
  return step;
}

/** Newton's step, except that a variable which would cross a bound stops on it and the others make the best of that. */
function boundedStep(
  gradient: number[],
  hessian: number[][],
  room: (variable: number, direction: number) => number,
  flat: number,
): number[] {
  const pinned = gradient.map(() => 0);
  let free = [...gradient.keys()].filter((i) => Math.abs(room(i, -gradient[i])) > ON_BOUND);
  for (;;) {
    const slopes = hessian.map((row, i) =>
      row.reduce((slope, curvature, j) => slope + curvature * pinned[j], gradient[i]),
    );
    const step = newtonStep(slopes, hessian, free, flat);
    const crossing = free.find((i) => Math.abs(step[i]) > Math.abs(room(i, step[i])));
    if (crossing === undefined) return step.map((change, i) => change + pinned[i]);
    pinned[crossing] = room(crossing, step[crossing]);
    free = free.filter((i) => i !== crossing);
  }
}

/**
 * A local minimum of a smooth function of a few bounded variables, by Newton's method on finite differences. It stops
 * after a step shorter than `tolerance`, or when no step helps, and is never worse than the start. It gives up once
 * it is converging on a value above `rival`.
 */
export function minimizeInBox(
  f: BoxFunction,
  start: number[],
  lower: number[],
  upper: number[],
  tolerance: number,
  rival: number = Infinity,
): BoxMinimum {
  let best = { at: start, value: f(start) };
  for (let iteration = 0; iteration < 40 && best.value < Infinity; iteration++) {
    const { at, value } = best;
    const { gradient, hessian } = derivatives(f, best, lower, upper);
    const room = (i: number, direction: number): number => (direction < 0 ? lower[i] : upper[i]) - at[i];
    const step = boundedStep(gradient, hessian, room, FLAT * Math.abs(value));
    const length = Math.max(0, ...step.map(Math.abs));
    if (!(length > 0 && length < Infinity)) break;
    let share = Math.min(1, (2 * LONGEST_STEP) / length);
    do {
      const trial = at.map((x, i) => Math.min(Math.max(x + share * step[i], lower[i]), upper[i]));
      const trialValue = f(trial);
      if (trialValue < value) best = { at: trial, value: trialValue };
      share /= 3;
    } while (best.at === at && share * length > tolerance / 10);
    if (length < tolerance || value - best.value <= 1e-9 * tolerance * Math.abs(value)) break;
    if (length < LONGEST_STEP / 2 && best.value - 2 * (value - best.value) > rival) break;
  }
  return best;
}
