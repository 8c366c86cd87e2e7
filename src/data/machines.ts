import { InputError, type Warning } from "../core/errors.js";
import { quoted } from "../core/format.js";
import { NumberReader } from "./cells/number-reader.js";
import { labelKey, lookupOf, plainWords } from "./cells/words.js";
import { listedHeaders } from "./columns/column.js";
import { Notes } from "./rows/notes.js";
import type { Source } from "./source.js";
import { type Cell, textOf } from "./table/grid.js";
import { openTable } from "./table/open.js";
import type { Table } from "./table/table.js";

/** A row of a machines file. */
export interface MachineRow {
  name: string;
  /** A stated model. With `data` it may be a family to fit, or empty. */
  model: string;
  /** The path of the machine's history, as written. */
  data?: string;
  line: number;
  costRepair: number;
  costReplace: number;
  downtimeCostRepair: number;
  downtimeCostReplace: number;
}

const FIELDS = lookupOf({
  name: "name, machine, machine name, unit, asset",
  model: "model, distribution",
  data: "data, history, file",
  cost_repair: "cost repair, repair cost",
  cost_replace: "cost replace, cost replacement, replace cost, replacement cost",
  downtime_cost_repair: "downtime cost repair, repair downtime cost",
  downtime_cost_replace: "downtime cost replace, downtime cost replacement, replacement downtime cost",
});
const COSTS = ["cost_repair", "cost_replace", "downtime_cost_repair", "downtime_cost_replace"] as const;

function fieldOf(header: string): string | undefined {
  return FIELDS.get(plainWords(header.replace(/[([].*/, "").replace(/(?<=[a-z])(?=[A-Z])/g, " ")));
}

/** Reads the machines of a production line, one to a row. */
export async function readMachines(source: Source): Promise<{ machines: MachineRow[]; warnings: Warning[] }> {
  const table = await openTable(source, {}, (header) => fieldOf(header) !== undefined);
  const [name, ...costs] = ["name", ...COSTS].map((field) => columnOf(table, field, true));
  const data = columnOf(table, "data", false);
  const model = columnOf(table, "model", data < 0);
  const notes = new Notes();
  const numbers = new NumberReader(table, costs, notes);
  const lines = new Map<string, number>();
  const machines: MachineRow[] = [];
  const readRow = (cells: Cell[], line: number): void => {
    const fault = (column: number | undefined, message: string): InputError =>
      new InputError(`${table.place(line, column)}: ${message}`);
    const overflow = table.overflowOf(cells);
    if (overflow) throw fault(undefined, overflow);
    const texts = { name: textOf(cells[name]), model: textOf(cells[model]), data: textOf(cells[data]) || undefined };
    if (texts.name === "") throw fault(name, "the name is missing.");
    const earlier = lines.get(labelKey(texts.name));
    if (earlier) throw fault(name, `${quoted(texts.name)} is also the name on ${table.grid.rowWord} ${earlier}.`);
    lines.set(labelKey(texts.name), line);
    if (texts.model === "" && !texts.data)
      throw fault(undefined, "a machine needs a stated model, or the path of its history under data.");
    const [costRepair, costReplace, downtimeCostRepair, downtimeCostReplace] = costs.map((column) => {
      const cell = cells[column];
      const cost = numbers.read(
        typeof cell === "string" ? textOf(cell).replace(/^\p{Sc}|\p{Sc}$/u, "") : cell,
        line,
        column,
      );
      if (cost >= 0 && cost < Infinity) return cost;
      throw fault(column, `a cost must be a number, 0 or more, not ${quoted(textOf(cell))}.`);
    });
    machines.push({ ...texts, line, costRepair, costReplace, downtimeCostRepair, downtimeCostReplace });
  };
  table.scan(readRow, notes);
  if (machines.length === 0) throw new InputError(`${source.name} lists no machines.`);
  return { machines, warnings: notes.warnings() };
}

/** −1 for an optional column that is absent. */
function columnOf(table: Table, field: string, isNeeded: boolean): number {
  const columns = table.headers.flatMap((header, column) => (fieldOf(header) === field ? [column] : []));
  if (columns.length === 1 || (columns.length === 0 && !isNeeded)) return columns.at(0) ?? -1;
  throw new InputError(
    `${table.place(table.headerLine)}: a machines file needs exactly one column ${field}. ${listedHeaders(table)}`,
  );
}
