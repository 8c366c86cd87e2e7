import { edgeRemarks, lastCandidate, positiveAge } from "./age-limits.js";
import type { Criteria, Decision, Policy } from "./policy.js";
import { RepairCycle } from "./repair-cycle.js";

export const minimalRepair: Policy = {
  name: "minimal-repair",
  summary: "Repair each failure without renewing the machine, and replace it at age T",
  needs: ["costPreventive", "costRepair"],
  optional: [],
  objectives: ["cost"],
  onFailure: "repair",
  variables: () => [{ name: "T", kind: "time", label: "replacement age" }],
  apply([model], { costPreventive, costRepair }) {
    const cycle = new RepairCycle([{ model, costRepair: costRepair! }], costPreventive!);
    const evaluate = (decision: Decision): Criteria => {
      const T = positiveAge(decision, "T");
      return { costRate: cycle.costRate(T), mtbf: 1 / cycle.failureRate(T) };
    };
    return {
      evaluate,
      optimize({ fix, step }) {
        const decision = { T: fix?.T ?? cycle.best(step) };
        return { decision, ...evaluate(decision) };
      },
      remarks: (decision, search) => edgeRemarks("T", decision, lastCandidate(model.life, cycle.horizon), search),
    };
  },
  describe: ({ T }, _inputs, time) =>
    T === Infinity
      ? "Repair each failure, and never replace the machine."
      : `Repair each failure, and replace the machine at age ${time(T)}.`,
  schedule: ({ T }) => [
    { action: "repair", age: 0, until: T },
    ...(T === Infinity ? [] : [{ action: "replace" as const, age: T }]),
  ],
};
