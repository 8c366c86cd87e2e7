import Papa from "papaparse";
import { InputError } from "../../core/errors.js";
import { withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import { type FileOrigin, placeOf } from "../rows/notes.js";
import type { Visitor } from "./grid.js";

/** Splits text at a delimiter, minding quotes. A row's number is that of the line on which it starts. */
export function scanDelimited(chunks: Iterable<string>, delimiter: string, origin: FileOrigin, visit: Visitor): void {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  const refuse = (line: number, cause: string): InputError => new InputError(`${placeOf(origin, line)}: ${cause}`);
  let line = 1;
  let unfinished = "";
  for (const chunk of chunks) {
    const text = unfinished + chunk;
    const { data, errors, meta } = parser.parse(text, 0, true) as Papa.ParseResult<string[]>;
    const hasQuotes = text.includes('"');
    const faultyRow = errors.at(0)?.row;
    for (let row = 0; row < data.length; row++) {
      if (row === faultyRow) throw refuse(line, 'a quote is out of place. Inside a quoted cell, write a quote as "".');
      const lines = hasQuotes ? linesIn(data[row]) : 1;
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
