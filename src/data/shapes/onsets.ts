import type { Onsets } from "../history.js";
import type { Row } from "../rows/row.js";
import { convertAges, exactEndingOf, ZERO_AGE } from "./ages.js";
import type { Closing, Collector } from "./collector.js";
import { Growing } from "./growing.js";
import { TagColumns } from "./tag-columns.js";

/** Lives under monitoring: the age at which a defect began, and the age at failure or when last seen. */
export class OnsetCollector implements Collector {
  private readonly onset = new Growing();
  private readonly time = new Growing();
  private readonly failed = new Growing();
  private readonly count = new Growing();
  private readonly tagged = new TagColumns();

  add(row: Row): void {
    const { roles } = row;
    const ending = exactEndingOf(row) ?? "failure";
    if (ending === "ignore") return;
    const time = row.age(roles.time);
    const onset = row.number(roles.onset) === Infinity ? NaN : row.age(roles.onset);
    const count = row.count();
    if (count === 0) return;
    if (Number.isNaN(time)) throw row.missing(roles.time, "age");
    const failed = ending === "failure" && !row.isOtherMode();
    if (failed && time === 0) throw row.fault(roles.time, ZERO_AGE);
    if (failed && Number.isNaN(onset)) {
      throw row.fault(
        roles.onset,
        "a failed part needs the age at which its defect began. If it failed without warning, repeat its age at failure.",
      );
    }
    if (onset === 0)
      throw row.fault(roles.onset, "a defect at age 0 cannot be fitted. Leave the cell empty if no defect was seen.");
    if (onset > time) throw row.fault(roles.onset, `the defect begins at ${onset}, after the life ends at ${time}.`);
    if (time === 0)
      return row.note("no-time-observed", "the part was seen running for no time at all, so the row was left out.");
    this.tagged.push(row.mode(failed), row.condition());
    this.onset.push(Number.isNaN(onset) ? Infinity : onset);
    this.time.push(time);
    this.failed.push(Number(failed));
    this.count.push(count);
  }

  finish({ timeline }: Closing): Onsets {
    const [onset, time] = [this.onset.values(), this.time.values()];
    convertAges(timeline, onset, time);
    return {
      kind: "onsets",
      onset,
      time,
      failed: new Uint8Array(this.failed.values()),
      count: this.count.values(),
      ...this.tagged.columns(),
    };
  }
}
