import type { EmpiricalSpec } from "../../distributions/distribution.js";
import { normalQuantile } from "../../numerics/normal.js";

/** Moves an age by a number of kernel standard deviations. */
export type Jitter = (age: number, offset: number) => number;

/** Equally likely offsets that stand for a normal kernel: more of them for more data, so that no ripple shows. */
export function kernelOffsets(failures: number): Float64Array {
  const size = Math.max(16, Math.min(48, Math.ceil(2.5 * failures ** 0.2)));
  const offsets = new Float64Array(size).map((_, index) => normalQuantile((index + 0.5) / size));
  const spread = Math.sqrt(offsets.reduce((sum, offset) => sum + offset * offset, 0) / size);
  return offsets.map((offset) => offset / spread);
}

/** The bandwidth in standard deviations. The optimum depends on the density's slope, hence the seventh root. */
export function bandwidthFor(failures: number): number {
  return failures ** (-1 / 7);
}

export function moments(values: number[], weights: number[]): { mean: number; deviation: number; skew: number } {
  const whole = weights.reduce((sum, weight) => sum + weight, 0);
  const average = (of: (value: number) => number): number =>
    values.reduce((sum, value, index) => sum + weights[index] * of(value), 0) / whole;
  const mean = average((value) => value);
  const deviation = Math.sqrt(average((value) => (value - mean) * (value - mean)));
  return { mean, deviation, skew: average((value) => (value - mean) * (value - mean) * (value - mean)) };
}

/**
 * A kernel that keeps the curve's variance. It works on the power of age that makes the curve symmetric, since one
 * bandwidth for a skewed life would blur the early ages, where the optimum lies.
 */
export function lifeJitter({ times, survival }: EmpiricalSpec, failures: number): Jitter {
  const masses = survival.map((after, atom) => (survival[atom - 1] ?? 1) - after);
  const unit = times[times.length - 1];
  if (!(unit > 0)) return (age) => age;
  const at = (power: number): ReturnType<typeof moments> =>
    moments(
      times.map((age) => (age / unit) ** power),
      masses,
    );
  let [low, high] = [0.05, 1];
  for (let halving = 0; halving < 8; halving++) {
    const middle = (low + high) / 2;
    if (at(middle).skew > 0) high = middle;
    else low = middle;
  }
  const { mean, deviation } = at(high);
  const bandwidth = bandwidthFor(failures);
  const shrink = 1 / Math.hypot(1, bandwidth);
  return (age, offset) =>
    unit * Math.abs(mean + ((age / unit) ** high - mean + bandwidth * deviation * offset) * shrink) ** (1 / high);
}
