import { type Policy, REPLACEMENT_AGE } from "../policy.js";
import { RepairCycle, REPAIRING, repairProblem, repairSchedule } from "./cycle.js";
import { seriesLine } from "./series-line.js";

/** C(T) = (one stop + Σ (replacementᵢ + repairᵢ · Λᵢ(T))) / T. Chang and Wang 2016, equation 2. */
export const seriesGroup: Policy<"series-group"> = {
  ...REPAIRING,
  name: "series-group",
  summary: "Repair the machines of a line as they fail, and replace them all together at age T",
  needs: ["machines"],
  variables: () => [{ ...REPLACEMENT_AGE, label: "replacement age of the line" }],
  apply(models, { machines = [] }) {
    const { repairables, costStop } = seriesLine(models, machines);
    const costReplace = machines.reduce((sum, machine) => sum + machine.costReplace, costStop);
    return repairProblem(new RepairCycle(repairables, costReplace));
  },
  describe: ({ T }, _inputs, time) =>
    T === Infinity
      ? "Repair each failure, and never replace the machines."
      : `Repair each failure, and replace all the machines together every ${time(T)}.`,
  schedule: ({ T }, { machines = [] }) => machines.flatMap(({ name }) => repairSchedule(T, name)),
};
