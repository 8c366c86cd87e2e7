import { InputError } from "../../core/errors.js";
import { quoted, withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import { quotedList } from "../rows/notes.js";
import { type Grid, scanValues } from "./grid.js";

const CELL_ADDRESS = /<(?:\w+:)?c r="([A-Z]+)(\d+)"[^<>]*(?<!\/)>/g;
const ERROR_OR_ISO_DATE = /(<(?:\w+:)?c [^<>]*?\bt=")[ed]"/g;

/** The sheets of an .xlsx file, or only the one that `sheet` names or numbers. */
export async function workbookGrids(name: string, bytes: Uint8Array, sheet?: string): Promise<Grid[]> {
  const { default: readWorkbook } = await import("read-excel-file/universal");
  const sheets = await checkedArchive(name, bytes)
    .then((archive) => readWorkbook(new Uint8Array(archive).buffer))
    .catch((error: unknown) => {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `${name} is a zip archive but not a readable .xlsx workbook. Save it again as .xlsx or CSV.`,
      );
    });
  const grids = sheets.map(({ sheet, data }): Grid => ({
    name,
    rowWord: "row",
    format: "xlsx",
    sheet,
    scan: (visit) => scanValues(data, 1, visit),
  }));
  if (sheet === undefined) return grids;
  const chosen = grids.find((grid) => grid.sheet?.toLowerCase() === sheet.toLowerCase()) ?? grids[Number(sheet) - 1];
  if (chosen) return [chosen];
  throw new InputError(
    `--sheet ${quoted(sheet)} is not in ${name}, which has ${quotedList(sheets.map((each) => each.sheet))}.`,
  );
}

/**
 * The workbook, within the limits and with two kinds of cell turned into text. The workbook reader would take an error
 * such as #REF! for an empty cell, which means "still running", and an ISO date for the computer's local time.
 */
async function checkedArchive(name: string, bytes: Uint8Array): Promise<Uint8Array> {
  const { strFromU8, strToU8, unzipSync, zipSync } = await import("fflate");
  let size = 0;
  const files = unzipSync(bytes, {
    filter({ name: path, originalSize }) {
      size += originalSize;
      if (size <= LIMITS.fileBytes) return /\.(xml|rels)$/.test(path);
      throw new InputError(`${name} unpacks to more than the limit of ${withThousands(LIMITS.fileBytes)} bytes.`);
    },
  });
  for (const path of Object.keys(files).filter((each) => each.includes("worksheets/"))) {
    const xml = strFromU8(files[path]);
    checkExtent(name, xml);
    files[path] = strToU8(xml.replace(ERROR_OR_ISO_DATE, '$1str"'));
  }
  return zipSync(files, { level: 0 });
}

function checkExtent(name: string, xml: string): void {
  let [columns, rows] = [0, 0];
  for (const [, letters, row] of xml.matchAll(CELL_ADDRESS)) {
    columns = Math.max(
      columns,
      [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0),
    );
    rows = Math.max(rows, Number(row));
    if (columns * rows <= LIMITS.sheetCells && rows <= LIMITS.rows) continue;
    throw new InputError(
      `${name} has a sheet that spans more than the limit of ${withThousands(LIMITS.sheetCells)} cells, out to ${letters}${row}. Clear any stray cells, or save it as CSV.`,
    );
  }
}
