import { InputError } from "../../core/errors.js";
import { quoted } from "../../core/format.js";
import { eventVocabulary } from "../cells/event-reader.js";
import { labelKey } from "../cells/words.js";
import { columnNamed, missingColumn, valuesOf } from "../columns/column.js";
import { ROLES } from "../columns/header-names.js";
import type { Settings } from "../options.js";
import { type Notes, quotedList } from "./notes.js";
import type { Row } from "./row.js";

interface Filter {
  column: number;
  wanted: Set<string>;
  unwanted: Set<string>;
}

const WHOLE_UNIT_EVENTS = ["install", "entry", "ok", "replace", "end", "running"];

/** `--where` and `--by` for one table. Values given for one column are alternatives; all columns must agree. */
export class Selection {
  readonly byColumn?: number;
  /** Every column that selects or groups. */
  readonly columns: number[] = [];
  private readonly filters: Filter[] = [];
  private readonly meaningOf?: (text: string) => string | undefined;

  constructor(
    private readonly row: Row,
    private readonly settings: Settings,
    notes: Notes,
  ) {
    for (const { column: name, value, isNegated } of settings.where) {
      const column = this.columnFor("--where", name, notes);
      const filter = this.filters.find((each) => each.column === column) ?? {
        column,
        wanted: new Set(),
        unwanted: new Set(),
      };
      if (!this.filters.includes(filter)) this.filters.push(filter);
      filter[isNegated ? "unwanted" : "wanted"].add(valueKey(value));
    }
    if (settings.by !== undefined) this.byColumn = this.columnFor("--by", settings.by, notes);
    if (row.plan.events) this.meaningOf = eventVocabulary(row.table, row.plan.events);
  }

  accepts(): boolean {
    for (const { column, wanted, unwanted } of this.filters) {
      if (this.spansAllOf(column)) continue;
      const key = valueKey(this.row.text(column));
      if (unwanted.has(key) || (wanted.size > 0 && !wanted.has(key))) return false;
    }
    return true;
  }

  /** Whether the row is an event of a whole unit, such as its end, and `column` holds the part that it leaves empty. */
  spansAllOf(column: number | undefined): boolean {
    const { row } = this;
    if (column === undefined || column !== row.roles.part || row.plan.shape !== "log" || row.text(column) !== "")
      return false;
    return WHOLE_UNIT_EVENTS.includes(this.meaningOf?.(row.text(row.plan.events?.column)) ?? "");
  }

  nothingMatches(): InputError {
    const { table } = this.row;
    const asked = this.settings.where.map(({ column, value, isNegated }) =>
      quoted(`${column}${isNegated ? "!" : ""}=${value}`),
    );
    const held = this.filters.map(
      ({ column }) => `${quoted(table.nameOf(column))} holds ${quotedList(new Set(valuesOf(table, column)))}`,
    );
    return new InputError(`No row of ${table.grid.name} matches --where ${asked.join(" and ")}. ${held.join("; ")}.`);
  }

  /** A header, or else a role, so that `part` serves for two files that call it differently. */
  private columnFor(flag: string, name: string, notes: Notes): number {
    const { table, roles, plan } = this.row;
    const role = ROLES.find((each) => each === name.toLowerCase());
    const column = columnNamed(table, name) ?? (role && roles[role]);
    if (column === undefined) throw missingColumn(table, flag, [name]);
    if (column === roles.mode || (column === plan.events?.column && plan.shape !== "log")) {
      notes.add(
        "selected-by-outcome",
        `${flag} ${quoted(name)} picks rows by how their lives ended, which leaves out the survivors and makes lives look short. To study one failure mode, give --mode.`,
      );
    }
    this.columns.push(column);
    return column;
  }
}

/** A spreadsheet may write 2 as 2.0. */
function valueKey(text: string): string {
  return labelKey(text).replace(/^(\d+)\.0$/, "$1");
}
