import { leadingInterval } from "../../commands/results/reading.js";
import type { Groupable, GroupedResult, Intervals } from "../../commands/results/results.js";
import { readable, withThousands } from "../../core/format.js";
import type { TextTable } from "../outline.js";
import { modelText, percentText, rangeText, settingText, singular, tableLines } from "./phrases.js";

function withInterval(
  value: string,
  intervals: Intervals | undefined,
  write: (value: number) => string = readable,
): string {
  const interval = leadingInterval(intervals);
  return interval ? `${value} (${rangeText(interval, write)})` : value;
}

/** One group's answer, by column heading. */
function cellsOf(result: Groupable): Record<string, string> {
  const cells: Record<string, string> = {};
  const put = (
    heading: string,
    value: unknown,
    intervals?: Intervals,
    write: (value: number) => string = readable,
  ): void => {
    if (value !== undefined)
      cells[heading] = withInterval(value === "Infinity" ? "never" : write(Number(value)), intervals, write);
  };
  put("units", result.data?.units, undefined, withThousands);
  put("failures", result.data?.failures, undefined, withThousands);
  if (result.command === "fit") {
    put("mean life", result.meanLife, result.intervals?.meanLife);
    put("B10 life", result.b10, result.intervals?.b10);
    return { ...cells, model: modelText(result.model) };
  }
  const best = result.command === "compare" ? result.ranking[0] : result;
  if (result.command === "compare") Object.assign(cells, { policy: result.best, setting: settingText(best.decision) });
  else for (const [name, value] of Object.entries(best.decision)) put(name, value, best.intervals?.[name]);
  put("cost rate", best.costRate, best.intervals?.actualCost);
  put("saving", best.saving, best.intervals?.saving, percentText);
  put("availability", best.availability, best.intervals?.availability, percentText);
  return cells;
}

/** A header and one row a group. The row of a group without an answer is its name and the reason. */
export function groupsTable({ by, groups }: GroupedResult<Groupable>): TextTable {
  const cells = groups.map((group) => (group.error === undefined ? cellsOf(group as Groupable) : {}));
  const headings = [...new Set(cells.flatMap((each) => Object.keys(each)))];
  const rows = groups.map(({ group, error }, row) =>
    error === undefined
      ? [group, ...headings.map((heading) => cells[row][heading] ?? "-")]
      : [group, `no answer: ${error}`],
  );
  return { header: [by, ...headings], rows };
}

export function groupNotes(result: GroupedResult<Groupable>): string[] {
  const { level } = result.groups.find(({ error }) => error === undefined) as Groupable;
  const { timeUnit, command } = result;
  return [
    ...(timeUnit ? [`Ages are in ${timeUnit}${command === "fit" ? "" : ` and costs per ${singular(timeUnit)}`}.`] : []),
    ...(level ? [`Brackets hold ${percentText(level)} intervals.`] : []),
  ];
}

export function describeGroups(result: GroupedResult<Groupable>): string[] {
  const notes = groupNotes(result);
  return [...tableLines(groupsTable(result)).slice(1), ...(notes.length > 0 ? ["", notes.join(" ")] : [])];
}
