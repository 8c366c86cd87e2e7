import gammainc from "@stdlib/math-base-special-gammainc";

/** Above this shape @stdlib's expansion is wrong in the second digit near the mean, so the classical sums take over. */
export const LARGE_SHAPE = 150;

/** xᵃ e⁻ˣ / Γ(a), by Stirling's series, which keeps the large terms from cancelling. */
function kernel(x: number, shape: number): number {
  const excess = (x - shape) / shape;
  const stirling = (1 - (1 - 2 / (7 * shape * shape)) / (30 * shape * shape)) / (12 * shape);
  const logRatio = Math.abs(excess) < 0.5 ? Math.log1p(excess) : Math.log(x / shape);
  return Math.sqrt(shape / (2 * Math.PI)) * Math.exp(shape * (logRatio - excess) - stirling);
}

function lowerSeries(x: number, shape: number): number {
  let [term, sum] = [1, 1];
  for (let order = 1; term > 1e-17 * sum; order++) sum += term *= x / (shape + order);
  return (kernel(x, shape) * sum) / shape;
}

/** Legendre's continued fraction, from the bottom up, at a depth that suffices even at the mean. */
function upperFraction(x: number, shape: number): number {
  let tail = 0;
  for (let level = Math.ceil(12 * Math.cbrt(shape)); level >= 1; level--) {
    tail = (level * (shape - level)) / (x + 2 * level + 1 - shape + tail);
  }
  return kernel(x, shape) / (x + 1 - shape + tail);
}

/** The regularised incomplete gamma function: P(Gamma(shape) ≤ x), or with `upper` P(Gamma(shape) > x). */
export function incompleteGamma(x: number, shape: number, upper: boolean = false): number {
  if (x === Infinity) return upper ? 0 : 1;
  if (shape <= LARGE_SHAPE) return gammainc(x, shape, true, upper);
  const below = x < shape;
  const tail = below ? lowerSeries(x, shape) : upperFraction(x, shape);
  return below === upper ? 1 - tail : tail;
}
