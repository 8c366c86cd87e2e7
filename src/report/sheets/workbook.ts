import { strToU8, zipSync } from "fflate";
import { type Markup, markup } from "../markup.js";
import type { SheetCell } from "./plan-rows.js";

const SCHEMAS = "http://schemas.openxmlformats.org";
const [MAIN, RELATIONS] = [`${SCHEMAS}/spreadsheetml/2006/main`, `${SCHEMAS}/officeDocument/2006/relationships`];
const CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml";
/** In characters: the limits of a column's width, and the most that Excel holds in a cell. */
const [NARROWEST, WIDEST, LONGEST_TEXT] = [9, 60, 32_767];

/** 0 is "A" and 26 is "AA". */
function columnName(column: number): string {
  return (column >= 26 ? columnName(Math.floor(column / 26) - 1) : "") + String.fromCharCode(65 + (column % 26));
}

/** Text is an inline string, which no spreadsheet takes for a formula, a number or a date. */
function cellMarkup(cell: SheetCell, row: number, column: number): Markup | false {
  const place = `${columnName(column)}${row + 1}`;
  if (typeof cell === "number") return markup`<c r="${place}"><v>${cell}</v></c>`;
  // Excel reads _x0041_ as an escaped letter, unless its first sign is itself escaped.
  const text = cell.slice(0, LONGEST_TEXT).replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_");
  return (
    cell !== "" &&
    markup`<c r="${place}" t="inlineStr" s="${Number(row === 0)}"><is><t xml:space="preserve">${text}</t></is></c>`
  );
}

function sheetMarkup(rows: SheetCell[][]): Markup {
  const columns = rows[0].map((_, column) => {
    const longest = rows.reduce((most, cells) => Math.max(most, String(cells[column]).length + 2), NARROWEST);
    return markup`<col min="${column + 1}" max="${column + 1}" width="${Math.min(longest, WIDEST)}" customWidth="1"/>`;
  });
  const frozen = markup`<sheetViews><sheetView workbookViewId="0"><pane xSplit="1" ySplit="1" topLeftCell="B2" activePane="bottomRight" state="frozen"/></sheetView></sheetViews>`;
  const data = rows.map(
    (cells, row) => markup`<row r="${row + 1}">${cells.map((cell, column) => cellMarkup(cell, row, column))}</row>`,
  );
  return markup`<worksheet xmlns="${MAIN}">${frozen}<cols>${columns}</cols><sheetData>${data}</sheetData></worksheet>`;
}

/** Style 0 is plain, and style 1 bold. */
const STYLES = markup`<styleSheet xmlns="${MAIN}"><fonts count="2"><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts><fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills><borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs><cellXfs count="2"><xf xfId="0"/><xf fontId="1" xfId="0" applyFont="1"/></cellXfs><cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`;

function relationships(...targets: [type: string, target: string][]): Markup {
  const entries = targets.map(
    ([type, target], at) => markup`<Relationship Id="rId${at + 1}" Type="${RELATIONS}/${type}" Target="${target}"/>`,
  );
  return markup`<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${entries}</Relationships>`;
}

/** An .xlsx file of one sheet, whose first row is its header. The same rows give the same bytes. */
export function workbookOf(name: string, rows: SheetCell[][]): Uint8Array {
  const types = Object.entries({ workbook: "sheet.main", "worksheets/sheet1": "worksheet", styles: "styles" }).map(
    ([path, type]) => markup`<Override PartName="/xl/${path}.xml" ContentType="${CONTENT}.${type}+xml"/>`,
  );
  const files = {
    "[Content_Types].xml": markup`<Types xmlns="${SCHEMAS}/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${types}</Types>`,
    "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": markup`<workbook xmlns="${MAIN}" xmlns:r="${RELATIONS}"><sheets><sheet name="${name}" sheetId="1" r:id="rId1"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relationships(["worksheet", "worksheets/sheet1.xml"], ["styles", "styles.xml"]),
    "xl/styles.xml": STYLES,
    "xl/worksheets/sheet1.xml": sheetMarkup(rows),
  };
  const declared = ({ source }: Markup): Uint8Array =>
    strToU8(`<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n${source}`);
  const contents = Object.fromEntries(Object.entries(files).map(([path, content]) => [path, declared(content)]));
  return zipSync(contents, { mtime: new Date(2000, 0, 1) });
}
