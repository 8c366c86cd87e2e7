/** Past this cumulative hazard between two ages, surviving both has no chance that a double can hold. */
const CERTAIN_HAZARD = 700;

/**
 * What one member of a family contributes to a log-likelihood. Each `log…` method leaves its result in `value`, with
 * the derivatives by the coordinates: the inner loops of a fit cannot afford an object for each.
 */
export abstract class LogProbability {
  value = NaN;
  readonly gradient: Float64Array;
  /** The lower triangle, row by row. */
  readonly hessian: Float64Array;
  private readonly saved: Float64Array;

  constructor(readonly size: number = 2) {
    this.gradient = new Float64Array(size);
    this.hessian = new Float64Array((size * (size + 1)) / 2);
    this.saved = new Float64Array(size + this.hessian.length);
  }

  abstract logDensity(age: number, logAge: number): void;
  abstract logSurvival(age: number, logAge: number): void;

  /** For a family of two coordinates. */
  protected set(value: number, first: number, second: number, bend: number, cross: number, secondBend: number): void {
    const { gradient, hessian } = this;
    this.value = value;
    gradient[0] = first;
    gradient[1] = second;
    hessian[0] = bend;
    hessian[1] = cross;
    hessian[2] = secondBend;
  }

  /** An event that is certain. */
  clear(): void {
    this.value = 0;
    for (let i = 0; i < this.size; i++) this.gradient[i] = 0;
    for (let pair = 0; pair < this.hessian.length; pair++) this.hessian[pair] = 0;
  }

  /** log(R(lower) − R(upper)), through the difference of cumulative hazards, which keeps its digits in both tails. */
  logBetween(lower: number, upper: number): void {
    const { size, gradient, hessian, saved } = this;
    this.logSurvival(upper, Math.log(upper));
    const { value } = this;
    for (let i = 0; i < size; i++) saved[i] = gradient[i];
    for (let pair = 0; pair < hessian.length; pair++) saved[size + pair] = hessian[pair];
    if (lower > 0) this.logSurvival(lower, Math.log(lower));
    else this.clear();
    const hazard = this.value - value;
    if (!(hazard < CERTAIN_HAZARD)) return;
    const odds = 1 / Math.expm1(hazard);
    this.value = hazard > 0 ? this.value - Math.log1p(odds) : -Infinity;
    for (let i = 0, pair = 0; i < size; i++) {
      gradient[i] += odds * (saved[i] = gradient[i] - saved[i]);
      for (let j = 0; j <= i; j++, pair++) {
        hessian[pair] += odds * (hessian[pair] - saved[size + pair]) - odds * saved[j] * ((1 + odds) * saved[i]);
      }
    }
  }
}
