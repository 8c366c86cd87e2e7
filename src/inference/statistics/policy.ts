import { type Model, toModel } from "../../distributions/model.js";
import { EstimationError, orRefusal } from "../../core/errors.js";
import { policyNamed } from "../../policies/list.js";
import type { Criteria, Decision, Policy, PolicyInputs, Problem, Search } from "../../policies/policy.js";
import { runToFailure } from "../../policies/run-to-failure.js";
import type { Answer, Statistic, Target } from "./statistic.js";

export interface PolicyStatisticSpec {
  kind: "policy";
  policy: string;
  inputs: PolicyInputs;
  search: Search;
  /** The decision to evaluate. Without it the best one is sought. */
  at?: Decision;
  /** Whether the saving against never replacing early is a target. */
  saving: boolean;
}

/** The criteria, or none where the decision needs an empirical curve past its end. */
export function criteriaIfKnown(problem: Problem, decision: Decision): Criteria {
  const criteria = orRefusal(() => problem.evaluate(decision));
  return criteria instanceof EstimationError ? {} : criteria;
}

/**
 * The cost of running to failure; NaN where there is none to speak of. A policy that discounts, waits for visits or
 * repairs is measured against itself with no inspection and no planned replacement, so that like meets like.
 */
export function baselineCost(policy: Policy, models: Model[], inputs: PolicyInputs): number {
  if (policy === runToFailure || !policy.objectives.includes("cost")) return NaN;
  const ownTerms = policy.onFailure === "repair" || inputs.discountRate || inputs.visitInterval;
  const baseline = ownTerms ? policy : runToFailure;
  const never = baseline.variables(inputs).map(({ name }) => [name, name === "K" ? 0 : Infinity]);
  return criteriaIfKnown(baseline.apply(models, inputs), Object.fromEntries(never)).costRate ?? NaN;
}

export function savingOf(cost: number, baseline: number): number {
  if (cost === baseline) return 0;
  return baseline > 0 && baseline < Infinity ? 1 - cost / baseline : NaN;
}

function targetsOf({ inputs, search, at, saving }: PolicyStatisticSpec, policy: Policy): Target[] {
  const free = at ? [] : policy.variables(inputs).filter(({ name }) => search.fix?.[name] === undefined);
  const targets = free.map(({ name, kind }): Target => {
    return { name, role: kind === "time" ? "decision" : "choice", range: "positive" };
  });
  if (policy.objectives.includes("cost")) {
    targets.push({ name: "actualCost", role: "outcome", range: "positive" });
    if (!at) targets.push({ name: "optimalCost", role: "optimum", range: "positive" });
  }
  if (policy.objectives.includes("availability"))
    targets.push({ name: "availability", role: "outcome", range: "share" });
  if (saving) targets.push({ name: "saving", role: "outcome", range: "saving" });
  return targets;
}

/** The best decision of one policy, or a given one, and what it achieves. */
export function policyStatistic(question: PolicyStatisticSpec): Statistic {
  const { inputs, search, at } = question;
  const policy = policyNamed(question.policy);
  const targets = targetsOf(question, policy);
  const counts = policy.variables(inputs).filter(({ kind }) => kind === "count");
  return {
    targets,
    on(specs) {
      const models = specs.map(toModel);
      const problem = policy.apply(models, inputs);
      let baseline: number | undefined;
      const valuesOf = (decision: Decision, { costRate = NaN, availability = NaN }: Criteria): number[] =>
        targets.map(({ name, role }) => {
          if (role === "decision" || role === "choice") return decision[name];
          if (name === "saving") return savingOf(costRate, (baseline ??= baselineCost(policy, models, inputs)));
          return name === "availability" ? availability : costRate;
        });
      const best = (within: Search): Answer => {
        const { decision, ...criteria } = at ? { decision: at, ...problem.evaluate(at) } : problem.optimize(within);
        return { values: valuesOf(decision, criteria), decisions: [decision] };
      };
      return {
        solve: (near) => best({ ...search, near: near?.decisions[0] }),
        achieved: ([decision]) => valuesOf(decision, criteriaIfKnown(problem, decision)),
        adjusted({ decisions: [near] }) {
          const held = Object.fromEntries(counts.map(({ name }) => [name, near[name]]));
          return best({ ...search, step: undefined, fix: { ...search.fix, ...held }, near }).values;
        },
      };
    },
  };
}
