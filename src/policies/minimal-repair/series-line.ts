import type { Model } from "../../distributions/model.js";
import type { MachineCosts } from "../inputs.js";
import type { Repairable } from "./cycle.js";

/** Work on any machine stops them all, so each repair and each stop for replacement bears every machine's downtime. */
export function seriesLine(models: Model[], machines: MachineCosts[]): { repairables: Repairable[]; costStop: number } {
  const repairDowntime = machines.reduce((sum, machine) => sum + machine.downtimeCostRepair, 0);
  return {
    repairables: machines.map(({ costRepair }, index) => ({
      model: models[index],
      costRepair: costRepair + repairDowntime,
    })),
    costStop: machines.reduce((sum, machine) => sum + machine.downtimeCostReplace, 0),
  };
}
