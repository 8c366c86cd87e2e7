import { InputError } from "../../core/errors.js";
import { readable } from "../../core/format.js";
import type { Decision } from "../policy.js";

/** Times this close count as equal. */
const ROUNDING = 1e-9;
/** Rounding delta to two digits, as the paper does, can carry the last inspection this far past `S`. */
const PRINTED_ROUNDING = 0.01;

function demand(holds: boolean, rule: string): void {
  if (!holds) throw new InputError(`${rule}.`);
}

/** Each check passes over a variable that is not given, so that it serves a whole decision and the held part of one. */
function checkCount(name: string, count: number | undefined, least: number): void {
  if (count === undefined) return;
  const whole = Number.isInteger(count) || count === Infinity;
  demand(whole && count >= least, `${name} must be a whole number from ${least} up, or Infinity, not ${count}`);
}

function checkTime(name: string, time: number | undefined): void {
  demand(time === undefined || time > 0, `${name} must be a time above 0, or Infinity, not ${time}`);
}

/** The variables of a decision, which must all be there. */
export function requireAll(decision: Decision, names: string[]): Decision {
  for (const name of names) demand(decision[name] !== undefined, `The decision needs a value for ${name}`);
  return pick(decision, names);
}

export function pick(decision: Decision, names: string[]): Decision {
  return Object.fromEntries(names.filter((name) => name in decision).map((name) => [name, decision[name]]));
}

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

/** Fixed visits: K < M, or both Infinity. */
export function checkVisits({ K, M }: Partial<Decision>): void {
  checkCount("K", K, 0);
  checkCount("M", M, 1);
  const ordered = K === undefined || M === undefined || K < M || M === Infinity;
  demand(ordered, `K (${K}) must be less than M (${M}): the visit that replaces the part does not inspect it`);
}
