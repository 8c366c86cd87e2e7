import { countAtMost } from "./sorted.js";

const SIZE = 12; // Points a panel, for about ten digits.
/** Chebyshev points that include both ends, so that neighbouring panels meet. */
const POINTS = Float64Array.from({ length: SIZE }, (_, index) => -Math.cos((Math.PI * index) / (SIZE - 1)));

/** A smooth function, replaced by one polynomial between each pair of knots. A panel is built when first read. */
export class Interpolant {
  private readonly panels: (number[] | undefined)[];
  private from = 0;
  private to = 0;
  private stretch = 0;
  private coefficients: number[] = [];

  constructor(
    private readonly exact: (x: number) => number,
    private readonly knots: Float64Array,
  ) {
    this.panels = new Array<number[] | undefined>(knots.length);
  }

  /** Outside the knots this is the function itself. */
  at(x: number): number {
    if (!(x >= this.from && x < this.to) && !this.enter(x)) return this.exact(x);
    const { coefficients } = this;
    const u = (x - this.from) * this.stretch - 1;
    let value = coefficients[SIZE - 1];
    for (let index = SIZE - 2; index >= 0; index--) value = value * (u - POINTS[index]) + coefficients[index];
    return value;
  }

  private enter(x: number): boolean {
    const panel = countAtMost(this.knots, x) - 1;
    if (panel < 0 || panel === this.knots.length - 1) return false;
    this.from = this.knots[panel];
    this.to = this.knots[panel + 1];
    this.stretch = 2 / (this.to - this.from);
    this.coefficients = this.panels[panel] ??= this.dividedDifferences(this.from, this.to);
    return true;
  }

  private dividedDifferences(from: number, to: number): number[] {
    const values: number[] = [];
    for (let index = 0; index < SIZE; index++) values.push(this.exact(from + ((to - from) * (1 + POINTS[index])) / 2));
    for (let order = 1; order < SIZE; order++) {
      for (let index = SIZE - 1; index >= order; index--) {
        values[index] = (values[index] - values[index - 1]) / (POINTS[index] - POINTS[index - order]);
      }
    }
    return values;
  }
}
