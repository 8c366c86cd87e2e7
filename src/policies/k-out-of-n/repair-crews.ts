import { InputError } from "../../core/errors.js";
import { counted } from "../../core/format.js";
import { demand } from "../decision.js";
import type { Policy } from "../policy.js";
import { meanLife, requireMortal } from "../search/horizon.js";
import { unmetAvailability } from "../search/unmet-availability.js";
import { fatalCount, type KOutOfN, logFailureRate, meanOnlyRemarks, systemOf } from "./system.js";

/**
 * The log of the odds that the group is up, in Shinde's birth-and-death chain (equation 14). Each round turns the odds
 * of the states below x against x into those against x + 1; the products in the paper would overflow.
 */
function logOddsUp(group: KOutOfN, crews: number, logLifeOverRepair: number): number {
  let logOdds = -Infinity;
  for (let down = 0; down < fatalCount(group); down++) {
    const logUpTo = Math.max(logOdds, 0) + Math.log1p(Math.exp(-Math.abs(logOdds)));
    logOdds = logUpTo + Math.log(Math.min(down + 1, crews)) + logLifeOverRepair - logFailureRate(group, down);
  }
  return logOdds;
}

/** A k-out-of-n system under repair: with x units down, repairs end at the rate min(x, crews) / timeRepair. Shinde. */
export const repairCrews: Policy<"repair-crews"> = {
  name: "repair-crews",
  summary: "Repair the units of a redundant group as they fail, with the fewest crews that keep it available",
  needs: ["units", "required", "timeRepair"],
  optional: ["stressExponent"],
  objectives: ["availability"],
  onFailure: "renew",
  variables: () => [{ name: "crews", kind: "count", label: "number of repair crews" }],
  apply([model], inputs) {
    requireMortal(model);
    const { life } = model;
    const group = systemOf(inputs);
    const timeRepair = inputs.timeRepair!;
    if (timeRepair === 0) throw new InputError("--time-repair must be above 0: instant repairs need no crews.");
    const criteria = (crews: number): { availability: number; mtbf: number } => {
      demand(crews >= 1 && Math.floor(crews) === crews, `crews must be a whole number of at least 1, not ${crews}`);
      const odds = Math.exp(logOddsUp(group, crews, Math.log(meanLife(life) / timeRepair)));
      return { availability: 1 / (1 + 1 / odds), mtbf: (odds * timeRepair) / Math.min(crews, fatalCount(group)) };
    };
    /** Another crew never lowers availability, so bisection finds the fewest. */
    const fewestCrews = (availability: number): number => {
      let [tooFew, enough] = [0, fatalCount(group)];
      while (enough - tooFew > 1) {
        const crews = Math.floor((tooFew + enough) / 2);
        if (criteria(crews).availability >= availability) enough = crews;
        else tooFew = crews;
      }
      return enough;
    };
    return {
      evaluate: ({ crews }) => criteria(crews),
      optimize({ fix, minAvailability }) {
        const highest = criteria(fix?.crews ?? fatalCount(group)).availability;
        // A target that is met exactly, such as 0.75 by 3/4, must not be lost to rounding.
        const target = (minAvailability ?? highest) * (1 - 1e-14);
        const crews = fix?.crews ?? fewestCrews(Math.min(target, highest));
        if (highest >= target) return { decision: { crews }, ...criteria(crews) };
        const how = `with ${counted(crews, "crew")}. Try more --units or a shorter --time-repair`;
        throw unmetAvailability(minAvailability!, highest, how);
      },
      remarks: () => meanOnlyRemarks(life, "repair-crews"),
    };
  },
  describe: ({ crews }) =>
    crews === Infinity
      ? "Start to repair every unit as soon as it fails."
      : `Keep ${counted(crews, "repair crew")}, and repair each failed unit as soon as a crew is free.`,
  schedule: () => [],
};
