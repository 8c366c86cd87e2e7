import type { Warning } from "../../core/errors.js";
import type { EmpiricalSpec } from "../../distributions/distribution.js";

/** A step curve as the hazard at each of its ages, all positive. */
export interface Steps {
  times: number[];
  /** The chance of failing at that age, having reached it; for repaired machines, the mean number of failures. */
  hazards: number[];
  lastAge: number;
  /** Changes to the hazards of one standard error, along independent directions. */
  directions(): Float64Array[];
  warnings(): Warning[];
}

const MOST_DIRECTIONS = 48; // Each costs the delta method one more evaluation.

/** Runs of neighbouring atoms as [first, past the last]: one atom each, until there are too many. */
export function atomGroups(atoms: number): [number, number][] {
  const groups = Math.min(atoms, MOST_DIRECTIONS);
  const edge = (group: number): number => Math.round((group * atoms) / groups);
  return Array.from({ length: groups }, (_, group) => [edge(group), edge(group + 1)]);
}

export function curveOf({ times, lastAge }: Steps, hazards: number[], isRepaired: boolean): EmpiricalSpec {
  const [survival, cumulativeHazard]: number[][] = [[], []];
  let running = 1;
  let total = 0;
  for (const hazard of hazards) {
    total += hazard;
    running = isRepaired ? Math.exp(-total) : running * (1 - hazard);
    cumulativeHazard.push(total);
    survival.push(running);
  }
  return { family: "empirical", times, survival, cumulativeHazard, lastAge };
}
