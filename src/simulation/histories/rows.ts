import { finiteOrBlank } from "../../data/csv-text.js";
import type { History, Lifetimes, Onsets } from "../../data/history.js";
import { type LoggedEvent, SAMPLE_ROWS } from "./policy-log.js";

/** An empty string is an empty cell. */
type Cells = (string | number)[];

export interface Rows {
  columns: string[];
  /** Drawn as they are read, so they can be read only once. */
  rows: Generator<Cells>;
}

const LIVES_AT_ONCE = 65_536;

function* inParts<Part extends History>(
  draw: (size: number) => Part,
  size: number,
  cellsOf: (part: Part, row: number) => Cells,
): Generator<Cells> {
  for (let done = 0; done < size; done += LIVES_AT_ONCE) {
    const part = draw(Math.min(LIVES_AT_ONCE, size - done));
    for (let row = 0; row < part.count.length; row++) yield cellsOf(part, row);
  }
}

/** A row's cell in the column of modes, if there is one. */
function modeCell({ mode, modeNames }: Lifetimes, row: number): Cells {
  return mode ? [modeNames![mode[row]] ?? ""] : [];
}

export function lifetimesTable(
  draw: (size: number) => Lifetimes,
  size: number,
  late: boolean,
  hasModes: boolean,
): Rows {
  const rows = inParts(draw, size, (lives, row) => {
    const { lower, upper, entry } = lives;
    const event = upper[row] < Infinity ? 1 : 0;
    const cells: Cells = late ? [lower[row], event, entry[row]] : [lower[row], event];
    return hasModes ? cells.concat(modeCell(lives, row)) : cells;
  });
  return { columns: ["time", "event", ...(late ? ["entry"] : []), ...(hasModes ? ["mode"] : [])], rows };
}

export function intervalsTable(draw: (size: number) => Lifetimes, size: number, hasModes: boolean): Rows {
  // Three inspections 0.1 apart should read 0.3.
  const tidy = (age: number): number => Number(age.toPrecision(15));
  const rows = inParts(draw, size, (lives, row) => [
    tidy(lives.lower[row]),
    finiteOrBlank(tidy(lives.upper[row])),
    ...modeCell(lives, row),
  ]);
  return { columns: ["lower", "upper", ...(hasModes ? ["mode"] : [])], rows };
}

export function onsetsTable(draw: (size: number) => Onsets, size: number): Rows {
  const rows = inParts(draw, size, ({ onset, time, failed }, row) => [
    finiteOrBlank(onset[row]),
    time[row],
    failed[row],
  ]);
  return { columns: ["onset", "time", "event"], rows };
}

/** `modeOf` sees every event in order, and gives its cell in a column of modes. */
export function logTable(log: Iterable<LoggedEvent>, parts?: string[], modeOf?: (event: LoggedEvent) => string): Rows {
  function* rows(): Generator<Cells> {
    for (const logged of log) {
      const { unit, machine, time, event } = logged;
      const cells: Cells = parts ? [unit + 1, time, event, parts[machine]] : [unit + 1, time, event];
      if (modeOf) cells.push(modeOf(logged));
      yield cells;
    }
  }
  return { columns: ["unit", "time", "event", ...(parts ? ["part"] : []), ...(modeOf ? ["mode"] : [])], rows: rows() };
}

/** Draws the first rows now, so that nearly every refusal comes before a row is written. */
export function withFirstDrawn({ columns, rows }: Rows): Rows {
  const first: Cells[] = [];
  while (first.length < 2 * SAMPLE_ROWS) {
    const { done, value } = rows.next();
    if (done) break;
    first.push(value);
  }
  function* all(): Generator<Cells> {
    yield* first.splice(0);
    yield* rows;
  }
  return { columns, rows: all() };
}
