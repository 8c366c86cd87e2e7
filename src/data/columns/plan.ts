import { InputError } from "../../errors.js";
import type { EventColumn } from "../cells/event-reader.js";
import { eventKey, flagValue, isEventWord } from "../cells/event-words.js";
import { type Notes, quoted } from "../notes.js";
import type { Shape } from "../records.js";
import type { Settings } from "../settings.js";
import type { Table } from "../table/table.js";
import { Candidates } from "./candidates.js";
import { type Roles, flagFor, holdsDates, listedHeaders, valuesOf } from "./column.js";
import type { Role } from "./header-names.js";
import { isLog } from "./log-or-lifetimes.js";
import { checkUnusedColumns } from "./unused.js";

/** A table's shape, and the column for each role of that shape. */
export interface Plan {
  shape: Shape;
  roles: Roles;
  events?: EventColumn;
}

const NEEDED: Record<Shape, Role[]> = {
  lifetimes: ["time"],
  intervals: ["lower", "upper"],
  onsets: ["onset", "time"],
  register: ["installed"],
  log: ["time"],
};

/** With two files, `partner` is the other, to which a header named in an option may belong. */
export function planOf(
  table: Table,
  settings: Settings,
  notes: Notes,
  partner?: Table,
  isMainFile: boolean = true,
): Plan {
  const found = new Candidates(table, settings, partner);
  const events = eventColumnOf(table, found, settings);
  const shape = settings.shape ?? shapeOf(table, found, events, notes);
  const all: Roles = {
    ...rolesOf(shape, table, found),
    [events?.isInverted ? "censored" : "event"]: events?.column,
    count: found.only("count", orElse(found.for("count"), found.hinted("number"))),
    part: shape === "log" ? found.only("part") : found.for("part").at(0),
    mode: settings.modes.length > 0 ? found.only("mode") : found.for("mode").at(0),
    order: found.for("order").at(0),
  };
  const roles: Roles = Object.fromEntries(Object.entries(all).filter(([, column]) => column !== undefined));
  const needed: Role[] = settings.modes.length > 0 && isMainFile ? [...NEEDED[shape], "mode"] : NEEDED[shape];
  for (const role of needed) {
    if (roles[role] !== undefined) continue;
    throw new InputError(
      `${table.place(table.headerLine)}: no ${role} column was recognised. ${listedHeaders(table)} Name it with --column ${role}=HEADER.`,
    );
  }
  const plan = { shape, roles, events };
  if (isMainFile) checkUnusedColumns(table, plan, found, settings, notes);
  return plan;
}

function shapeOf(table: Table, found: Candidates, events: EventColumn | undefined, notes: Notes): Shape {
  const has = (role: Role): boolean => found.for(role).length > 0;
  const isStated = (...roles: Role[]): boolean => roles.some((role) => found.stated[role] !== undefined);
  const ages = found.for("time", "life");
  if (isStated("installed", "failed", "removed") && !isStated("time")) return "register";
  if (isStated("lower", "upper")) return "intervals";
  if (has("onset") && (ages.length > 0 || has("failed"))) return "onsets";
  if (!isStated("time")) {
    const starts = orElse(
      found.for("installed"),
      found.hinted("start").filter((column) => holdsDates(table, column)),
    );
    if (starts.length > 0 && found.hinted("failed", "removed", "stop").length > 0) {
      if (ages.length === 0) return "register";
      throw new InputError(
        `${table.place(table.headerLine)}: ages could come from ${quoted(table.nameOf(ages[0]))} or from the time since ${quoted(table.nameOf(starts[0]))}. Give ${flagFor(table, "time", ages[0])} or ${flagFor(table, "installed", starts[0])}.`,
      );
    }
    if (starts.length > 0 && ages.length === 0) return "register";
  }
  if ((has("lower") && (has("upper") || ages.length > 0)) || (has("upper") && ages.length > 0)) return "intervals";
  if (ages.length === 0 && found.hinted("start").length > 0 && found.hinted("stop").length > 0)
    return startStopShape(table, found, events);
  const dates = isStated("time") ? ages.filter((column) => holdsDates(table, column)) : dateColumns(table, found);
  if (dates.length > 0 && (ages.length === 0 || isStated("time"))) return "log";
  return isLog(table, found, events, notes) ? "log" : "lifetimes";
}

/** "start, stop, event" is how survival software writes late entry, and "start, end" is how others write intervals. */
function startStopShape(table: Table, found: Candidates, events: EventColumn | undefined): Shape {
  const [[start], [stop]] = [found.hinted("start"), found.hinted("stop")];
  const words = events ? valuesOf(table, events.column).map(eventKey) : [];
  if (words.includes("interval") || words.includes("left")) return "intervals";
  const [from, to] = [quoted(table.nameOf(start)), quoted(table.nameOf(stop))];
  throw new InputError(
    `${table.place(table.headerLine)}: ${from} and ${to} could be the ages between which a part failed (--shape intervals), the ages at which its record began and ended (--shape lifetimes), or clock readings at its install and removal (--shape register).`,
  );
}

function rolesOf(shape: Shape, table: Table, found: Candidates): Roles {
  const numeric = (columns: number[]): number[] =>
    columns.filter((column) => !holdsDates(table, column) && valuesOf(table, column).length > 0);
  const ages = orElse(found.for("time", "life"), numeric(found.hinted("failed", "stop")));
  switch (shape) {
    case "lifetimes": {
      const time = found.only("time", ages);
      const starts = found.hinted("stop").includes(time ?? -1) ? found.hinted("start") : [];
      return { time, entry: found.only("entry", orElse(found.for("entry"), starts)) };
    }
    case "intervals": {
      const [lower, upper] = [
        orElse(found.for("lower"), found.hinted("start")),
        orElse(found.for("upper"), found.hinted("stop")),
      ];
      return {
        lower: found.only("lower", lower.length === 0 && upper.length > 0 ? ages : lower),
        upper: found.only("upper", upper.length === 0 && lower.length > 0 ? ages : upper),
        entry: found.only("entry"),
      };
    }
    case "onsets":
      return { onset: found.only("onset"), time: found.only("time", ages) };
    case "register":
      return {
        installed: found.only("installed", orElse(found.for("installed"), found.hinted("start"))),
        failed: found.only("failed"),
        removed: found.only(
          "removed",
          orElse(found.for("removed"), found.for("failed").length > 0 ? [] : found.hinted("stop", "date")),
        ),
        unit: found.for("unit", "id").at(0),
      };
    case "log": {
      const times =
        found.stated.time === undefined ? [...found.for("time", "life"), ...dateColumns(table, found)] : ages;
      return {
        time: found.only("time", orElse(times, ages)),
        clock: found.only("clock"),
        unit: unitColumnOf(table, found),
      };
    }
  }
}

function dateColumns(table: Table, found: Candidates): number[] {
  return [...found.hinted("date"), ...found.hinted("failed").filter((column) => holdsDates(table, column))];
}

/** A machine's number and its name are as good as each other. */
function unitColumnOf(table: Table, found: Candidates): number | undefined {
  const columns = orElse(found.for("unit"), found.hinted("id"));
  const kinds = (chosen: number[]): number =>
    new Set(table.sample.map((cells) => JSON.stringify(chosen.map((column) => cells[column])))).size;
  return columns.every((column) => kinds([column]) === kinds(columns)) ? columns.at(0) : found.only("unit", columns);
}

function eventColumnOf(table: Table, found: Candidates, settings: Settings): EventColumn | undefined {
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

/** The first list that is not empty. */
function orElse(...lists: number[][]): number[] {
  return lists.find((list) => list.length > 0) ?? [];
}
