import { InputError } from "../../core/errors.js";
import type { EventColumn } from "../cells/event-reader.js";
import { eventKey, flagValue, isEventWord, type Meaning, usualMeaning } from "../cells/event-words.js";
import type { Settings } from "../options.js";
import { askColumn, statusChoices } from "../questions.js";
import type { Table } from "../table/table.js";
import { type ColumnCandidates, orElse } from "./candidates.js";
import { flagFor, valuesOf } from "./column.js";
import { isBreakdownFlag, tickMarksIn } from "./flags.js";

/** The column that says what happened in each row, and in which sense. */
export function eventColumnOf(
  table: Table,
  found: ColumnCandidates,
  { eventCodes: stated }: Settings,
): EventColumn | undefined {
  const eventsIn = (column: number, isInverted: boolean): EventColumn => ({
    column,
    isInverted,
    stated: new Map([
      ...(tickMarksIn(table, column) ?? []),
      ...(stated.size > 0 ? stated : legendIn(table.headers[column])),
    ]),
  });
  const { event, censored } = found.stated;
  if (event !== undefined && censored !== undefined)
    throw new InputError("--column: give the role event or censored, not both.");
  if (event !== undefined) return eventsIn(event, false);
  if (censored !== undefined) return eventsIn(censored, true);

  // A work order's "Status" of "Closed" gives way to a "Type" that holds event words.
  const named = found.hinted("event", "censored", "censor");
  const speaks = (column: number): boolean =>
    valuesOf(table, column).some((text) => isEventWord(text) || stated.has(eventKey(text)));
  const holdsStatedCode = (column: number): boolean =>
    valuesOf(table, column).some((text) => !/^\d/.test(text) && stated.has(eventKey(text)));
  const coded = table.headers.flatMap((_, column) =>
    stated.size > 0 && !found.ignored.has(column) && holdsStatedCode(column) ? [column] : [],
  );
  const column = found.only(
    "event",
    orElse(
      named.filter(speaks),
      found.hinted("kind"),
      coded,
      named,
      found.unhinted().filter((each) => isBreakdownFlag(table, each)),
    ),
  );
  if (column === undefined) return undefined;

  const events = eventsIn(column, found.hinted("censored").includes(column));
  const hasFlags = valuesOf(table, column).some((text) => flagValue(eventKey(text)) !== undefined);
  if (found.hinted("censor").includes(column) && hasFlags && events.stated.size === 0) {
    throw new InputError(
      `${table.place(table.headerLine, column)}: programs differ on whether 1 here means censored or failed. Give ${flagFor(table, "censored", column)} if 1 is still running, or ${flagFor(table, "event", column)} if 1 is a failure.`,
      { question: askColumn(table, column, ...statusChoices(table, column)) },
    );
  }
  return events;
}

/** The codes that a header such as "Status (0 = failed, 1 = running)" spells out. */
function legendIn(header: string): Map<string, Meaning> {
  const legend = new Map<string, Meaning>();
  for (const [, left, right] of header.matchAll(/(\w+)\s*[=:]\s*(\w+(?: \p{L}{2,})*)/gu)) {
    const [code, word] = (left.length <= right.length ? [left, right] : [right, left]).map(eventKey);
    const meaning = usualMeaning(word);
    if (meaning) legend.set(code, meaning === "ok" ? "running" : meaning);
  }
  return legend;
}
