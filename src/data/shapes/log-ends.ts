import { counted } from "../../core/format.js";
import { ask, reply } from "../questions.js";
import { quotedList } from "../rows/notes.js";
import type { Timeline } from "../rows/timeline.js";
import type { LogContext } from "./log-context.js";

/** A silence that the unit's own rate of events makes rarer than this, among all the units, suggests that it has gone. */
const SILENCE_BY_CHANCE = 0.002;
/** So does one this many times the longest gap between any unit's events, given enough gaps to know the longest. */
const LONG_SILENCE = { factor: 3, fewestGaps: 20 };

/** Says where the record of a unit without an "end" row stops, and warns where that may be wrong. */
export class RecordEnds {
  private readonly open: { unit: number; gaps: number; span: number; silence: number }[] = [];
  private longestGap = 0;
  private gaps = 0;

  constructor(
    private readonly context: LogContext,
    private readonly timeline: Timeline,
  ) {}

  /** `moments` are those of one track's events, in order. */
  endOf(unit: number, moments: number[]): number {
    const { timeline, context } = this;
    const last = moments[moments.length - 1];
    const lastRow = context.lastRows.get(unit);
    if (context.settings.recordEnd === "last-row" && lastRow !== undefined)
      return Math.max(last, Math.min(lastRow, timeline.statedEnd ?? Infinity));
    // Each unit of a numeric log has a clock of its own, so another unit's last time says nothing about this one.
    if (!timeline.isDated) return timeline.statedEnd ?? lastRow ?? last;
    for (let at = 1; at < moments.length; at++)
      this.longestGap = Math.max(this.longestGap, moments[at] - moments[at - 1]);
    this.gaps += moments.length - 1;
    const end = timeline.end();
    if (lastRow !== undefined && last > moments[0])
      this.open.push({ unit, gaps: moments.length - 1, span: last - moments[0], silence: Math.max(end - lastRow, 0) });
    return end;
  }

  /** After k gaps in a span s, a Poisson process is silent for a time t with the chance (1 + t/s)^−k. */
  silentUnits(): number[] {
    const isLong = (silence: number): boolean =>
      this.gaps >= LONG_SILENCE.fewestGaps && silence > LONG_SILENCE.factor * this.longestGap;
    return this.open
      .filter(
        ({ gaps, span, silence }) =>
          (1 + silence / span) ** -gaps * this.open.length < SILENCE_BY_CHANCE || isLong(silence),
      )
      .map(({ unit }) => unit);
  }
}

/** One warning for the whole file, once every group has been closed. */
export function noteSilentUnits({ silentUnits, units, settings, notes }: LogContext): void {
  if (silentUnits.size === 0 || settings.recordEnd !== undefined) return;
  const names = quotedList(
    [...silentUnits].map((unit) => units.names[unit]),
    6,
  );
  notes.add(
    "silent-units",
    `${counted(silentUnits.size, "unit")} (${names}) fell silent long before the records end, yet counted as running throughout. If retired, lives look too long: give --record-end last-row, or an "end" row for each. If still in use, give --record-end as-of.`,
    ask(
      `${counted(silentUnits.size, "unit")} (${names}) fell silent long before the records end. Still in use?`,
      reply("Yes, still in use", { recordEnd: "as-of" }),
      reply("No: end every unit's record at its own last row", { recordEnd: "last-row" }),
    ),
  );
}
