import { InputError } from "../../errors.js";
import type { EventColumn } from "../cells/event-reader.js";
import { eventKey, flagValue, isEventWord } from "../cells/event-words.js";
import type { Settings } from "../settings.js";
import type { Table } from "../table/table.js";
import { type Candidates, orElse } from "./candidates.js";
import { flagFor, valuesOf } from "./column.js";

/** The column that says what happened in each row, and in which sense. */
export function eventColumnOf(table: Table, found: Candidates, settings: Settings): EventColumn | undefined {
  const stated = settings.eventCodes;
  const { event, censored } = found.stated;
  if (event !== undefined && censored !== undefined)
    throw new InputError("--column: give the role event or censored, not both.");
  if (event !== undefined) return { column: event, isInverted: false, stated };
  if (censored !== undefined) return { column: censored, isInverted: true, stated };

  // A work order's "Status" of "Closed" gives way to a "Type" that holds event words.
  const named = found.hinted("event", "censored", "censor");
  const speaks = (column: number): boolean =>
    valuesOf(table, column).some((text) => isEventWord(text) || stated.has(eventKey(text)));
  const holdsStatedCode = (column: number): boolean =>
    valuesOf(table, column).some((text) => !/^\d/.test(text) && stated.has(eventKey(text)));
  const coded = table.headers.flatMap((_, column) =>
    stated.size > 0 && !found.ignored.has(column) && holdsStatedCode(column) ? [column] : [],
  );
  const column = found.only("event", orElse(named.filter(speaks), found.hinted("kind"), coded, named));
  if (column === undefined) return undefined;

  const hasFlags = valuesOf(table, column).some((text) => flagValue(eventKey(text)) !== undefined);
  if (found.hinted("censor").includes(column) && hasFlags && stated.size === 0) {
    throw new InputError(
      `${table.place(table.headerLine, column)}: programs differ on whether 1 here means censored or failed. Give ${flagFor(table, "censored", column)} if 1 is still running, or ${flagFor(table, "event", column)} if 1 is a failure.`,
    );
  }
  return { column, isInverted: found.hinted("censored").includes(column), stated };
}
