import { isRefusal, unlessRefused } from "../../core/errors.js";
import type { Reading } from "../../data/records.js";
import { asLives } from "../../fit/lives.js";
import type { Host } from "../host.js";
import type { FileOptions } from "../options/types.js";
import { loadRecords } from "./records.js";

/** The failures of one mode. */
export interface ModeFailures {
  name: string;
  /** The age by which each had happened. */
  ages: number[];
}

/** A longer file is not worth reading twice for this. */
const MOST_ROWS = 20_000;

/**
 * The failures of every mode, those that `--mode` censors included, found by grouping the file on its mode column.
 * None where that cannot be done: a log's rows are not lives, and standard input cannot be read again.
 */
export async function loadModeFailures(
  options: FileOptions,
  reading: Reading,
  host: Host,
): Promise<ModeFailures[] | undefined> {
  const { file } = options;
  const by = reading.columns.mode;
  if (by === undefined || file === "-" || reading.shape === "log" || reading.rowsRead > MOST_ROWS) return undefined;
  try {
    const { groups } = await loadRecords(file!, { ...options, mode: [], by }, host);
    const modes = groups.map(({ name = "", history }) => {
      const upper = unlessRefused(() => asLives(history("lives").history).upper) ?? [];
      return { name, ages: [...upper].filter((age) => age < Infinity) };
    });
    return modes.filter(({ ages }) => ages.length > 0);
  } catch (error) {
    if (isRefusal(error)) return undefined;
    throw error;
  }
}
