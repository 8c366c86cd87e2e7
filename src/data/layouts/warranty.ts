import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import { monthOf, monthOfYear, orderOfPeriods, periodColumnsIn } from "../cells/periods.js";
import { valuesOf } from "../columns/column.js";
import { headerPhrase, namesOtherQuantity } from "../columns/header-names.js";
import { numbersIn } from "../columns/numbers-in.js";
import { quotedList } from "../rows/notes.js";
import { type Cell, isMissing, textOf } from "../table/grid.js";
import type { Table } from "../table/table.js";
import type { Relaid } from "./relaid.js";

/*
 * Warranty (Nevada) tables: how many parts went out in each month, and how many of those came back in each later one.
 * A return fails at its whole number of months, and the rest of its batch is running at the table's last month.
 */

const SHIPPED_NAME = /\b(ship|sold|sale|produc|deliver|volume|population|built|made|install|in service)/;
const RETURNED_NAME = /\b(return|fail|claim)/;
const AGE_NAME = /\b(age|mis|months (in|to|since|after))\b/;
/** A return in the month of shipment is younger than those of the next month, which centre on an age of 1. */
const SAME_MONTH_AGE = 0.5;

const HEADERS = ["age (months)", "event", "count"];
const CAUTION =
  "Each cell of the warranty table was read as the returns of that month alone, not as a running total, and every part that did not come back as still in use. Parts that have left the warranty make lives look longer.";

function returnsRow(age: number, count: number): Cell[] {
  return age === 0 ? [SAME_MONTH_AGE, "left", count] : [age, "failure", count];
}

