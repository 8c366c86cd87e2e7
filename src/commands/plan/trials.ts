import { unlessRefused } from "../../core/errors.js";
import type { ModelSpec } from "../../distributions/model.js";
import type { Practice } from "../../policies/current-practice.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import type { Decision } from "../../policies/policy.js";
import { lossAt } from "../../policies/search/loss.js";
import { type Choice, problemsOn } from "./choose.js";

/** What each course would cost if one drawn model were the truth; NaN where that model cannot say. */
export interface Trial {
  chosen: number;
  current: number;
  idle: number;
  /** Of any course, with the setting that this model would choose. */
  least: number;
  /** That setting, under the policy that was chosen. */
  best?: Decision;
}

/** Every course is costed under the same draws, so the differences between them are paired. */
export function tryOnDraws({
  draws,
  choice,
  inputs,
}: {
  draws: ModelSpec[];
  choice: Choice;
  inputs: PolicyInputs;
}): Trial[] {
  return draws.map((draw) => {
    const problemOf = problemsOn(draw, inputs);
    const costOf = ({ policy, decision }: Practice): number =>
      unlessRefused(() => lossAt(problemOf(policy), decision, "cost")) ?? NaN;
    const [chosen, current, idle] = [choice.chosen, choice.current, choice.idle].map(costOf);
    const optima = choice.contenders.map(({ policy, search }) =>
      unlessRefused(() => problemOf(policy).optimize(search)),
    );
    const least = Math.min(chosen, current, idle, ...optima.map((optimum) => optimum?.costRate ?? NaN));
    const own = choice.contenders.findIndex(({ policy }) => policy === choice.chosen.policy);
    return { chosen, current, idle, least, best: optima[own]?.decision };
  });
}
