import { readable } from "../../core/format.js";
import { checkCount, checkTime, demand } from "../decision.js";
import type { Decision } from "../policy.js";

/** Times this close count as equal. */
const ROUNDING = 1e-9;
/** Rounding delta to two digits, as the paper does, can carry the last inspection this far past `S`. */
const PRINTED_ROUNDING = 0.01;

/** Policy 1: K × delta ≤ S ≤ T. */
export function checkPlan({ delta, K, S, T }: Partial<Decision>): void {
  checkCount("K", K, 0);
  checkTime("delta", delta);
  checkTime("T", T);
  demand(S === undefined || S >= 0, `S must be an age from 0 up, or Infinity, not ${S}`);
  demand(S === undefined || T === undefined || S <= T * (1 + ROUNDING), `S (${S}) must be at most T (${T})`);
  if (!K) return;
  const last = delta === undefined ? (K === Infinity ? K : Number.MIN_VALUE) : K * delta;
  const product = delta === undefined ? `K is ${K}` : `K × delta is ${readable(last, 6)}`;
  const endBy = (name: string, age: number, slack: number): void =>
    demand(last <= age * (1 + ROUNDING) + slack, `The inspections must end by age ${name} (${age}), but ${product}`);
  const whole = delta !== undefined && T !== undefined && last < Infinity;
  if (S !== undefined) endBy("S", S, whole ? Math.min(PRINTED_ROUNDING * S, delta / 2) : 0);
  if (T !== undefined) endBy("T", T, 0);
}

/** Policy 2: M ≤ K. */
export function checkAlignedPlan({ delta, M, K }: Partial<Decision>): void {
  checkTime("delta", delta);
  checkCount("M", M, 0);
  checkCount("K", K, 1);
  demand(M === undefined || K === undefined || M <= K, `M (${M}) must be at most K (${K})`);
}
