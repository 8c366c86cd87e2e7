import { toModel } from "../../distributions/model.js";
import { savingOf } from "../../policies/baseline.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import { policyNamed } from "../../policies/list.js";
import type { Optimum, Search } from "../../policies/policy.js";
import { criteriaIfKnown } from "../../policies/search/loss.js";
import type { Hints } from "../../policies/search/pilot.js";
import type { Answer, Statistic, Target } from "./statistic.js";

export interface ComparisonStatisticSpec {
  kind: "comparison";
  /** Simplest first. */
  entries: { policy: string; inputs: PolicyInputs; search: Search }[];
  /** The entry that savings are measured against. */
  baseline: number;
}

/** A policy that contains a simpler one must beat it by more than the search's own error to win. */
const TIE = 1e-6;

/** The position of the lowest cost; the first of those that tie. */
export function winnerOf(costs: number[]): number {
  const least = Math.min(...costs);
  return costs.findIndex((cost) => cost <= least * (1 + TIE));
}

/** Targets `winner`, then `POLICY actualCost` and `POLICY saving` for each entry. */
export function comparisonStatistic({ entries, baseline }: ComparisonStatisticSpec): Statistic {
  const perPolicy = entries.flatMap(({ policy }): Target[] => [
    { name: `${policy} actualCost`, role: "outcome", range: "positive" },
    { name: `${policy} saving`, role: "outcome", range: "saving" },
  ]);
  const valuesOf = (costs: number[]): number[] => [
    winnerOf(costs),
    ...costs.flatMap((cost) => [cost, savingOf(cost, costs[baseline])]),
  ];
  return {
    targets: [{ name: "winner", role: "choice", range: "real" }, ...perPolicy],
    on(specs) {
      const models = specs.map(toModel);
      const problems = entries.map(({ policy, inputs }) => policyNamed(policy).apply(models, inputs));
      const optimum = (hints: Hints, entry: number): Optimum =>
        problems[entry].optimize({ ...entries[entry].search, ...hints });
      const solveWith = (hints: Hints[]): Answer => {
        const optima = hints.map(optimum);
        const costs = optima.map(({ costRate = NaN }) => costRate);
        return { values: valuesOf(costs), decisions: optima.map(({ decision }) => decision), losses: costs };
      };
      return {
        solve: (near) => solveWith(entries.map((_, entry) => ({ near: near?.decisions[entry] }))),
        ...(problems.some(({ takesRivals }) => takesRivals) && {
          solveWith,
          lossWith: (hints, entry) => optimum(hints, entry).costRate ?? NaN,
        }),
        achieved: (decisions) =>
          valuesOf(problems.map((problem, entry) => criteriaIfKnown(problem, decisions[entry]).costRate ?? NaN)),
      };
    },
  };
}
