import { InputError } from "../../core/errors.js";
import { plainWords } from "../cells/words.js";
import { hintOf } from "../columns/header-names.js";
import { planOf } from "../columns/plan.js";
import type { Settings } from "../options.js";
import type { Source } from "../source.js";
import { openTable } from "../table/open.js";
import type { Notes } from "./notes.js";
import { Row } from "./row.js";

/** A cursor on the main file, and one on the file of replacements if there is one. */
export async function openFiles(
  source: Source,
  replacements: Source | undefined,
  settings: Settings,
  notes: Notes,
): Promise<Row[]> {
  const named = new Set(settings.column.map(({ header }) => plainWords(header)));
  const isKnown = (header: string): boolean =>
    header !== "" && (named.has(plainWords(header)) || hintOf(header) !== undefined);
  const table = await openTable(source, settings, isKnown);
  if (!replacements) return [new Row(table, planOf(table, settings, notes), settings, notes)];

  if ((settings.shape ?? "log") !== "log")
    throw new InputError(`--replacements goes with a log, not with --shape ${settings.shape}.`);
  const asLog: Settings = { ...settings, shape: "log" };
  const second = await openTable(replacements, { ...settings, sheet: undefined }, isKnown);
  const main = new Row(table, planOf(table, asLog, notes, second), settings, notes);
  const planned = new Row(second, planOf(second, asLog, notes, table, false), settings, notes);
  for (const role of ["unit", "part"] as const) {
    const [without, other] = main.roles[role] === undefined ? [main, planned] : [planned, main];
    if (without.roles[role] !== undefined || other.roles[role] === undefined) continue;
    throw new InputError(
      `${other.table.grid.name} has a ${role} column but none was recognised in ${without.table.grid.name}. Name it with --column ${role}=HEADER, or pass over the other with --ignore-column.`,
    );
  }
  if (second.sample.length > 0 && !main.dates !== !planned.dates) {
    throw new InputError(
      `--replacements: one of ${source.name} and ${replacements.name} has dates and the other plain numbers. They must share a clock.`,
    );
  }
  return [main, planned];
}
