/** A `saving` is a share of a cost: at most 1, and negative for a loss. */
export type ValueRange = "positive" | "share" | "saving" | "real";

/** The link function: a rising map of a range onto the whole line. An interval built there cannot leave the range. */
export function link(range: ValueRange, value: number): number {
  if (range === "real") return value;
  if (range === "positive") return Math.log(value);
  return range === "share" ? Math.log(value / (1 - value)) : -Math.log(1 - value);
}

export function inverseLink(range: ValueRange, point: number): number {
  if (range === "real") return point;
  if (range === "positive") return Math.exp(point);
  return range === "share" ? 1 / (1 + Math.exp(-point)) : -Math.expm1(-point);
}

/** The change in a value for a unit step on the line, which carries a standard error across. */
export function inverseLinkDerivative(range: ValueRange, value: number): number {
  if (range === "real") return 1;
  if (range === "positive") return value;
  return range === "share" ? value * (1 - value) : 1 - value;
}
