import { InputError } from "../../core/errors.js";
import type { Settings } from "../options.js";
import type { Shape } from "../records.js";
import type { Notes } from "../rows/notes.js";
import type { Table } from "../table/table.js";
import { ColumnCandidates, orElse } from "./candidates.js";
import { type ColumnPlan, holdsDates, listedHeaders, type Roles, valuesOf } from "./column.js";
import { eventColumnOf } from "./event-column.js";
import type { Role } from "./header-names.js";
import { shapeOf } from "./shape.js";
import { checkUnusedColumns } from "./unused.js";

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
): ColumnPlan {
  const found = new ColumnCandidates(table, settings, partner);
  const events = eventColumnOf(table, found, settings);
  const shape = settings.shape ?? shapeOf(table, found, events, notes);
  const all: Roles = {
    ...rolesOf(shape, table, found),
    [events?.isInverted ? "censored" : "event"]: events?.column,
    count: found.only("count", found.for("count", "number")),
    part: shape === "log" ? found.only("part") : found.for("part").at(0),
    mode: settings.mode.length > 0 ? found.only("mode") : found.for("mode").at(0),
    order: found.for("order").at(0),
  };
  const roles: Roles = Object.fromEntries(Object.entries(all).filter(([, column]) => column !== undefined));
  const needed: Role[] = settings.mode.length > 0 && isMainFile ? [...NEEDED[shape], "mode"] : NEEDED[shape];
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

function rolesOf(shape: Shape, table: Table, found: ColumnCandidates): Roles {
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
      const times = found.stated.time === undefined ? [...found.for("time", "life"), ...found.dated()] : ages;
      return {
        time: found.only("time", orElse(times, ages)),
        clock: found.only("clock"),
        unit: unitColumnOf(table, found),
      };
    }
  }
}

/** A machine's number and its name are as good as each other. */
function unitColumnOf(table: Table, found: ColumnCandidates): number | undefined {
  const columns = orElse(found.for("unit"), found.hinted("id"));
  const kinds = (chosen: number[]): number =>
    new Set(table.sample.map((cells) => JSON.stringify(chosen.map((column) => cells[column])))).size;
  const together = kinds(columns);
  return columns.every((column) => kinds([column]) === together) ? columns.at(0) : found.only("unit", columns);
}
