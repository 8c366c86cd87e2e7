import type { Lifetimes } from "../../data/history.js";
import { countAtMost, sortedDistinct } from "../../numerics/sorted.js";
import { lateEntryWarnings } from "./late-entry.js";
import { atomGroups, type Steps } from "./steps.js";

/** Greenwood's variances, or Poisson's for repairs. Within a group, each atom moves by its part of the variance. */
function directionsOf(hazards: number[], atRisk: number[], isRepaired: boolean): Float64Array[] {
  const spared = hazards.map((hazard) => (isRepaired ? 1 : 1 - hazard));
  const variances = hazards.map((hazard, atom) => (spared[atom] > 0 ? hazard / (spared[atom] * atRisk[atom]) : 0));
  return atomGroups(hazards.length).map(([from, to]) => {
    const direction = new Float64Array(hazards.length);
    const error = Math.sqrt(variances.slice(from, to).reduce((sum, variance) => sum + variance));
    for (let atom = from; atom < to && error > 0; atom++) direction[atom] = (spared[atom] * variances[atom]) / error;
    return direction;
  });
}

/**
 * Prepares Kaplan–Meier, or the mean cumulative function, for any counts on these ages.
 * A unit is at risk after its entry, up to and including its last age.
 */
export function kaplanMeier(lives: Lifetimes, isRepaired: boolean): (count: Float64Array) => Steps {
  const { lower, upper, entry } = lives;
  const ages = sortedDistinct(upper.filter((age) => age < Infinity));
  const exits = new Int32Array(lower.length);
  const entries = new Int32Array(lower.length);
  for (let row = 0; row < lower.length; row++) {
    exits[row] = countAtMost(ages, lower[row]);
    entries[row] = entry[row] > 0 ? countAtMost(ages, entry[row]) : 0;
    if (upper[row] < Infinity) entries[row] = isRepaired ? exits[row] : Math.min(entries[row], exits[row] - 1);
  }

  return (count) => {
    const failures = new Float64Array(ages.length + 1);
    // Going down in age: what joins the units known to outlive each failure age.
    const joining = new Float64Array(ages.length + 1);
    let lastAge = 0;
    for (let row = 0; row < count.length; row++) {
      if (count[row] === 0) continue;
      if (lower[row] > lastAge) lastAge = lower[row];
      const failed = upper[row] < Infinity;
      if (failed) failures[exits[row] - 1] += count[row];
      joining[failed && !isRepaired ? exits[row] - 1 : exits[row]] += count[row];
      joining[entries[row]] -= count[row];
    }
    const others = new Float64Array(ages.length + 1);
    for (let atom = ages.length - 1; atom >= 0; atom--) others[atom] = others[atom + 1] + joining[atom + 1];

    const [times, hazards, atRisk]: number[][] = [[], [], []];
    let zeroAge: number | undefined;
    for (let atom = 0; atom < ages.length && zeroAge === undefined; atom++) {
      if (failures[atom] === 0) continue;
      // Fractional counts leave a trace of rounding where nobody is left.
      const isAlone = others[atom] < 1e-11 * failures[atom];
      const units = isAlone ? failures[atom] : others[atom] + (isRepaired ? 0 : failures[atom]);
      times.push(ages[atom]);
      hazards.push(failures[atom] / units);
      atRisk.push(units);
      if (isAlone && !isRepaired) zeroAge = ages[atom];
    }
    return {
      times,
      hazards,
      lastAge: zeroAge ?? lastAge,
      directions: () => directionsOf(hazards, atRisk, isRepaired),
      warnings: () => lateEntryWarnings({ ...lives, count }, zeroAge ?? lastAge, zeroAge),
    };
  };
}
