import { InputError } from "../core/errors.js";
import { age } from "./age/age.js";
import type { PolicyInputs } from "./inputs.js";
import { hybrid, inspection } from "./inspection/hybrid.js";
import { minimalRepair } from "./minimal-repair/minimal-repair.js";
import type { Decision, Policy } from "./policy.js";
import { runToFailure } from "./run-to-failure.js";

/** A policy at one setting, as plain data. */
export interface Practice {
  policy: string;
  decision: Decision;
}

/** Doing nothing until a failure, like for like with these policies. */
export function idlePractice(policies: Policy[], inputs: PolicyInputs): Practice {
  const own = policies.length === 1 ? policies[0].ownBaseline?.(inputs) : undefined;
  return own ? { policy: policies[0].name, decision: own } : { policy: runToFailure.name, decision: {} };
}

/** The schedule in force, from its replacement age and its inspection interval. */
export function currentPractice(policies: Policy[], inputs: PolicyInputs, T?: number, delta?: number): Practice {
  if (T === undefined && delta === undefined) return idlePractice(policies, inputs);
  const decision: Decision = { ...(delta !== undefined && { delta }), ...(T !== undefined && { T }) };
  const hasTheseVariables = (policy: Policy): boolean =>
    policy
      .variables(inputs)
      .map(({ name }) => name)
      .join() === Object.keys(decision).join();
  const isRepaired = policies.every(({ onFailure }) => onFailure === "repair");
  const usual = isRepaired ? [minimalRepair] : [age, inspection];
  const policy = [...(policies.length === 1 ? policies : []), ...usual].find(hasTheseVariables);
  if (policy) return { policy: policy.name, decision };
  if (isRepaired)
    throw new InputError("A repaired machine has no inspections to cost: leave out its current interval.");
  // An inspection at the very age of replacement would find nothing worth knowing.
  const K = Math.max(Math.ceil((T! / delta!) * (1 - 1e-9)) - 1, 0);
  return { policy: hybrid.name, decision: { delta: delta!, K, T: T! } };
}