function countIn(table: Table, cells: Cell[], line: number, column: number): number {
  const text = textOf(cells[column]);
  if (isMissing(text)) return 0;
  if (/^(\d+|\d{1,3}([,.\s'’]\d{3})+)$/.test(text.replace(/[.,]00?$/, "")))
    return Number(text.replace(/[.,]00?$|\D/g, ""));
  throw new InputError(`${table.place(line, column)}: ${quoted(text)} is not a whole number of parts.`);
}

function survivorsRows(table: Table, line: number, age: number, shipped: number, returned: number): Cell[][] {
  if (returned > shipped)
    throw new InputError(`${table.place(line)}: ${returned} parts came back, of only ${shipped} that went out.`);
  return age > 0 ? [[age, "running", shipped - returned]] : [];
}

function monthReader(table: Table, column: number): (cells: Cell[], line: number) => number {
  const order = orderOfPeriods(valuesOf(table, column));
  return (cells, line) => {
    const month = monthOf(textOf(cells[column]), order);
    if (Number.isFinite(month)) return month;
    throw new InputError(
      `${table.place(line, column)}: ${quoted(textOf(cells[column]))} is not a month. Write it as 2023-01.`,
    );
  };
}

function holdsMonths(table: Table, column: number): boolean {
  const values = valuesOf(table, column);
  const order = orderOfPeriods(values);
  return values.length > 0 && values.every((text) => Number.isFinite(monthOf(text, order)));
}

/** A row for each batch, and a column for each month. */
export function wideWarranty(table: Table): Relaid | undefined {
  const periods = periodColumnsIn(table.headers);
  if (!periods) return undefined;
  const { first, months, kind } = periods;
  const areAges = kind === "ages";
  const isYearless = kind === "months of no year";
  const leading = [...Array(first).keys()];
  const batch = leading.find((column) =>
    isYearless ? valuesOf(table, column).every((text) => monthOfYear(text) >= 0) : holdsMonths(table, column),
  );
  const numeric = leading.filter((column) => column !== batch && numbersIn(table, column));
  const sizes =
    numeric.length > 1 ? numeric.filter((column) => SHIPPED_NAME.test(headerPhrase(table.headers[column]))) : numeric;
  if (sizes.length !== 1 || (batch === undefined && !areAges)) {
    throw new InputError(
      `${table.place(table.headerLine)}: this looks like a warranty table. Before its months it needs one column for the month of shipment, such as 2023-01, and one headed "Shipped".`,
    );
  }
  const [size] = sizes;
  const labels = leading.filter((column) => column !== size && !numeric.includes(column));
  // With no year, a batch falls in the twelve months that open just before the first column.
  const inFirstYear = (cells: Cell[]): number =>
    months[0] - 1 + ((monthOfYear(textOf(cells[batch!])) - months[0] + 13) % 12);
  const shippedIn = areAges ? () => 0 : isYearless ? inFirstYear : monthReader(table, batch!);
  // A sheet may have columns ready for months that are still to come.
  const lastMonth = months.findLast((_, at) => table.sampleOf(first + at).some(Boolean)) ?? months[0];
  const rowsFor = (cells: Cell[], line: number): Cell[][] => {
    if (isMissing(textOf(cells[size])))
      throw new InputError(`${table.place(line, size)}: the size of the batch is missing.`);
    const start = shippedIn(cells, line);
    const counts = months.map((_, at) => countIn(table, cells, line, first + at));
    if (Number.isNaN(start)) throw new InputError(`${table.place(line, batch)}: the month is missing.`);
    const early = counts.findIndex((count, at) => count > 0 && months[at] < start);
    if (early >= 0) throw new InputError(`${table.place(line, first + early)}: parts came back before they went out.`);
    const step = months[1] - months[0];
    if (months[0] > start + step)
      throw new InputError(
        `${table.place(line)}: the table has no column for this batch's first months. Add them, or leave the batch out.`,
      );
    const last = areAges ? (months.findLast((_, at) => !isMissing(textOf(cells[first + at]))) ?? 0) : lastMonth;
    const returned = counts.reduce((sum, count) => sum + count);
    return [
      ...counts.flatMap((count, at) => (count > 0 ? [returnsRow(months[at] - start, count)] : [])),
      ...survivorsRows(table, line, last - start, countIn(table, cells, line, size), returned),
    ].map((row) => [...row, ...labels.map((column) => cells[column] ?? "")]);
  };
  const headers = labels.map((column) => (column === batch ? "batch" : table.headers[column]));
  return {
    table: table.reshaped([...HEADERS, ...headers], rowsFor),
    description: `a warranty table, in which ${quoted(table.nameOf(size))} is the size of each batch and each later column a month's returns`,
    caution: CAUTION,
  };
}

/** A row for each batch and month of return, which repeats the size of the batch or gives it once. */
export function longWarranty(table: Table): Relaid | undefined {
  const columns = [...table.headers.keys()];
  const names = table.headers.map(headerPhrase);
  const [hasShipped, hasReturned] = [SHIPPED_NAME, RETURNED_NAME].map((words) =>
    names.some((name) => words.test(name)),
  );
  if (!hasShipped || !hasReturned) return undefined;
  const dated = columns.filter((column) => holdsMonths(table, column));
  const numeric = columns.filter(
    (column) => !dated.includes(column) && !namesOtherQuantity(names[column]) && numbersIn(table, column),
  );
  const age = numeric.find((column) => AGE_NAME.test(names[column]));
  const returns = numeric.find((column) => column !== age && RETURNED_NAME.test(names[column]));
  const size = numeric.find(
    (column) =>
      column !== age &&
      column !== returns &&
      (SHIPPED_NAME.test(names[column]) || /\b(qty|quantity|units|size)\b/.test(names[column])),
  );
  const returnedOn = dated.find((column) => RETURNED_NAME.test(names[column])) ?? dated.at(1);
  const batch = dated.find((column) => column !== returnedOn);
  if (returns === undefined || size === undefined || batch === undefined || (returnedOn ?? age) === undefined)
    return undefined;
  // A register also has two dates, a quantity and a "Failed", but that is a flag and its dates are days.
  if (![size, returns].every((column) => numbersIn(table, column)!.some((count) => count > 1))) return undefined;
  const shipments = [...new Set(valuesOf(table, batch))];
  const order = orderOfPeriods(shipments);
  if (new Set(shipments.map((text) => monthOf(text, order))).size < shipments.length) return undefined;

  const labels = columns.filter((column) => !dated.includes(column) && !numbersIn(table, column));
  const shippedIn = monthReader(table, batch);
  const returnedIn = returnedOn === undefined ? undefined : monthReader(table, returnedOn);
  const ageIn = (cells: Cell[], line: number): number => {
    if (!returnedIn) return countIn(table, cells, line, age!);
    const isEmpty = isMissing(textOf(cells[returnedOn!])) && countIn(table, cells, line, returns) === 0;
    const months = isEmpty ? 0 : returnedIn(cells, line) - shippedIn(cells, line);
    if (months < 0) throw new InputError(`${table.place(line, returnedOn)}: parts came back before they went out.`);
    return months;
  };
  const labelsIn = (cells: Cell[]): Cell[] => [batch, ...labels].map((column) => cells[column] ?? "");
  const batches = new Map<string, { line: number; shipped: number; returned: number }>();
  let lastMonth = 0;
  table.scan((cells, line) => {
    const key = labelsIn(cells).join("|");
    const shipped = countIn(table, cells, line, size);
    const sums = batches.get(key) ?? { line, shipped, returned: 0 };
    if (shipped > 0 && shipped !== (sums.shipped ||= shipped))
      throw new InputError(
        `${table.place(line, size)}: this batch has the size ${sums.shipped} on ${table.grid.rowWord} ${sums.line}, and ${shipped} here.`,
      );
    sums.returned += countIn(table, cells, line, returns);
    batches.set(key, sums);
    lastMonth = Math.max(lastMonth, shippedIn(cells, line) + ageIn(cells, line));
  });
  // Were a label to part the returns of one batch, as a cause does, the batch would be counted once for each.
  const distinct = new Set([...batches].map(([key, { shipped }]) => `${key.split("|")[0]} ${shipped}`));
  if (distinct.size < batches.size) {
    throw new InputError(
      `${table.place(table.headerLine)}: ${quotedList(labels.map((column) => table.nameOf(column)))} may part the returns of one batch, or tell two batches of one size apart. Remove the column, or give each product a file.`,
    );
  }
  const rowsFor = (cells: Cell[], line: number): Cell[][] => {
    const { line: first, shipped, returned } = batches.get(labelsIn(cells).join("|"))!;
    const survivors =
      line === first ? survivorsRows(table, line, lastMonth - shippedIn(cells, line), shipped, returned) : [];
    return [returnsRow(ageIn(cells, line), countIn(table, cells, line, returns)), ...survivors].map((row) => [
      ...row,
      ...labelsIn(cells),
    ]);
  };
  return {
    table: table.reshaped([...HEADERS, "batch", ...labels.map((column) => table.headers[column])], rowsFor),
    description: `a warranty table, in which ${quoted(table.nameOf(size))} is the size of each batch and ${quoted(table.nameOf(returns))} a month's returns`,
    caution: CAUTION,
  };
}
