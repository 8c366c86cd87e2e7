import { unzipSync } from "fflate";
import { InputError } from "../../core/errors.js";
import { quoted, withThousands } from "../../core/format.js";
import { LIMITS } from "../../core/limits.js";
import { askSheet } from "../questions.js";
import { quotedList } from "../rows/notes.js";
import type { Grid } from "../table/grid.js";
import { numberKindsIn } from "./number-formats.js";
import { sharedStringsIn, Sheet, unreadableWorkbook, type Workbook } from "./sheet.js";
import { elementsIn } from "./xml.js";

interface SheetEntry {
  title: string;
  path: string;
  isHidden: boolean;
}

/** The visible worksheets of an .xlsx file, or only the one that `wanted` names or numbers. No other is unpacked. */
export function workbookGrids(name: string, bytes: Uint8Array, wanted?: string): Grid[] {
  try {
    const unpack = unpackerOf(name, bytes);
    const index = unpack("xl/workbook.xml");
    if (!index) throw unreadableWorkbook(name);
    const links = elementsIn(unpack("xl/_rels/workbook.xml.rels"), "Relationship").map(
      ({ Id, Type = "", Target = "" }) => ({
        id: Id,
        kind: Type.slice(Type.lastIndexOf("/") + 1),
        path: Target.startsWith("/") ? Target.slice(1) : `xl/${Target}`,
      }),
    );
    const part = (kind: string): Uint8Array | undefined =>
      unpack(links.find((link) => link.kind === kind)?.path ?? `xl/${kind}.xml`);
    const sheets = elementsIn(index, "sheet").flatMap(({ name: title = "", id, state = "visible" }): SheetEntry[] => {
      const link = links.find((each) => each.id === id);
      return link?.kind === "worksheet" ? [{ title, path: link.path, isHidden: state !== "visible" }] : [];
    });
    const workbook: Workbook = {
      name,
      strings: sharedStringsIn(part("sharedStrings")),
      numberKinds: numberKindsIn(part("styles")),
      countsFrom1904: ["1", "true"].includes(elementsIn(index, "workbookPr").at(0)?.date1904 ?? ""),
    };
    return chosenSheets(name, sheets, wanted).map(({ title, path }) => {
      const xml = unpack(path);
      if (!xml) throw unreadableWorkbook(name);
      const sheet = new Sheet(workbook, xml);
      return { name, rowWord: "row", format: "xlsx", sheet: title, scan: (visit) => sheet.scan(visit) };
    });
  } catch (error) {
    throw error instanceof InputError ? error : unreadableWorkbook(name);
  }
}

/** A number counts the worksheets that the user can see. A hidden one can be had by its name. */
function chosenSheets(name: string, sheets: SheetEntry[], wanted: string | undefined): SheetEntry[] {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const titles = quotedList(sheets.map(({ title }) => title));
  if (wanted === undefined) {
    if (visible.length > 0 || sheets.length === 0) return visible;
    throw new InputError(`${name} has only the hidden sheets ${titles}. Choose one with --sheet.`, {
      question: askSheet(sheets.map(({ title }) => title)),
    });
  }
  const chosen =
    sheets.find(({ title }) => title.toLowerCase() === wanted.toLowerCase()) ?? visible[Number(wanted) - 1];
  if (chosen) return [chosen];
  throw new InputError(`--sheet ${quoted(wanted)} is not in ${name}, which has ${titles}.`);
}

function unpackerOf(name: string, bytes: Uint8Array): (path: string) => Uint8Array | undefined {
  let unpacked = 0;
  return (path) =>
    unzipSync(bytes, {
      filter(file) {
        if (file.name !== path) return false;
        if ((unpacked += file.originalSize) <= LIMITS.fileBytes) return true;
        throw new InputError(`${name} unpacks to more than the limit of ${withThousands(LIMITS.fileBytes)} bytes.`);
      },
    })[path];
}
