import { InputError } from "../core/errors.js";
import { quoted } from "../core/format.js";
import { sortedByLabel } from "./cells/labels.js";
import { type ReadOptions, type Settings, settingsOf } from "./options.js";
import type { Reading, Records } from "./records.js";
import { checkLabels, noteGuessedEncoding } from "./rows/check-labels.js";
import { Gatherer } from "./rows/gather.js";
import { closeGroup } from "./rows/group.js";
import { Notes } from "./rows/notes.js";
import { openFiles } from "./rows/open-files.js";
import type { Row } from "./rows/row.js";
import { Timeline } from "./rows/timeline.js";
import { AgeCollector } from "./shapes/ages.js";
import { LogCollector, LogContext } from "./shapes/log-rows.js";
import { OnsetCollector } from "./shapes/onsets.js";
import { RegisterCollector } from "./shapes/register.js";
import type { Source } from "./source.js";
import { tidyLines } from "./tidy.js";

export type { Group, Reading, Records, View } from "./records.js";

/** Reads a table of failures in any of its shapes. `replacements` is a second log, of planned replacements. */
export async function readRecords(source: Source, options: ReadOptions, replacements?: Source): Promise<Records> {
  const settings = settingsOf(options);
  const notes = new Notes();
  const files = await openFiles(source, replacements, settings, notes);
  const gatherer = gathererFor(files, settings, notes);
  const [main, planned] = files.map((file) => gatherer.read(file));
  checkLabels(files[0], settings, notes);
  for (const file of files) noteGuessedEncoding(file, settings, notes);
  if (gatherer.piles.length === 0) {
    throw new InputError(
      [`No row of ${source.name} can be used.`, ...notes.warnings().map(({ message }) => message)].join(" "),
    );
  }

  const timeline = new Timeline(files, settings, notes);

  const closed = sortedByLabel(gatherer.piles, ({ name }) => name ?? "").map((pile) =>
    closeGroup(pile, timeline, settings.badRows === "skip"),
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
    ...main,
    timeUnit: timeline.unit,
    asOf: written(timeline.statedEnd ?? timeline.assumedEnd),
    from: written(timeline.from),
    by: settings.by,
    modes: settings.mode.length > 0 ? settings.mode : undefined,
    replacements: planned,
  };
  return {
    reading,
    timeUnit: timeline.unit,
    warnings: notes.warnings(),
    groups: closed.map(({ group }) => group),
    tidy: () => tidyLines(usable, timeline.unit),
  };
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
