import type { FileOrigin } from "../rows/notes.js";
import type { Timeline } from "../rows/timeline.js";

/**
 * The events of a log, in the order in which those of one instant take effect. A failure comes before a replacement,
 * so that the two are one failure. An inspection comes between, so that it clears only a part that had not failed.
 */
export const LOG_EVENTS = ["failure", "other", "defect", "ok", "replace", "install", "entry", "end"] as const;
export type LogEvent = (typeof LOG_EVENTS)[number];

/** The events of one part of one unit, from `first` up to but not including `next`. They are in order and have an end. */
export interface Track {
  unit: string;
  part: string;
  first: number;
  next: number;
}

/** A log with its `--as-of` and `--from` written in as events. */
export interface Log {
  kind: "log";
  tracks: Track[];
  /** Moments of the timeline. */
  time: Float64Array;
  /** Positions in LOG_EVENTS. */
  event: Float64Array;
  /** Negative in the file of replacements, and 0 for an event that no row states. */
  line: Float64Array;
  origins: FileOrigin[];
  timeline: Timeline;
  /** Whether the user has said what identical events are. */
  keepsRepeats: boolean;
}

/** The file and line of a signed line number. */
export function whereIs(origins: FileOrigin[], line: number): [FileOrigin, number] {
  return [origins[line < 0 ? 1 : 0], Math.abs(line)];
}
