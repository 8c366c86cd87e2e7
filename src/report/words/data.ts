import type { DataResult } from "../../commands/results/results.js";
import { counted } from "../../core/format.js";
import { describeReading } from "../../data/describe-reading.js";
import { dataText } from "./phrases.js";

const ROWS_SHOWN = 20;

export function describeData({ reading, data, groups = [], table, tableRows, output }: DataResult): string[] {
  const counts = data
    ? [`Found: ${dataText(data)}.`]
    : groups.map((each) => `${each.group}: ${each.data ? `${dataText(each.data)}.` : each.error}`);
  const lines = [...describeReading(reading), ...counts];
  if (table === undefined) return [...lines, `Wrote ${counted(tableRows, "row")} to ${output}.`];
  const rest = tableRows - ROWS_SHOWN;
  const more = rest > 0 ? [`… and ${counted(rest, "more row")}. --output FILE writes the whole tidy table.`] : [];
  return [...lines, "", ...table.trimEnd().split("\n", ROWS_SHOWN + 1), ...more];
}
