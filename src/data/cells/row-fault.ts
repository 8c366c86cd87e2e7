import { InputError } from "../../core/errors.js";

/** A fault of one row and not of the whole file: `--bad-rows skip` passes over it, and `--by` confines it to its group. */
export class RowFault extends InputError {}
