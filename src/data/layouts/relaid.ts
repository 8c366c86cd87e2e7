import type { Table } from "../table/table.js";

/** A table in one of the layouts that are not a row a life, laid out anew under the standard headers. */
export interface Relaid {
  table: Table;
  /** How the original was understood, as a clause. */
  description: string;
  /** What had to be assumed, for a warning. */
  caution?: string;
}
