import { InputError } from "../../core/errors.js";
import { flagOf } from "../../core/option.js";
import type { Model } from "../../distributions/model.js";
import type { Random } from "../../numerics/random.js";
import type { PolicyInputs } from "../../policies/inputs.js";
import type { Decision } from "../../policies/policy.js";

/** A policy at one decision, on particular models. */
export interface Setting {
  models: Model[];
  inputs: PolicyInputs;
  decision: Decision;
  random: Random;
}

type NumericInput = Exclude<keyof PolicyInputs, "machines">;

export function needed({ inputs }: Setting, name: NumericInput): number {
  const value = inputs[name];
  if (value !== undefined) return value;
  throw new InputError(`This policy needs ${flagOf(name)}.`);
}

/** The values of the named variables, which must be all that the decision has. */
export function decided({ decision }: Setting, ...names: string[]): number[] {
  const unknown = Object.keys(decision).find((name) => !names.includes(name));
  if (unknown !== undefined) {
    throw new InputError(`--at: this policy has no variable ${unknown}. It has ${names.join(", ") || "none"}.`);
  }
  return names.map((name) => {
    if (decision[name] === undefined) throw new InputError(`--at: give a value for ${name}.`);
    demand(decision[name] >= 0, `${name} cannot be ${decision[name]}`);
    return decision[name];
  });
}

export function demand(holds: boolean, rule: string): void {
  if (!holds) throw new InputError(`--at: ${rule}.`);
}

/** Infinity counts as whole. */
export function isWhole(count: number): boolean {
  return Math.floor(count) === count;
}
