import type { History } from "../../data/history.js";
import { asLives } from "../../fit/lives.js";

/** The failures of one mode. */
export interface ModeFailures {
  name: string;
  /** The age by which each had happened. */
  ages: number[];
}

export function modeFailuresOf(history: History): ModeFailures[] {
  const { mode, modeNames = [], upper } = asLives(history);
  const modes = modeNames.map((name): ModeFailures => ({ name, ages: [] }));
  mode?.forEach((own, row) => modes[own]?.ages.push(upper[row]));
  return modes;
}
