import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import { columnNamed, valuesOf } from "../columns/column.js";
import type { Settings } from "../options.js";
import { type Notes, quotedList } from "./notes.js";
import type { Row } from "./row.js";

/** A mode that no failure has is a slip of the pen, and several kinds of part in one fit are worth a word. */
export function checkLabels({ table, roles, plan, unseenModes }: Row, settings: Settings, notes: Notes): void {
  if (unseenModes.size > 0 && roles.mode !== undefined) {
    const held = quotedList(new Set(valuesOf(table, roles.mode)));
    throw new InputError(
      `--mode: no failure in ${table.grid.name} has the mode ${quotedList(unseenModes)}. The column holds ${held}.`,
    );
  }
  if (plan.shape === "log" || roles.part === undefined || settings.by !== undefined || settings.where.length > 0)
    return;
  const values = valuesOf(table, roles.part);
  const parts = new Set(values);
  if (parts.size < 2 || parts.size > values.length / 2) return;
  notes.add(
    "parts-pooled",
    `${table.grid.name} has several parts (${quotedList(parts, 6)}), whose lives were pooled. Analyse each with --by part, or one with --where part=NAME.`,
  );
}

/** A wrong code page matters only where it garbles names that are in use. */
export function noteGuessedEncoding({ table, roles }: Row, { encoding, by }: Settings, notes: Notes): void {
  if (encoding !== undefined || table.grid.encoding !== "windows-1252") return;
  const columns = [roles.unit, roles.part, roles.mode, by === undefined ? undefined : columnNamed(table, by)];
  const name = columns
    .flatMap((column) => (column === undefined ? [] : valuesOf(table, column)))
    .find((text) => /[^ -~]/.test(text));
  if (name === undefined) return;
  notes.add(
    "encoding-assumed",
    `${table.grid.name} is not UTF-8, so it was read as windows-1252. If names such as ${quoted(name)} look wrong, give --encoding.`,
  );
}
