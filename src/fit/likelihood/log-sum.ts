/** The log of a chance with its derivatives. The Hessian is a lower triangle, row by row. */
export interface LogExpansion {
  value: number;
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
}

export function emptyExpansion(size: number): LogExpansion {
  return { value: NaN, gradient: new Float64Array(size), hessian: new Float64Array((size * (size + 1)) / 2) };
}

/** The log of a sum of chances that are known by their logs, with its derivatives. */
export class LogSum {
  private readonly sums: LogExpansion;
  /** The sums are relative to the exponential of this, against underflow. */
  private largest = -Infinity;

  constructor(size: number) {
    this.sums = { ...emptyExpansion(size), value: 0 };
  }

  get soFar(): number {
    return this.largest + Math.log(this.sums.value);
  }

  add({ value: own, gradient, hessian }: LogExpansion, logWeight: number = 0): void {
    const value = own + logWeight;
    if (!(value > this.largest - 700)) return;
    if (value > this.largest) this.rescale(Math.exp(this.largest - value), value);
    const { sums } = this;
    const mass = Math.exp(value - this.largest);
    sums.value += mass;
    for (let i = 0, pair = 0; i < gradient.length; i++) {
      const slope = mass * gradient[i];
      sums.gradient[i] += slope;
      for (let j = 0; j <= i; j++, pair++) sums.hessian[pair] += mass * hessian[pair] + slope * gradient[j];
    }
  }

  /** Writes the result, and starts afresh. */
  finish(into: LogExpansion): void {
    const { value, gradient, hessian } = this.sums;
    into.value = this.soFar;
    for (let i = 0, pair = 0; i < gradient.length; i++) {
      into.gradient[i] = gradient[i] / value;
      for (let j = 0; j <= i; j++, pair++)
        into.hessian[pair] = hessian[pair] / value - into.gradient[i] * into.gradient[j];
    }
    this.sums.value = 0;
    gradient.fill(0);
    hessian.fill(0);
    this.largest = -Infinity;
  }

  private rescale(factor: number, largest: number): void {
    const { gradient, hessian } = this.sums;
    this.sums.value *= factor;
    for (let i = 0; i < gradient.length; i++) gradient[i] *= factor;
    for (let pair = 0; pair < hessian.length; pair++) hessian[pair] *= factor;
    this.largest = largest;
  }
}
