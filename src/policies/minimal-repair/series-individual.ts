import { isRefusal } from "../../core/errors.js";
import { positiveAge } from "../decision.js";
import { type Criteria, type Decision, type Policy, REPLACEMENT_AGE } from "../policy.js";
import { RepairCycle, REPAIRING, repairSchedule } from "./cycle.js";
import { seriesLine } from "./series-line.js";

function ageName(index: number): string {
  return `T${index + 1}`;
}

/** C = Σ (stop + replacementᵢ + repairᵢ · Λᵢ(Tᵢ)) / Tᵢ, with each term optimised alone. Chang and Wang 2016, equation 1. */
export const seriesIndividual: Policy<"series-individual"> = {
  ...REPAIRING,
  name: "series-individual",
  summary: "Repair the machines of a line as they fail, and replace each at its own age T1, T2, …",
  needs: ["machines"],
  ownBaseline: ({ machines = [] }) => Object.fromEntries(machines.map((_, index) => [ageName(index), Infinity])),
  variables: ({ machines = [] }) =>
    machines.map(({ name }, index) => ({
      ...REPLACEMENT_AGE,
      name: ageName(index),
      label: `replacement age of ${name}`,
    })),
  apply(models, { machines = [] }) {
    const { repairables, costStop } = seriesLine(models, machines);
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
