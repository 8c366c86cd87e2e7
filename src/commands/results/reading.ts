import type { Decision } from "../../policies/policy.js";
import type { Extended, Interval, Intervals } from "./results.js";

/** The interval to quote: `auto`, or else the first that was asked for. */
export function leadingInterval(intervals: Intervals | undefined): Interval | undefined {
  return intervals?.auto ?? Object.values(intervals ?? {})[0];
}

export function decisionOf(published: Record<string, Extended>): Decision {
  return Object.fromEntries(Object.entries(published).map(([name, value]) => [name, Number(value)]));
}

/** The methods that any target has an interval by, in the order asked. */
export function methodsIn(intervals: Record<string, Intervals> = {}): string[] {
  return [...new Set(Object.values(intervals).flatMap((each) => Object.keys(each)))];
}
