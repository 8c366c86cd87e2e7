import type { Visitor } from "./grid.js";

/** Cells parted by a tab or by two spaces or more, so that they may hold single spaces. */
export const WIDE_GAPS = /"[^"]*"|\S+(?: \S+)*/g;
/** Cells parted by any space, but for that in "Age (h)" or "2020-01-31 06:00". */
export const ANY_GAP = /"[^"]*"|\S+(?: [([]\S*| \d\d?:\d\d\S*(?: [AP]M\b)?)?/g;

const TAB_STOP = 8;

interface Span {
  text: string;
  start: number;
  end: number;
}

/** Splits lines that are aligned by spaces or tabs. A short line's cells go to the headers that they stand under. */
export function alignedSplitter(
  cell: RegExp,
  visit: Visitor,
  headerLine?: number,
): (text: string, line: number) => boolean | void {
  let headers: Span[] = [];
  return (text, line) => {
    const cells = text.match(cell) ?? [];
    if (line === headerLine) headers = spansOf(text, cell);
    const isShort = cells.length > 0 && cells.length < headers.length;
    return visit((isShort && placed(spansOf(text, cell), headers)) || cells, line);
  };
}

function spansOf(text: string, cell: RegExp): Span[] {
  let added = 0;
  const expanded = text.replace(/\t/g, (_, at: number) => {
    const width = TAB_STOP - ((at + added) % TAB_STOP);
    added += width - 1;
    return "\t".repeat(width);
  });
  return [...expanded.matchAll(cell)].map(({ 0: found, index }) => ({
    text: found,
    start: index,
    end: index + found.length,
  }));
}

/** Nothing, unless each cell lines up with the left or right edge of a header of its own. */
function placed(cells: Span[], headers: Span[]): string[] | undefined {
  const row = headers.map(() => "");
  let column = 0;
  for (const { text, start, end } of cells) {
    while (column < headers.length && headers[column].start !== start && headers[column].end !== end) column++;
    if (column === headers.length) return undefined;
    row[column++] = text;
  }
  return row;
}
