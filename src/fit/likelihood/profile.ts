import { zeroMatrix } from "../../numerics/matrix.js";
import { type Ascent, type Expansion, maximize, type SmoothFunction } from "../../numerics/newton.js";
import { findRoot } from "../../numerics/roots.js";

/** A smooth function of the coordinates, with its standard error at the maximum. */
export interface ProfiledQuantity {
  of(at: number[]): number;
  /** A cheaper function with the same value and slopes at this point, where there is one. */
  tangentAt?(at: number[]): (near: number[]) => number;
  error: number;
  /** A profile that has not dropped this far from the estimate never will. */
  farthest: number;
}

const STEP = 1e-4; // Central differences then keep about eight digits.
/** How much more firmly the penalty holds the target than the data do. */
const STIFFNESS = 10;
const GROWTH = 1.7; // Small enough that each ascent starts near its answer.
/** Points this far below the maximum are of no interest, and the target may be very slow to compute there. */
const DEEPEST_DROP = 100;

function shifted(at: number[], index: number, step: number): number[] {
  return at.map((value, other) => (other === index ? value + step : value));
}

function gradientOf(of: ProfiledQuantity["of"], at: number[]): number[] {
  return at.map((_, index) => (of(shifted(at, index, STEP)) - of(shifted(at, index, -STEP))) / (2 * STEP));
}

function hessianOf({ of }: ProfiledQuantity, at: number[]): number[][] {
  const step = 10 * STEP;
  const [centre, moved] = [of(at), at.map((_, index) => of(shifted(at, index, step)))];
  const hessian = zeroMatrix(at.length);
  for (let i = 0; i < at.length; i++) {
    for (let j = 0; j <= i; j++) {
      const both = of(shifted(shifted(at, i, step), j, step));
      hessian[i][j] = hessian[j][i] = (both - moved[i] - moved[j] + centre) / step ** 2;
    }
  }
  return hessian;
}

/**
 * The likelihood less a penalty for the target's distance from `aim`. Its maximum is the most likely point for the
 * value that the target has there, and so lies exactly on the profile, for a target that need not be a coordinate.
 */
function drawnTo(
  likelihood: SmoothFunction,
  target: ProfiledQuantity,
  aim: number,
  start: number[],
  floor: number,
): SmoothFunction {
  const stiffness = STIFFNESS / target.error ** 2;
  const bend = hessianOf(target, start);
  const expand = (at: number[]): Expansion => {
    const { value, gradient, information } = likelihood.expand(at);
    if (!(value > floor)) return { value: -Infinity, gradient, information };
    const near = target.tangentAt?.(at) ?? target.of;
    const [miss, slope] = [near(at) - aim, gradientOf(near, at)];
    // The curvature that matters is the one at the end, where the miss is small.
    const lastMiss = Math.sign(miss) * Math.min(Math.abs(miss), (2 * target.error) / STIFFNESS);
    return {
      value: value - (stiffness * miss * miss) / 2,
      gradient: gradient.map((entry, i) => entry - stiffness * miss * slope[i]),
      information: information.map((row, i) =>
        row.map((entry, j) => entry + stiffness * (slope[i] * slope[j] + lastMiss * bend[i][j])),
      ),
    };
  };
  return { expand, noise: likelihood.noise, allows: (at) => likelihood.allows?.(at) ?? true };
}

/**
 * The target's value where the signed root of the likelihood-ratio statistic first reaches `z`, which is negative for
 * the lower end. ±Infinity when the profile does not drop that far before the model degenerates.
 */
export function profileEnd(likelihood: SmoothFunction, best: number[], target: ProfiledQuantity, z: number): number {
  const [top, estimate] = [likelihood.expand(best).value, target.of(best)];
  let inside = { distance: 0, at: best, excess: -Math.abs(z) };
  const reached = new Map<number, number>();
  const visit = (distance: number): Ascent & { excess: number } => {
    const aim = estimate + Math.sign(z) * distance;
    const ascent = maximize(drawnTo(likelihood, target, aim, inside.at, top - DEEPEST_DROP), inside.at, true);
    const value = target.of(ascent.at);
    const drop = top - ascent.value - (STIFFNESS * ((value - aim) / target.error) ** 2) / 2;
    const excess = drop > 0 ? Math.sqrt(2 * Math.min(drop, DEEPEST_DROP)) - Math.abs(z) : -Math.abs(z);
    // Close to the end, the signed root is near enough a straight line to finish the way along it.
    reached.set(
      distance,
      Math.abs(excess) < 0.01 ? value - ((value - estimate) * excess) / (Math.abs(z) + excess) : value,
    );
    if (excess < 0 && ascent.status !== "outside") inside = { distance, at: ascent.at, excess };
    return { ...ascent, excess };
  };
  const first = Math.min(0.6 * Math.abs(z) * target.error, target.farthest / 50);
  for (let distance = first; distance < target.farthest; distance *= GROWTH) {
    const { status, value, excess } = visit(distance);
    if (value === -Infinity || (excess < 0 && status === "outside")) break;
    if (excess < 0) continue;
    const from = inside;
    const excessAt = (between: number): number =>
      between === from.distance ? from.excess : between === distance ? excess : visit(between).excess;
    return reached.get(findRoot(excessAt, from.distance, distance, 1e-4 * first)) ?? estimate;
  }
  return Math.sign(z) * Infinity;
}
