import erfcx from "@stdlib/math-base-special-erfcx";
import cdf from "@stdlib/stats-base-dists-normal-cdf";
import quantile from "@stdlib/stats-base-dists-normal-quantile";

const LOG_ROOT_TWO_PI = Math.log(2 * Math.PI) / 2;

export function normalCdf(z: number): number {
  return cdf(z, 0, 1);
}

export function normalQuantile(probability: number): number {
  return quantile(probability, 0, 1);
}

export function normalLogDensity(z: number): number {
  return -(z * z) / 2 - LOG_ROOT_TWO_PI;
}

/** log P(Z > z), accurate far into both tails. */
export function normalLogSurvival(z: number): number {
  if (z < 0) return Math.log1p(-normalCdf(z));
  return z < 20 ? Math.log(normalCdf(-z)) : Math.log(erfcx(z / Math.SQRT2) / 2) - (z * z) / 2;
}
