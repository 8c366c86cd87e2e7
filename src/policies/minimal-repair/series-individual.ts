import { isRefusal } from "../../core/errors.js";
import { positiveAge } from "../search/horizon.js";
import type { Criteria, Decision, Policy } from "../policy.js";
import { RepairCycle, repairSchedule } from "./cycle.js";
import { seriesLine } from "./series-line.js";

function ageName(index: number): string {
  return `T${index + 1}`;
}

export const seriesIndividual: Policy = {
  name: "series-individual",
  summary: "Repair the machines of a line as they fail, and replace each at its own age T1, T2, …",
  needs: ["machines"],
  optional: [],
  objectives: ["cost"],
  onFailure: "repair",
  variables: ({ machines = [] }) =>
    machines.map(({ name }, index) => ({ name: ageName(index), kind: "time", label: `replacement age of ${name}` })),
  apply(models, { machines = [] }) {
    const { repairables, costStop } = seriesLine(models, machines);
    // Chang and Wang's equation 1 is a sum with one term a machine, so each is optimised alone.
    const cycles = machines.map(
      ({ costReplace }, index) => new RepairCycle([repairables[index]], costReplace + costStop),
    );
    const eachMachine = <Result>(work: (cycle: RepairCycle, name: string) => Result): Result[] =>
      cycles.map((cycle, index) => {
        try {
          return work(cycle, ageName(index));
        } catch (error) {
          if (isRefusal(error)) {
            error.message = `Machine ${machines[index].name}: ${error.message}`;
          }
          throw error;
        }
      });
    const total = (decision: Decision, rate: "costRate" | "failureRate"): number =>
      eachMachine((cycle, name) => cycle[rate](positiveAge(decision, name))).reduce((sum, part) => sum + part, 0);
    const evaluate = (decision: Decision): Criteria => ({
      costRate: total(decision, "costRate"),
      mtbf: 1 / total(decision, "failureRate"),
    });
    return {
      evaluate,
      optimize({ fix, step }) {
        const decision = Object.fromEntries(eachMachine((cycle, name) => [name, fix?.[name] ?? cycle.best(step)]));
        return { decision, ...evaluate(decision) };
      },
      remarks: (decision, search) => eachMachine((cycle, name) => cycle.remarks(name, decision, search)).flat(),
    };
  },
  describe(decision, { machines = [] }, time) {
    const orders = machines.map(({ name }, index) => {
      const T = decision[ageName(index)];
      return T === Infinity ? `${name} never` : `${name} every ${time(T)}`;
    });
    return `Repair each failure. Replace ${orders.join("; ")}.`;
  },
  schedule: (decision, { machines = [] }) =>
    machines.flatMap(({ name }, index) => repairSchedule(decision[ageName(index)], name)),
};
