import { InputError } from "../../errors.js";
import { LIMITS } from "../../limits.js";
import { withThousands } from "../../numerics/rounding.js";
import { quoted, quotedList } from "../notes.js";
import { type Grid, scanValues } from "./grid.js";

const ZIP_DIRECTORY_END = 0x06054b50;
const ZIP_DIRECTORY_ENTRY = 0x02014b50;

/** The sheets of an .xlsx file, or only the one that `sheet` names or numbers. */
export async function workbookGrids(name: string, bytes: Uint8Array, sheet?: string): Promise<Grid[]> {
  if (unpackedSize(bytes) > LIMITS.fileBytes) {
    throw new InputError(`${name} unpacks to more than the limit of ${withThousands(LIMITS.fileBytes)} bytes.`);
  }
  const { default: readWorkbook } = await import("read-excel-file/universal");
  const sheets = await readWorkbook(new Uint8Array(bytes).buffer).catch(() => {
    throw new InputError(`${name} is a zip archive but not a readable .xlsx workbook. Save it again as .xlsx or CSV.`);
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

/** What the archive's directory says that it holds. The unpacker allocates that much, so ask first. */
function unpackedSize(bytes: Uint8Array): number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  let end = bytes.length - 22;
  while (end >= 0 && view.getUint32(end, true) !== ZIP_DIRECTORY_END) end--;
  if (end < 0) return 0;
  let size = 0;
  let at = view.getUint32(end + 16, true);
  while (at + 46 <= end && view.getUint32(at, true) === ZIP_DIRECTORY_ENTRY) {
    const extra = at + 46 + view.getUint16(at + 28, true);
    const declared = view.getUint32(at + 24, true);
    // Streaming writers put the size in a 64-bit extra field even when it is small.
    const isLong = declared === 0xffffffff && extra + 12 <= end && view.getUint16(extra, true) === 1;
    size += isLong ? Number(view.getBigUint64(extra + 4, true)) : declared;
    at = extra + view.getUint16(at + 30, true) + view.getUint16(at + 32, true);
  }
  return size;
}
