import Papa from "papaparse";
import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import { type FileOrigin, placeOf } from "../rows/notes.js";
import type { Visitor } from "./grid.js";

/** The whole rows of a piece of text, and where the rest begins. */
interface Split {
  data: string[][];
  errors: { row?: number }[];
  meta: { cursor: number };
}

/** Most large files have no quotes, and this takes them in half the time of the full parser. */
function splitUnquoted(text: string, delimiter: string): Split {
  const data: string[][] = [];
  let start = 0;
  let next = text.indexOf(delimiter);
  for (let end = text.indexOf("\n"); end >= 0; end = text.indexOf("\n", start)) {
    const cells: string[] = [];
    for (; next >= 0 && next < end; next = text.indexOf(delimiter, start)) {
      cells.push(text.slice(start, next));
      start = next + delimiter.length;
    }
    cells.push(text.slice(start, end));
    data.push(cells);
    start = end + 1;
  }
  return { data, errors: [], meta: { cursor: start } };
}

/** Splits text at a delimiter, minding quotes. A row's number is that of the line on which it starts. */
export function scanDelimited(chunks: Iterable<string>, delimiter: string, origin: FileOrigin, visit: Visitor): void {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const refuse = (line: number, cause: string): InputError => new InputError(`${placeOf(origin, line)}: ${cause}`);
  let line = 1;
  let unfinished = "";
  for (const chunk of chunks) {
    const text = unfinished + chunk;
    const hasQuotes = text.includes('"');
    const { data, errors, meta } = hasQuotes ? (parser.parse(text, 0, true) as Split) : splitUnquoted(text, delimiter);
    const faultyRow = errors.at(0)?.row;
    for (let row = 0; row < data.length; row++) {
      if (row === faultyRow) throw refuse(line, 'a quote is out of place. Inside a quoted cell, write a quote as "".');
      const lines = hasQuotes ? linesIn(data[row]) : 1;
      if (lines > 1 && swallowsRows(data[row], delimiter)) {
        throw refuse(
          line,
          `a quote opens here and closes on line ${line + lines - 1}, so that rows of data fall inside one cell. Remove the stray quotes.`,
        );
      }
      if (visit(data[row], line) === false) return;
      line += lines;
    }
    unfinished = text.slice(meta.cursor);
    // Without a bound, one stray quote would have the rest of the file parsed again for every chunk.
    if (unfinished.length > LIMITS.rowLength) {
      throw refuse(
        line,
        `the row is over ${withThousands(LIMITS.rowLength)} characters long. Is a quote never closed?`,
      );
    }
  }
  if (unfinished !== "") throw refuse(line, "a quote is opened and never closed.");
}

/** Whether each line of a row would be a whole row by itself, with a number or date in the same place. */
function swallowsRows(cells: string[], delimiter: string): boolean {
  const lines = cells
    .join(delimiter)
    .split("\n")
    .filter(Boolean)
    .map((text) => text.split(delimiter));
  if (lines.length < 2 || lines.some(({ length }) => length < cells.length)) return false;
  const quotedAt = cells.findIndex((cell) => cell.includes("\n"));
  const isValue = (text: string): boolean => /^\s*\d[-\d.,:/ T]*$/.test(text);
  // The columns after the quoted cell are counted from the end, in case a swallowed line has more delimiters.
  const places = cells.flatMap((cell, column) =>
    column === quotedAt || !isValue(cell) ? [] : [column < quotedAt ? column : column - cells.length],
  );
  return lines.every((line) => {
    const filled = places.map((place) => line.at(place)!).filter(Boolean);
    return filled.length > 0 && filled.every(isValue);
  });
}

function linesIn(cells: string[]): number {
  let lines = 1;
  for (const cell of cells) for (let at = cell.indexOf("\n"); at >= 0; at = cell.indexOf("\n", at + 1)) lines++;
  return lines;
}

/** Each line as one cell. */
export function scanLines(
  chunks: Iterable<string>,
  origin: FileOrigin,
  visit: (text: string, line: number) => boolean | void,
): void {
  let line = 1;
  let unfinished = "";
  for (const chunk of chunks) {
    const lines = (unfinished + chunk).split("\n");
    unfinished = lines.pop() ?? "";
    for (const text of lines) if (visit(text, line++) === false) return;
    if (unfinished.length > LIMITS.rowLength) {
      throw new InputError(
        `${placeOf(origin, line)}: the row is over ${withThousands(LIMITS.rowLength)} characters long.`,
      );
    }
  }
}
