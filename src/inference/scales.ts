import type { Target } from "./statistic.js";

/** A rising map of a target's range onto the whole line, so that no limit can leave the range. */
export interface Scale {
  to(value: number): number;
  from(mapped: number): number;
  /** The derivative of `to`, which carries a standard error across. */
  slope(value: number): number;
}

export const SCALES: Record<Target["range"], Scale> = {
  real: { to: (value) => value, from: (mapped) => mapped, slope: () => 1 },
  positive: { to: Math.log, from: Math.exp, slope: (value) => 1 / value },
  share: {
    to: (value) => Math.log(value / (1 - value)),
    from: (mapped) => 1 / (1 + Math.exp(-mapped)),
    slope: (value) => 1 / (value * (1 - value)),
  },
  saving: {
    to: (value) => -Math.log1p(-value),
    from: (mapped) => -Math.expm1(-mapped),
    slope: (value) => 1 / (1 - value),
  },
};
