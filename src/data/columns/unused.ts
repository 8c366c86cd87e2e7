import { InputError } from "../../errors.js";
import { eventKey, flagValue, usualMeaning } from "../cells/event-words.js";
import { timeUnitNamed } from "../cells/time-units.js";
import { plainWords } from "../cells/words.js";
import { type Notes, quoted, quotedList } from "../notes.js";
import type { Settings } from "../settings.js";
import { isMissing } from "../table/grid.js";
import type { Table } from "../table/table.js";
import { type Candidates, isSerialNumber } from "./candidates.js";
import { columnNamed, flagFor, valuesOf } from "./column.js";
import { type Role, hintOf } from "./header-names.js";
import type { Plan } from "./plan.js";

const COUNT_WORDS =
  /\b(count|qty|quantity|freq|frequency|how many|(number|no|num|n) (of|failed|units|items)|pieces|pcs)\b/;

/** Refuses to pass over a column that plainly changes the answer, and warns of one that may. */
export function checkUnusedColumns(
  table: Table,
  plan: Plan,
  found: Candidates,
  settings: Settings,
  notes: Notes,
): void {
  const { shape, roles, events } = plan;
  for (const [role, column] of Object.entries(found.stated)) {
    if (roles[role as Role] === column || role === "unit") continue;
    throw new InputError(
      `${flagFor(table, role as Role, column)} does not apply to the shape ${shape}. Check --shape.`,
    );
  }
  const selecting = [settings.by, ...settings.where.map(({ column }) => column)].flatMap((name) =>
    name === undefined ? [] : (columnNamed(table, name) ?? []),
  );
  const accountedFor = new Set([...Object.values(roles), ...found.ignored, ...selecting]);
  const unused = table.headers.flatMap((_, column) =>
    accountedFor.has(column) || valuesOf(table, column).length === 0 ? [] : [column],
  );
  const refuse = (column: number, finding: string, role: Role, more: string = ""): InputError =>
    new InputError(
      `${table.place(table.headerLine, column)}: ${finding}. Use it with ${flagFor(table, role, column)}${more}, or pass over it with ${flagFor(table, "ignore", column)}.`,
    );

  if (!events && shape !== "intervals" && !(shape === "register" && roles.failed !== undefined)) {
    const modes = roles.mode === undefined || found.ignored.has(roles.mode) ? [] : [roles.mode];
    const status = [...unused, ...modes].find((column) => holdsStatus(table, column, column === roles.mode));
    if (status !== undefined) {
      throw refuse(
        status,
        "no event column was recognised, but this one seems to say which rows are failures",
        "event",
        " (or censored=, if 1 means still running)",
      );
    }
    if (shape === "register") throw registerWithoutFailures(table, plan);
    if (settings.eventCodes.size > 0) {
      throw new InputError(
        `Event codes were given, but no event column was recognised in ${table.grid.name}. Name it with --column event=HEADER.`,
      );
    }
    const unknown = unused.filter((column) => !["unit", "id"].includes(hintOf(table.headers[column]) ?? ""));
    if (unknown.length > 0) {
      notes.add(
        "all-failures",
        `${table.grid.name} has no event column, so every row is a failure. If ${quotedList(unknown.map((column) => table.nameOf(column)))} says otherwise, give --column event=HEADER.`,
      );
    }
  }

  for (const column of unused) {
    const values = valuesOf(table, column);
    const hint = hintOf(table.headers[column]);
    const units = new Set(values.map((text) => (text.length > 1 || hint === "unit" ? timeUnitNamed(text) : undefined)));
    if (units.size > 1 && !units.has(undefined)) {
      throw new InputError(
        `${table.place(table.headerLine, column)}: the rows are in different units (${[...units].join(", ")}). Convert them to one, or choose one with --where.`,
      );
    }
    if (shape === "log" || shape === "register") continue;
    if (hint === "entry")
      throw new InputError(
        `${table.place(table.headerLine, column)}: late entry cannot be used with ${shape}. Pass over it with ${flagFor(table, "ignore", column)}.`,
      );
    if (shape === "lifetimes" && hint === "start" && values.every((text) => /^[\d.,]+$/.test(text))) {
      throw refuse(column, "this may be the age at which each record began", "entry");
    }
    if (roles.count !== undefined || !values.every((text) => /^\d{1,9}$/.test(text)) || isSerialNumber(values))
      continue;
    if (COUNT_WORDS.test(plainWords(table.headers[column])))
      throw refuse(column, "this seems to hold the number of units in each row", "count");
    if (hint === undefined && values.includes("1") && new Set(values).size > 2 && isEachRowDistinct(table, plan)) {
      notes.add(
        "possible-count",
        `${quoted(table.nameOf(column))} was not used. If it is the number of units in each row, give ${flagFor(table, "count", column)}.`,
      );
    }
  }
}

function holdsStatus(table: Table, column: number, isMode: boolean): boolean {
  const keys = [...new Set(valuesOf(table, column).map(eventKey))];
  const hasBlanks = table.sampleOf(column).some(isMissing);
  if (keys.length === 0) return false;
  if (isMode) return hasBlanks || keys.some((key) => key === "0" || usualMeaning(key) === "running");
  if (keys.every((key) => flagValue(key) !== undefined || key === "2" || key === "x" || /^[fsc*+]$/.test(key)))
    return keys.length > 1 || hasBlanks;
  return (
    keys.length <= 12 && keys.some((key) => key.length > 1 && ["failure", "running"].includes(usualMeaning(key) ?? ""))
  );
}

/** A table with counts has each age and event once. */
function isEachRowDistinct(table: Table, { roles }: Plan): boolean {
  const columns = Object.values(roles);
  return (
    new Set(table.sample.map((cells) => JSON.stringify(columns.map((column) => cells[column])))).size ===
    table.sample.length
  );
}

function registerWithoutFailures(table: Table, { roles }: Plan): InputError {
  if (roles.removed === undefined) {
    return new InputError(
      `${table.place(table.headerLine)}: no column of failure dates was recognised. Name it with --column failed=HEADER.`,
    );
  }
  return new InputError(
    `${table.place(table.headerLine, roles.removed)}: nothing says whether these parts had failed. If all had, give ${flagFor(table, "failed", roles.removed)}. Otherwise name the column that says which with --column event=HEADER.`,
  );
}
