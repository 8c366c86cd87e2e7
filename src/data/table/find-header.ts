import { InputError } from "../../core/errors.js";
import { LIMITS } from "../../core/limits.js";
import { periodColumnsIn } from "../cells/periods.js";
import { type Cell, filledWidth, type Grid, textOf } from "./grid.js";

const LINES_SEARCHED = 200;
const LONGEST_HEADER = 200;
const ROWS_OF_A_TABLE = 5;

/** Where a grid's header seems to be, and how much like a table the grid looks from there. */
export interface HeaderPosition {
  grid: Grid;
  headerLine: number;
  headers: string[];
  /** Headers that mean something to the caller. */
  known: number;
  /** The share of the following rows that have as many cells as the header. */
  regularity: number;
}

interface Line {
  cells: Cell[];
  line: number;
}

/** Nothing when the first lines hold no row of words. */
export function layoutOf(grid: Grid, isKnown: (header: string) => boolean): HeaderPosition | undefined {
  const lines = firstLines(grid);
  const header = headerAmong(grid.format === "rows" ? lines.slice(0, 1) : lines, isKnown);
  if (!header) return undefined;
  const { cells, line: headerLine, known } = header;
  const isSpaced = grid.delimiter === "space";
  const body = (isSpaced ? firstLines(grid, headerLine) : lines).filter(({ line }) => line > headerLine);
  const regular = body.filter(
    (row) => row.cells.length >= filledWidth(cells) && filledWidth(row.cells) <= cells.length,
  );
  const aligned = regular.filter((row) => row.cells.length === cells.length);
  const regularity = body.length === 0 ? 1 : (regular.length + aligned.length) / (2 * body.length);
  // Any phrase divides at its spaces, so that counts only if the rows below divide alike.
  if (isSpaced && !(regularity >= 0.5 && regular.some((row) => filledWidth(row.cells) > 1))) return undefined;
  return { grid, headerLine, headers: cells.map(headerText), known, regularity };
}

function headerAmong(lines: Line[], isKnown: (header: string) => boolean): (Line & { known: number }) | undefined {
  let best: (Line & { known: number; score: number }) | undefined;
  let rowsUnderBest = 0;
  for (const [position, { cells, line }] of lines.entries()) {
    const hasValue = cells.some(looksLikeValue);
    // Once a known header has a table under it, a later one must not turn that table into a title.
    if (hasValue && best?.known && ++rowsUnderBest >= ROWS_OF_A_TABLE) break;
    const known = cells.slice(0, LIMITS.columns).map(headerText).filter(isKnown).length;
    if (hasValue && known < 2 && !periodColumnsIn(cells.map(headerText))) continue;
    const next = lines.at(position + 1)?.cells ?? [];
    // Between equals, a header is as wide as the values under it, and a title is not.
    const looks = (next.some(looksLikeValue) ? 0.3 : 0) + (filledWidth(cells) >= filledWidth(next) ? 0.5 : 0);
    const score = hasValue ? 0.9 : known + looks;
    if (best && score <= best.score) continue;
    best = { cells, line, known, score };
    rowsUnderBest = 0;
  }
  return best;
}

/** The layout that makes most sense of the file: the most known headers, and then the most regular rows. */
export function bestLayout(layouts: HeaderPosition[]): HeaderPosition | undefined {
  const divides = ({ headers, regularity }: HeaderPosition): boolean => filledWidth(headers) > 1 && regularity >= 0.5;
  const sound = layouts.filter((layout) => layout.known > 0 && divides(layout));
  // Spaces give way to a real delimiter, and to wider gaps, unless those leave ragged rows: tabs are often typed to align.
  const isOutranked = (layout: HeaderPosition): boolean =>
    layout.grid.delimiter === "space" &&
    sound.some(
      (rival) =>
        layouts.indexOf(rival) < layouts.indexOf(layout) &&
        (!["tab", "space"].includes(rival.grid.delimiter ?? "") || rival.regularity >= layout.regularity),
    );
  return layouts
    .filter((layout) => !isOutranked(layout))
    .sort((a, b) => b.known - a.known || Number(divides(b)) - Number(divides(a)) || b.regularity - a.regularity)
    .at(0);
}

function headerText(cell: Cell): string {
  return textOf(cell).slice(0, LONGEST_HEADER);
}

function firstLines(grid: Grid, headerLine?: number): Line[] {
  const lines: Line[] = [];
  try {
    grid.scan((cells, line) => {
      if (filledWidth(cells) > 0) lines.push({ cells, line });
      return lines.length < LINES_SEARCHED;
    }, headerLine);
  } catch (error) {
    // Under the wrong delimiter quotes look misplaced. Under the right one, the full scan reports them.
    if (!(error instanceof InputError)) throw error;
  }
  return lines;
}

/** A number or a date, as opposed to a word. */
export function looksLikeValue(cell: Cell): boolean {
  return /^[-+]?[.,]?\d[-+\d.,:/ 'TZeE]*$|^\d{1,2}[- ][a-z]{3,9}[- ]\d\d|^[a-z]{3,9} \d{1,2}, \d{4}/i.test(
    textOf(cell),
  );
}
