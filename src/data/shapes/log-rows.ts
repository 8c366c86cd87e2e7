import { quoted } from "../../core/format.js";
import { Labels } from "../cells/labels.js";
import type { FileOrigin } from "../rows/notes.js";
import type { Row } from "../rows/row.js";
import type { Closing, Collector } from "./collector.js";
import { Growing } from "./growing.js";
import { type LogEntries, orderedLog } from "./log-order.js";
import { type Log, LOG_EVENTS, type LogEvent } from "./log.js";

/** What the groups of one log have in common. */
export class LogContext {
  readonly units = new Labels();
  readonly parts = new Labels();
  /** Under `--by part`, the rows that name no part belong to every group. */
  readonly forEveryGroup: LogCollector = new LogCollector(this);

  constructor(
    readonly origins: FileOrigin[],
    readonly repeats?: "keep" | "drop",
  ) {}
}

/** A row's event. Without an event column, the main file lists failures and the other lists replacements. */
function logEventOf(row: Row, isReplacement: boolean): LogEvent | "ignore" {
  const meaning = row.meaning();
  if (meaning === "left" || meaning === "interval") {
    throw row.fault(
      row.plan.events?.column,
      `${quoted(row.text(row.plan.events?.column))} is not an event of a log. Say what it means with --event-code, or give --shape lifetimes.`,
    );
  }
  return meaning === "running" ? "end" : (meaning ?? (isReplacement ? "replace" : "failure"));
}

/** Gathers the rows of a log, in any order. */
export class LogCollector implements Collector {
  private readonly columns = {
    unit: new Growing(),
    part: new Growing(),
    time: new Growing(),
    event: new Growing(),
    line: new Growing(),
  };

  constructor(private readonly context: LogContext) {}

  add(row: Row): void {
    const { roles } = row;
    const isReplacement = row.table.grid !== this.context.origins[0];
    const event = logEventOf(row, isReplacement);
    if (event === "ignore") return row.skim();
    const time = row.moment(roles.time);
    if (Number.isNaN(time)) throw row.missing(roles.time, row.dates ? "date" : "time");
    const unit = row.text(roles.unit);
    if (unit === "" && roles.unit !== undefined) throw row.missing(roles.unit, "unit");
    if (row.text(roles.count) !== "" && row.count() !== 1) {
      throw row.fault(
        roles.count,
        "a row of a log is one event, so its count must be 1. Give each event a row, or pass over the column with --ignore-column.",
      );
    }
    const isOther = event === "failure" && row.isOtherMode();
    this.columns.unit.push(this.context.units.numberOf(unit));
    this.columns.part.push(this.context.parts.numberOf(row.text(roles.part)));
    this.columns.time.push(time);
    this.columns.event.push(LOG_EVENTS.indexOf(isOther ? "other" : event));
    this.columns.line.push(isReplacement ? -row.line : row.line);
  }

  finish(closing: Closing): Log {
    const shared = this.context.forEveryGroup.entries();
    shared.line.forEach((_, at) => this.copy(shared, at, shared.part[at]));
    this.spreadOverParts(closing);
    const { units, parts, origins, repeats } = this.context;
    return orderedLog(this.entries(), { units: units.names, parts: parts.names, origins, repeats }, closing);
  }

  /** An install, inspection, replacement or end that names no part is of the whole unit, and so of each of its parts. */
  private spreadOverParts({ notes }: Closing): void {
    const none = this.context.parts.numberOf("");
    const entries = this.entries();
    const isWhole = (at: number): boolean => entries.part[at] === none && entries.event[at] >= LOG_EVENTS.indexOf("ok");
    const [first, ...others] = new Set(entries.part.filter((_, at) => !isWhole(at)));
    if (first === undefined || (first === none && others.length === 0)) return;
    const whole = [...entries.line.keys()].filter(isWhole);
    if (whole.length > 0)
      notes.add("whole-unit-events", "Rows that name no part were applied to every part of their unit.");
    for (const at of whole) for (const part of others) this.copy(entries, at, part);
    const { part } = this.entries();
    for (const at of whole) part[at] = first;
  }

  private copy(entries: LogEntries, at: number, part: number): void {
    this.columns.part.push(part);
    for (const name of ["unit", "time", "event", "line"] as const) this.columns[name].push(entries[name][at]);
  }

  private entries(): LogEntries {
    const { unit, part, time, event, line } = this.columns;
    return {
      unit: unit.values(),
      part: part.values(),
      time: time.values(),
      event: event.values(),
      line: line.values(),
    };
  }
}
