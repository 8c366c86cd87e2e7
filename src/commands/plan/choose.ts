import { EstimationError, isRefusal, orRefusal, type Warning } from "../../core/errors.js";
import { type ModelSpec, toModel } from "../../distributions/model.js";

import { winnerOf } from "../../inference/statistics/comparison.js";
import type { Practice } from "../../policies/current-practice.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import { policyNamed } from "../../policies/list.js";
import type { Decision, Problem, Search } from "../../policies/policy.js";
import { criteriaIfKnown } from "../../policies/search/loss.js";
import { type Hints, hintsFrom } from "../../policies/search/pilot.js";
import { NEARLY } from "../near-optimal.js";
import { roundSetting } from "./round-setting.js";

/** What one part's costs allow. */
export interface Alternatives {
  policies: string[];
  /** Whether the user named the policy, which no simpler one may then displace. */
  isNamed: boolean;
  inputs: PolicyInputs;
  step?: number;
  /** Doing nothing until a failure. */
  idle: Practice;
  current: Practice;
}

/** NaN where the model cannot give the cost. */
export interface Costed extends Practice {
  costRate: number;
}

export interface Choice {
  chosen: Costed;
  rounded?: Costed;
  idle: Costed;
  current: Costed;
  /** Cheapest first. */
  ranking: Costed[];
  /** The policies whose optimum is to be sought under each drawn model: the one chosen, and the cheapest. */
  contenders: { policy: string; search: Search }[];
  warnings: Warning[];
}

/** Each policy is applied to the model once, since its tables are the costly part. */
export function problemsOn(model: ModelSpec, inputs: PolicyInputs): (policy: string) => Problem {
  const [models, problems] = [[toModel(model)], new Map<string, Problem>()];
  return (policy) =>
    problems.get(policy) ?? problems.set(policy, policyNamed(policy).apply(models, inputs)).get(policy)!;
}

/** Where the first draws, searched in full, show that the rest need be searched only from the optima that those found. */
function hintsFor({ policy, decision }: Practice, draws: ModelSpec[], { inputs, step }: Alternatives): Hints {
  const cases = draws.flatMap((draw) => {
    const [problem, rivals] = [problemsOn(draw, inputs)(policy), [] as Decision[]];
    const best = orRefusal(() => problem.optimize({ step, objective: "cost", onRival: (rival) => rivals.push(rival) }));
    if (best instanceof EstimationError) return [];
    const lossWith = (hints: Hints): number => {
      const found = orRefusal(() => problem.optimize({ step, objective: "cost", ...hints }));
      return found instanceof EstimationError ? Infinity : found.costRate!;
    };
    return [{ optima: [best.decision, ...rivals], loss: best.costRate!, lossWith }];
  });
  return hintsFrom(decision, cases, false);
}

/** The simplest policy that costs nearly the least, and no more than today's practice. */
export function choose({
  model,
  draws,
  ...alternatives
}: Alternatives & { model: ModelSpec; draws: ModelSpec[] }): Choice {
  const { policies, isNamed, inputs, step } = alternatives;
  const problemOf = problemsOn(model, inputs);
  const search: Search = { step, objective: "cost" };
  const [idle, current] = [alternatives.idle, alternatives.current].map((practice) => ({
    ...practice,
    costRate: criteriaIfKnown(problemOf(practice.policy), practice.decision).costRate ?? NaN,
  }));
  const warnings: Warning[] = [];
  const optima = policies.flatMap((policy): Costed[] => {
    try {
      const { decision, costRate } = problemOf(policy).optimize(search);
      return [{ policy, decision, costRate: costRate! }];
    } catch (error) {
      if (!isRefusal(error) || policies.length === 1) throw error;
      warnings.push({ code: "policy-skipped", message: `${policy} is left out. ${error.message}` });
      return [];
    }
  });
  if (optima.length === 0) throw new EstimationError(`No policy can be costed: ${warnings[0].message}`);

  const complexity = (option: Costed): number => (option === idle ? 0 : Object.keys(option.decision).length);
  const cheapestOf = (options: Costed[]): Costed => options[winnerOf(options.map(({ costRate }) => costRate))];
  const byComplexity = optima.toSorted((first, second) => complexity(first) - complexity(second));
  const cheapest = cheapestOf(byComplexity);
  const affordable = Math.max(
    Math.min(cheapest.costRate * (1 + NEARLY), current.costRate || Infinity),
    cheapest.costRate,
  );
  const near = [...(isNamed ? [] : [idle]), ...byComplexity].filter(
    ({ costRate }) => costRate <= affordable * (1 + 1e-9),
  );
  const chosen = cheapestOf(near.filter((option) => complexity(option) === complexity(near[0])));

  const contenders = [...new Set([chosen, cheapest])]
    .filter((option) => complexity(option) > 0)
    .map((option) => {
      const hints =
        problemOf(option.policy).takesRivals && draws.length > 1
          ? hintsFor(option, draws, alternatives)
          : { near: option.decision };
      return { policy: option.policy, search: { ...search, ...hints } };
    });
  const ranked = [
    ...(optima.some(({ policy }) => policy === idle.policy) || Number.isNaN(idle.costRate) ? [] : [idle]),
    ...byComplexity,
  ];
  const problem = problemOf(chosen.policy);
  return {
    chosen,
    rounded: step ? undefined : roundSetting(chosen, problem, inputs),
    idle,
    current,
    ranking: [...ranked].flatMap(() => ranked.splice(ranked.indexOf(cheapestOf(ranked)), 1)),
    contenders,
    warnings: [...warnings, ...(problem.remarks?.(chosen.decision, search) ?? [])],
  };
}
