import { InputError } from "../errors.js";
import { sortedByLabel } from "./cells/labels.js";
import { plainWords } from "./cells/words.js";
import { valuesOf } from "./columns/column.js";
import { hintOf } from "./columns/header-names.js";
import { planOf } from "./columns/plan.js";
import { Gatherer } from "./gather.js";
import { closeGroup } from "./group.js";
import { Notes, quoted, quotedList } from "./notes.js";
import type { ReadOptions } from "./options.js";
import type { Reading, Records } from "./records.js";
import { Row } from "./row.js";
import { type Settings, settingsOf } from "./settings.js";
import { AgeCollector } from "./shapes/ages.js";
import { LogCollector, LogContext } from "./shapes/log-rows.js";
import { OnsetCollector } from "./shapes/onsets.js";
import { RegisterCollector } from "./shapes/register.js";
import type { Source } from "./source.js";
import { openTable } from "./table/open.js";
import { tidyLines } from "./tidy.js";
import { Timeline } from "./timeline.js";

export type { Group, Reading, Records, View } from "./records.js";

/** Reads a table of failures in any of its shapes. `replacements` is a second log, of planned replacements. */
export async function readRecords(source: Source, options: ReadOptions, replacements?: Source): Promise<Records> {
  const settings = settingsOf(options);
  const notes = new Notes();
  const files = await openFiles(source, replacements, settings, notes);
  const gatherer = gathererFor(files, settings, notes);
  const passes = files.map((file) => gatherer.read(file));
  checkLabels(files[0], settings, notes);
  if (gatherer.piles.length === 0) {
    throw new InputError(
      [`No row of ${source.name} can be used.`, ...notes.warnings().map(({ message }) => message)].join(" "),
    );
  }

  const timeline = new Timeline(files, settings, notes);
  passes.forEach(({ latest }, file) => timeline.noteLatest(latest.moment, files[file].table.place(latest.line)));
  const closed = sortedByLabel(gatherer.piles, ({ name }) => name ?? "").map((pile) =>
    closeGroup(pile, timeline, settings.skipsBadRows),
  );
  const usable = closed.flatMap(({ group: { name }, content }) => {
    if (!(content instanceof InputError)) return [{ name, content }];
    notes.add("unusable-group", `The group ${quoted(name ?? "")} cannot be used. ${content.message}`);
    return [];
  });

  const written = (moment?: number): string | number | undefined =>
    moment === undefined ? undefined : timeline.written(moment);
  const reading: Reading = {
    shape: files[0].plan.shape,
    ...passes[0].reading,
    timeUnit: timeline.unit,
    asOf: written(timeline.statedEnd ?? timeline.assumedEnd),
    from: written(timeline.from),
    by: settings.by,
    modes: settings.modes.length > 0 ? settings.modes : undefined,
    replacements: passes.at(1)?.reading,
  };
  return {
    reading,
    timeUnit: timeline.unit,
    warnings: notes.warnings(),
    groups: closed.map(({ group }) => group),
    tidy: () => tidyLines(usable, timeline.unit),
  };
}

async function openFiles(
  source: Source,
  replacements: Source | undefined,
  settings: Settings,
  notes: Notes,
): Promise<Row[]> {
  const named = new Set(settings.columns.map(({ header }) => plainWords(header)));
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

function gathererFor(files: Row[], settings: Settings, notes: Notes): Gatherer {
  const origins = files.map(({ table }) => table.grid);
  switch (files[0].plan.shape) {
    case "lifetimes":
    case "intervals":
      return new Gatherer(settings, notes, () => new AgeCollector());
    case "onsets":
      return new Gatherer(settings, notes, () => new OnsetCollector());
    case "register":
      return new Gatherer(settings, notes, () => new RegisterCollector(origins[0]));
    case "log": {
      const context = new LogContext(origins, settings.repeats);
      return new Gatherer(settings, notes, () => new LogCollector(context), context.forEveryGroup);
    }
  }
}

/** A mode that no failure has is a slip of the pen, and several kinds of part in one fit are worth a word. */
function checkLabels({ table, roles, plan, unseenModes }: Row, settings: Settings, notes: Notes): void {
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
