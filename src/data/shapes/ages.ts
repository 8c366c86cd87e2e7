import { quoted } from "../../core/format.js";
import type { Meaning } from "../cells/event-words.js";
import type { Lifetimes } from "../history.js";
import type { Row } from "../rows/row.js";
import type { Timeline } from "../rows/timeline.js";
import type { Closing, Collector } from "./collector.js";
import { LifetimeColumns } from "./lifetime-columns.js";

export const ZERO_AGE =
  "a failure at age 0 cannot be fitted. Give the true age, however small, or leave the row out with --bad-rows skip.";

type LifeEnd = "failure" | "running" | "left" | "interval" | "ignore";

/** How a life ended, where a row is a whole life. Nothing without an event column. */
function endingOf(row: Row): LifeEnd | undefined {
  const meaning: Meaning | undefined = row.meaning();
  switch (meaning) {
    case "ok":
    case "replace":
    case "other":
    case "end":
      return "running";
    case "install":
    case "entry":
    case "defect": {
      const word = quoted(row.text(row.plan.events?.column));
      throw row.fault(
        row.plan.events?.column,
        `${word} is an event of a log, but each row here is one life. Put it in --failure-codes or --censored-codes, or give --shape log.`,
      );
    }
    default:
      return meaning;
  }
}

/** Like `endingOf`, for shapes that hold exact times only. */
export function exactEndingOf(row: Row): "failure" | "running" | "ignore" | undefined {
  const ending = endingOf(row);
  if (ending !== "left" && ending !== "interval") return ending;
  throw row.fault(
    row.plan.events?.column,
    `${ending} censoring needs a table of intervals, with the columns lower and upper.`,
  );
}

export function convertAges(timeline: Timeline, ...columns: Float64Array[]): void {
  if (timeline.converted(1) === 1) return;
  for (const ages of columns) ages.forEach((age, row) => (ages[row] = timeline.converted(age)));
}

/** The shapes in which a row gives a life's ages outright: lifetimes and intervals. */
export class AgeCollector implements Collector {
  private readonly lives = new LifetimeColumns();

  add(row: Row): void {
    const ending = endingOf(row);
    if (ending === "ignore") return;
    if (row.roles.time === undefined) return this.addInterval(row, ending);
    const time = row.age(row.roles.time);
    if (Number.isNaN(time)) throw row.missing(row.roles.time, "age");
    if (ending === "interval")
      throw row.fault(
        row.plan.events?.column,
        "an interval needs two columns of ages. Name them with --column lower=HEADER and --column upper=HEADER.",
      );
    this.addLife(row, ending === "left" ? 0 : time, ending === "running" ? Infinity : time);
  }

  finish({ timeline }: Closing): Lifetimes {
    const history = this.lives.history();
    convertAges(timeline, history.lower, history.upper, history.entry);
    return history;
  }

  private addInterval(row: Row, ending: LifeEnd | undefined): void {
    const { roles } = row;
    const lower = row.age(roles.lower);
    const upper = row.number(roles.upper) === Infinity ? NaN : row.age(roles.upper);
    if (Number.isNaN(lower) && Number.isNaN(upper)) throw row.missing(roles.lower, "age");
    if (upper < lower) throw row.fault(roles.upper, `the interval ends at ${upper}, before it starts at ${lower}.`);
    const last = Number.isNaN(upper) ? lower : upper;
    if (ending === "running") return this.addLife(row, last, Infinity);
    if (ending === "left") return this.addLife(row, 0, last);
    if (!Number.isNaN(upper))
      return this.addLife(row, lower || (ending === "failure" && lower !== 0 ? upper : 0), upper);
    if (ending === "interval") throw row.missing(roles.upper, "end of the interval");
    this.addLife(row, lower, ending === "failure" ? lower : Infinity);
  }

  private addLife(row: Row, lower: number, failedBy: number): void {
    const count = row.count();
    const entry = row.age(row.roles.entry) || 0;
    if (count === 0) return;
    if (failedBy === 0) throw row.fault(row.roles.time ?? row.roles.upper, ZERO_AGE);
    if (entry >= failedBy || (entry > lower && failedBy === Infinity)) {
      throw row.fault(
        row.roles.entry,
        `the entry age ${entry} must be less than the age ${failedBy < Infinity ? failedBy : lower} at which the record ends.`,
      );
    }
    const upper = failedBy < Infinity && row.isOtherMode() ? Infinity : failedBy;
    if (upper === Infinity && lower <= entry)
      return row.note("no-time-observed", "the part was seen running for no time at all, so the row was left out.");
    // A part was working when it entered the records, whatever its interval says.
    this.lives.push(Math.max(lower, entry), upper, entry, count);
  }
}
