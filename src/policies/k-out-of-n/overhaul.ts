import { readable } from "../../core/format.js";
import { AgeCycle } from "../age/cycle.js";
import { positiveAge } from "../decision.js";
import { type Criteria, type Decision, type Policy, REPLACEMENT_AGE } from "../policy.js";
import { replacedAt } from "../schedule.js";
import { edgeRemarks, lastCandidate, requireMortal } from "../search/horizon.js";
import { unmetAvailability } from "../search/unmet-availability.js";
import { systemLife } from "./system-life.js";
import { meanOnlyRemarks, systemOf } from "./system.js";

/**
 * Age replacement of a k-out-of-n system, paid for in downtime:
 * 1 / A(T) = 1 + (timeRepair · F(T) + timePreventive · R(T)) / ∫₀ᵀ R. Shinde, equation 18.
 */
export const overhaul: Policy<"overhaul"> = {
  name: "overhaul",
  summary: "Overhaul a unit or a redundant group after T of running, for the highest availability",
  needs: ["timePreventive", "timeRepair"],
  optional: ["units", "required", "stressExponent"],
  objectives: ["availability"],
  onFailure: "renew",
  variables: () => [{ ...REPLACEMENT_AGE, label: "overhaul interval" }],
  apply([model], inputs) {
    requireMortal(model);
    const group = systemOf(inputs);
    const life = systemLife(model, group);
    const cycle = new AgeCycle(life, inputs.timePreventive!, inputs.timeRepair!);
    const evaluate = (decision: Decision): Required<Omit<Criteria, "costRate">> => {
      const T = positiveAge(decision, "T");
      return { availability: 1 / (1 + cycle.costRate(T)), mtbf: cycle.mtbf(T) };
    };
    return {
      evaluate,
      optimize({ fix, step, minAvailability = 0 }) {
        const T = fix?.T ?? cycle.best(step);
        const best = evaluate({ T });
        if (best.availability >= minAvailability) return { decision: { T }, ...best };
        throw unmetAvailability(minAvailability, best.availability, `at T = ${readable(T, 4)}`);
      },
      remarks: (decision, search) =>
        group.stressExponent === 0
          ? edgeRemarks("T", decision, lastCandidate(life), search)
          : meanOnlyRemarks(model.life, "With a --stress-exponent, overhaul"),
    };
  },
  describe({ T }, { units = 1 }, time) {
    const subject = units > 1 ? "group" : "unit";
    return T === Infinity
      ? `Plan no overhauls: restore the ${subject} only when it fails.`
      : `Overhaul the ${subject} after ${time(T)} of running, or when it fails if that is sooner.`;
  },
  schedule: ({ T }) => replacedAt(T, "Overhaul"),
};
