import type { ScheduleStep } from "./policy.js";

/** A timeline shows no more steps of one kind than this, and `ENDLESS_STEPS` of a kind that never ends. */
const MOST_STEPS = 200;
const ENDLESS_STEPS = 8;

/** A step at each multiple of `interval` from `first` to `last`. A long run keeps its first steps and its last. */
export function repeated(
  action: ScheduleStep["action"],
  interval: number,
  first: number,
  last: number,
): ScheduleStep[] {
  if (interval === Infinity || first === Infinity || last < first) return [];
  const length = last === Infinity ? ENDLESS_STEPS : Math.min(last - first + 1, MOST_STEPS);
  const countAt = (index: number): number => (index === length - 1 && last < Infinity ? last : first + index);
  return Array.from({ length }, (_, index) => ({ action, age: countAt(index) * interval }));
}

export function replacedAt(age: number, label?: string): ScheduleStep[] {
  return age === Infinity ? [] : [{ action: "replace", age, label }];
}
