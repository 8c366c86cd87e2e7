import { InputError } from "../../core/errors.js";
import { alternatives } from "../../core/format.js";
import {
  isRecord,
  type Many,
  oneOf,
  type Option,
  refuseValue,
  type Suggested,
  toNumber,
  wordsIn,
} from "../../core/option.js";
import { type MethodChoice, METHODS } from "../../inference/intervals/methods.js";
import type { Decision } from "../../policies/policy.js";

/** Stands for the name of a policy's only variable, until the policy is known. */
export const SOLE_VARIABLE = "";

type GivenDecision = Many<string> | Readonly<Record<string, number | string>>;

/** `--at`: a decision, or a bare value where the policy has one variable. */
export function settingOption(help: string): Option<GivenDecision | number, Decision> {
  const named = decisionOption(help);
  const read = (given: unknown, flag: string): Decision => {
    const items = [given].flat();
    const value = items.length === 1 ? toNumber(items[0]) : NaN;
    return value >= 0 ? { [SOLE_VARIABLE]: value } : named.read(given, flag);
  };
  return { ...named, read };
}

/** `{ T: 500 }`, or as on the command line, "T=500". */
export function decisionOption(help: string): Option<GivenDecision, Decision> {
  const read = (given: unknown, flag: string): Decision => {
    const isText = typeof given === "string" || Array.isArray(given);
    if (!isText && !isRecord(given)) refuseValue(flag, 'an object or text, as in { T: 500 } or "T=500"', given);
    const entries = isText ? wordsIn(given, flag).map((item) => item.split(/\s*=\s*/)) : Object.entries(given);
    const decision = new Map<string, number>();
    for (const pair of entries) {
      const [name, value] = [String(pair[0]), toNumber(pair[1])];
      if (pair.length !== 2 || !name) refuseValue(flag, "NAME=VALUE, as in T=500", pair.join("="));
      if (!(value >= 0)) refuseValue(`${flag}: ${name}`, "0 or more, or Infinity", pair[1]);
      if (decision.has(name)) throw new InputError(`${flag}: ${name} is given twice.`);
      decision.set(name, value);
    }
    return Object.fromEntries(decision);
  };
  return { takes: "setting", help, repeatable: true, read };
}

/** `--ci`: the methods without repeats, and none for "none". */
export function methodsOption<const More extends string = never>(
  ...more: More[]
): Option<Many<Suggested<MethodChoice | More | "none">>, string[]> {
  const known = ["auto", ...METHODS, ...more, "none"];
  const read = (given: unknown, flag: string): string[] => {
    const asked = [...new Set(wordsIn(given, flag).map((method) => oneOf(known, method, flag)))];
    if (!asked.includes("none")) return asked;
    if (asked.length > 1) throw new InputError("--ci none cannot go with other methods.");
    return [];
  };
  return { takes: "methods", help: alternatives(known), default: "auto", repeatable: true, read };
}
