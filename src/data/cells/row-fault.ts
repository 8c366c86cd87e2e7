import { InputError, type Question } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import { askToSkip } from "../questions.js";
import { ERROR_CELL } from "../table/grid.js";

/** A fault of one row and not of the whole file: `--bad-rows skip` passes over it, and `--by` confines it to its group. */
export class RowFault extends InputError {
  constructor(message: string, question: Question = askToSkip(message)) {
    super(message, { question });
  }
}

/** `complaint` completes a sentence about the cell's text, unless the cell has no value to complain of. */
export function unreadableCell(place: string, text: string, complaint: string): RowFault {
  if (!text.startsWith(ERROR_CELL)) return new RowFault(`${place}: ${quoted(text)} ${complaint}`);
  return new RowFault(
    `${place}: the cell holds no usable value (${quoted(text.slice(ERROR_CELL.length))}). Correct it, or recalculate the workbook and save it again.`,
  );
}
