import { InputError } from "../../core/errors.js";
import type { Decision } from "../../policies/policy.js";
import { flagOf, OPTION_TABLE, type OptionRule } from "./table.js";
import type { Command, DecisionOption, OptionsOf } from "./types.js";

/** Stricter than Number(), which reads "" as 0 and "0x10" as 16. */
function toNumber(value: unknown): number {
  if (typeof value !== "string") return typeof value === "number" ? value : NaN;
  const text = value.trim();
  if (/^(inf|infinity|∞)$/i.test(text)) return Infinity;
  return text.length < 100 && /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : NaN;
}

export function quoted(value: unknown): string {
  const text = String(value);
  return `"${text.length > 60 ? `${text.slice(0, 60)}…` : text}"`;
}

function checked({ name, number, among, text }: OptionRule, value: unknown): unknown {
  const refuse = (wanted: string): never => {
    throw new InputError(`${flagOf(name)} must be ${wanted}, not ${quoted(value)}.`);
  };
  if (number) return number.accepts(toNumber(value)) ? toNumber(value) : refuse(number.wanted);
  if (among && !among.includes(value as string)) refuse(`one of ${among.join(", ")}`);
  if (text && (typeof value !== "string" || value === "")) refuse("text");
  return value;
}

/** The options with numbers read and in range. An unknown name is refused: ignoring a misspelt cost would mislead. */
export function checkOptions<Name extends Command>(command: Name, given: object): OptionsOf[Name] {
  const rules = Object.values(OPTION_TABLE[command]).flat();
  const entries = Object.entries(given)
    .filter(([, value]) => value !== undefined && value !== null)
    .map(([name, value]) => {
      const rule = rules.find((candidate) => candidate.name === name);
      if (!rule) throw new InputError(`${command} has no option ${quoted(name)}. Options are the flags in camelCase.`);
      return [name, checked(rule, value)];
    });
  return Object.fromEntries(entries);
}

/** The items of "a,b", or of a list of such texts. */
export function listOf(option: string | string[]): string[] {
  return [option].flat().flatMap((text) =>
    String(text)
      .split(",")
      .map((item) => item.trim()),
  );
}

/** Reads `--at` or `--fix`. */
export function readDecision(option: DecisionOption, flag: string): Decision {
  const pairs =
    typeof option === "string" || Array.isArray(option)
      ? listOf(option).map((item) => item.split("=").map((part) => part.trim()))
      : Object.entries(option);
  const decision = new Map<string, number>();
  for (const pair of pairs) {
    const [name, value] = [String(pair[0]), toNumber(pair[1])];
    if (pair.length !== 2)
      throw new InputError(`${flag} takes NAME=VALUE, as in T=500, not ${quoted(pair.join("="))}.`);
    if (!(value >= 0)) throw new InputError(`${flag}: ${name} must be 0 or more, or Infinity, not ${quoted(pair[1])}.`);
    if (decision.has(name)) throw new InputError(`${flag}: ${name} is given twice.`);
    decision.set(name, value);
  }
  return Object.fromEntries(decision);
}
