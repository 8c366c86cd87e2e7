const STARTS_A_FORMULA = /^\s*[=+\-@]|^[\t\r]/;
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;

/** One line of CSV, without its line end. Text that a spreadsheet would run as a formula gets a leading apostrophe. */
export function csvLine(cells: (string | number)[]): string {
  return cells.map((cell) => (typeof cell === "number" ? String(cell) : csvText(cell))).join(",");
}

function csvText(text: string): string {
  const inert = STARTS_A_FORMULA.test(text) ? `'${text}` : text;
  return NEEDS_QUOTES.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

export function finiteOrBlank(age: number): number | string {
  return age < Infinity ? age : "";
}
