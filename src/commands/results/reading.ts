import { baselineLabelOf, isBaseline } from "../../policies/baseline.js";
import { policyNamed } from "../../policies/list.js";
import type { Decision } from "../../policies/policy.js";
import type { Extended, Interval, Intervals } from "./results.js";

/** The interval to quote: `auto`, or else the first that was asked for. */
export function leadingInterval(intervals: Intervals | undefined): Interval | undefined {
  return intervals?.auto ?? Object.values(intervals ?? {})[0];
}

/** The baseline of a comparison, for a sentence. */
export function baselineNameOf(policy: string): string {
  return isBaseline(policy) ? baselineLabelOf(policyNamed(policy)) : policy;
}

export function decisionOf(published: Record<string, Extended>): Decision {
  return Object.fromEntries(Object.entries(published).map(([name, value]) => [name, Number(value)]));
}

/** The methods that any target has an interval by, in the order asked. */
export function methodsIn(intervals: Record<string, Intervals> = {}): string[] {
  return [...new Set(Object.values(intervals).flatMap((each) => Object.keys(each)))];
}
