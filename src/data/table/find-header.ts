import { InputError } from "../../errors.js";
import { type Cell, type Grid, filledWidth, textOf } from "./grid.js";

const LINES_SEARCHED = 200;
const LONGEST_HEADER = 200;

/** Where a grid's header seems to be, and how much like a table the grid looks from there. */
export interface Layout {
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
export function layoutOf(grid: Grid, isKnown: (header: string) => boolean): Layout | undefined {
  const lines = firstLines(grid);
  let best: (Line & { known: number; score: number }) | undefined;
  let dataRowsAbove = 0;
  for (const [position, { cells, line }] of lines.entries()) {
    const isData = cells.some(looksLikeValue);
    if (isData) dataRowsAbove++;
    if (isData && !(grid.format === "rows" && position === 0)) continue;
    const known = cells.map(textOf).filter((text) => text.length <= LONGEST_HEADER && isKnown(text)).length;
    const next = lines.at(position + 1)?.cells ?? [];
    // Between equals, a header is as wide as the values under it, and a title is not.
    const score = known + (next.some(looksLikeValue) ? 0.3 : 0) + (filledWidth(cells) >= filledWidth(next) ? 0.5 : 0);
    const outdoes = !best || score > best.score;
    // A later, fuller header must not turn the table above it into a title.
    if (outdoes && !(best && best.known > 0 && dataRowsAbove > 0 && best.score >= best.known + 0.8))
      best = { cells, line, known, score };
    if (grid.format === "rows") break;
  }
  if (!best) return undefined;
  const { cells, line: headerLine, known } = best;
  const body = (grid.delimiter === "space" ? firstLines(grid, headerLine) : lines).filter(
    ({ line }) => line > headerLine,
  );
  const regular = body.filter(
    (row) => row.cells.length >= filledWidth(cells) && filledWidth(row.cells) <= cells.length,
  );
  const aligned = regular.filter((row) => row.cells.length === cells.length);
  const regularity = body.length === 0 ? 1 : (regular.length + aligned.length) / (2 * body.length);
  return { grid, headerLine, headers: cells.map(textOf), known, regularity };
}

/** The layout that makes most sense of the file: a regular table first, then known headers, then more columns. */
export function bestLayout(layouts: Layout[]): Layout | undefined {
  const merits = ({ grid, headers, known, regularity }: Layout): number[] => {
    const isSpaced = grid.delimiter === "space";
    const divides = filledWidth(headers) > 1;
    // Any prose divides at its spaces, so those need regular rows to count. Other delimiters are deliberate.
    const isSound = !isSpaced || regularity >= 0.5;
    return [Number(isSound), known, Number(divides && regularity >= 0.5), regularity, Number(divides && !isSpaced)];
  };
  return layouts.toSorted((first, second) => {
    const [ofFirst, ofSecond] = [merits(first), merits(second)];
    return ofSecond.map((merit, rank) => merit - ofFirst[rank]).find((gap) => gap !== 0) ?? 0;
  })[0];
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
