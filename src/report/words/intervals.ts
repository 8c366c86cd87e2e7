import { leadingInterval } from "../../commands/results/reading.js";
import type { Intervals } from "../../commands/results/results.js";
import { targetName } from "../../commands/results/names.js";

/** Which method gave the interval that is quoted for each target: "reflected for T, saving; t for cost". */
export function methodsText(intervals: Record<string, Intervals> = {}): string | undefined {
  const targetsOf = new Map<string, string[]>();
  for (const [target, each] of Object.entries(intervals)) {
    const interval = leadingInterval(each);
    if (!interval || target === "costRate") continue;
    const method = interval.fallback ?? interval.method ?? Object.keys(each)[0];
    targetsOf.set(method, [...(targetsOf.get(method) ?? []), targetName(target)]);
  }
  if (targetsOf.size <= 1) return [...targetsOf.keys()][0];
  return [...targetsOf].map(([method, targets]) => `“${method}” for ${targets.join(", ")}`).join("; ");
}
