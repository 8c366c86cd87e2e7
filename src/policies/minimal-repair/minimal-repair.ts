import type { Policy } from "../policy.js";
import { RepairCycle, repairProblem, repairSchedule } from "./cycle.js";

export const minimalRepair: Policy = {
  name: "minimal-repair",
  summary: "Repair each failure without renewing the machine, and replace it at age T",
  needs: ["costPreventive", "costRepair"],
  optional: [],
  objectives: ["cost"],
  onFailure: "repair",
  variables: () => [{ name: "T", kind: "time", label: "replacement age" }],
  apply([model], { costPreventive, costRepair }) {
    return repairProblem(new RepairCycle([{ model, costRepair: costRepair! }], costPreventive!));
  },
  describe: ({ T }, _inputs, time) =>
    T === Infinity
      ? "Repair each failure, and never replace the machine."
      : `Repair each failure, and replace the machine at age ${time(T)}.`,
  schedule: ({ T }) => repairSchedule(T),
};
