import { orderStatistic } from "../../numerics/order-statistic.js";

/** A pile of bootstrap values to take quantiles from. One pile serves many intervals, to spare the allocator. */
export class Draws {
  private readonly values: Float64Array;
  size = 0;

  constructor(capacity: number) {
    this.values = new Float64Array(capacity);
  }

  clear(): this {
    this.size = 0;
    return this;
  }

  /** NaN marks a resample without a value. The caller sees it as a shortfall in `size`. */
  add(value: number): void {
    if (!Number.isNaN(value)) this.values[this.size++] = value;
  }

  /** The (size + 1) × p-th value, rounded outwards: interpolation has no meaning beside an infinite one. */
  quantile(probability: number): number {
    const fromEnd = Math.max(Math.floor((this.size + 1) * Math.min(probability, 1 - probability) + 1e-9), 1) - 1;
    return orderStatistic(this.values, this.size, probability <= 0.5 ? fromEnd : this.size - 1 - fromEnd);
  }

  /** The ends of the shortest run of values that leaves out the share `outside`, at least `least` of it from each end. */
  shortest(outside: number, least: number): [lower: number, upper: number] {
    const sorted = this.values.subarray(0, this.size).sort();
    const [spare, margin] = [outside, least].map((share) => Math.floor((this.size + 1) * share + 1e-9));
    const span = this.size + 1 - Math.max(spare, 2);
    const width = (start: number): number => sorted[start + span] - sorted[start];
    let best = Math.max(margin - 1, 0);
    for (let start = best + 1; start + span < this.size - Math.max(margin - 1, 0); start++) {
      if (width(start) < width(best)) best = start;
    }
    return [sorted[best], sorted[best + span]];
  }

  /** The share of values below this one, with ties counted as half. */
  shareBelow(value: number): number {
    let below = 0;
    for (let index = 0; index < this.size; index++) {
      below += this.values[index] < value ? 1 : this.values[index] === value ? 0.5 : 0;
    }
    return below / this.size;
  }

  /** The standard deviation of the finite values. */
  deviation(): number {
    let [count, mean, squares] = [0, 0, 0];
    for (let index = 0; index < this.size; index++) {
      const value = this.values[index];
      if (!Number.isFinite(value)) continue;
      const gap = value - mean;
      mean += gap / ++count;
      squares += gap * (value - mean);
    }
    return count > 1 ? Math.sqrt(squares / (count - 1)) : 0;
  }
}
