import { InputError } from "../core/errors.js";
import type { DateOrder } from "./cells/dates.js";
import { MEANINGS, type Meaning, eventKey } from "./cells/event-words.js";
import type { DecimalMark } from "./cells/numbers.js";
import { timeUnitNamed } from "./cells/time-units.js";
import { ROLES, type Role } from "./columns/header-names.js";
import { quoted } from "./rows/notes.js";
import type { ReadOptions } from "./options.js";
import type { Shape } from "./records.js";
import { DELIMITERS } from "./table/text-grids.js";

/** `ReadOptions`, checked and in one form. */
export interface Settings {
  columns: { role: Role; header: string }[];
  ignoredColumns: string[];
  shape?: Shape;
  where: { column: string; value: string; isNegated: boolean }[];
  by?: string;
  modes: string[];
  eventCodes: Map<string, Meaning>;
  timeUnit?: string;
  asOf?: string;
  from?: string;
  dateOrder?: DateOrder;
  decimal?: DecimalMark;
  delimiter?: string;
  encoding?: string;
  sheet?: string;
  repeats?: "keep" | "drop";
  skipsBadRows: boolean;
}

const SHAPES: Shape[] = ["lifetimes", "intervals", "onsets", "register", "log"];
const DECIMAL_MARKS = new Map([
  [".", "point"],
  ["dot", "point"],
  [",", "comma"],
]);

export function settingsOf(options: ReadOptions): Settings {
  const timeUnit = single("--time-unit", options.timeUnit);
  const decimal = single("--decimal", options.decimal);
  return {
    columns: pairs("--column", "time=Hours", options.column).map(([role, header]) => ({
      role: oneOf("The role in --column", role, ROLES),
      header,
    })),
    ignoredColumns: listOf(options.ignoreColumn).map((header) => textIn("--ignore-column", header)),
    shape: choice("--shape", options.shape, SHAPES),
    where: pairs("--where", "part=bearing", options.where).map(([column, value]) => ({
      column: column.replace(/\s*!$/, ""),
      value,
      isNegated: column.endsWith("!"),
    })),
    by: single("--by", options.by),
    modes: words("--mode", options.mode),
    eventCodes: eventCodesOf(options),
    timeUnit: timeUnit && (timeUnitNamed(timeUnit) ?? timeUnit),
    asOf: single("--as-of", options.asOf),
    from: single("--from", options.from),
    dateOrder: choice("--date-order", options.dateOrder, ["dmy", "mdy", "ymd"]),
    decimal: choice("--decimal", DECIMAL_MARKS.get(decimal ?? "") ?? decimal, ["point", "comma"]),
    delimiter: delimiterOf(options.delimiter),
    encoding: single("--encoding", options.encoding),
    sheet: single("--sheet", options.sheet),
    repeats: choice("--repeats", options.repeats, ["keep", "drop"]),
    skipsBadRows: choice("--bad-rows", options.badRows, ["stop", "skip"]) === "skip",
  };
}

function eventCodesOf({ failureCodes, censoredCodes, eventCode }: ReadOptions): Map<string, Meaning> {
  const stated: (readonly [string, Meaning])[] = [
    ...words("--failure-codes", failureCodes).map((word) => [word, "failure"] as const),
    ...words("--censored-codes", censoredCodes).map((word) => [word, "running"] as const),
    ...pairs("--event-code", "LUBE=ignore", eventCode).map(
      ([word, meaning]) => [word, oneOf("The event in --event-code", meaning, MEANINGS)] as const,
    ),
  ];
  const codes = new Map<string, Meaning>();
  for (const [word, meaning] of stated) {
    if ((codes.get(eventKey(word)) ?? meaning) !== meaning) {
      throw new InputError(`--failure-codes, --censored-codes and --event-code give ${quoted(word)} two meanings.`);
    }
    codes.set(eventKey(word), meaning);
  }
  return codes;
}

function delimiterOf(given: unknown): string | undefined {
  if (given === undefined) return undefined;
  const text = given === "\\t" ? "\t" : String(given);
  if (Object.hasOwn(DELIMITERS, text)) return DELIMITERS[text];
  if (/^[^"\r\n\uFEFF\p{L}\d]$/u.test(text)) return text;
  throw new InputError(`--delimiter must be ${Object.keys(DELIMITERS).join(", ")} or one sign, not ${quoted(text)}.`);
}

function listOf(given: unknown): unknown[] {
  return given === undefined ? [] : [given].flat();
}

function textIn(flag: string, given: unknown): string {
  if (given instanceof Date && !Number.isNaN(given.getTime())) return given.toISOString();
  if (!["string", "number", "boolean"].includes(typeof given))
    throw new InputError(`${flag} must be text or a number.`);
  return String(given).trim();
}

function single(flag: string, given: unknown): string | undefined {
  const text = given === undefined ? undefined : textIn(flag, given);
  if (text === "") throw new InputError(`${flag} needs a value.`);
  return text;
}

function words(flag: string, given: unknown): string[] {
  const found = listOf(given)
    .flatMap((item) => textIn(flag, item).split(","))
    .map((word) => word.trim());
  if (found.includes("")) throw new InputError(`${flag} needs words parted by commas, none of them empty.`);
  return found;
}

function pairs(flag: string, example: string, given: unknown): [string, string][] {
  if (typeof given === "object" && given !== null && !Array.isArray(given)) {
    return Object.entries(given).flatMap(([name, values]) =>
      listOf(values).map((value): [string, string] => [name, textIn(flag, value)]),
    );
  }
  return listOf(given).map((item) => {
    const text = textIn(flag, item);
    const at = text.indexOf("=");
    if (at < 1)
      throw new InputError(`${flag} takes a name and a value, as in ${flag} ${example}, not ${quoted(text)}.`);
    return [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  });
}

function choice<Choice extends string>(flag: string, given: unknown, choices: readonly Choice[]): Choice | undefined {
  return given === undefined ? undefined : oneOf(flag, textIn(flag, given), choices);
}

function oneOf<Choice extends string>(subject: string, text: string, choices: readonly Choice[]): Choice {
  const found = choices.find((each) => each === text.toLowerCase());
  if (found) return found;
  throw new InputError(
    `${subject} must be ${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}, not ${quoted(text)}.`,
  );
}
