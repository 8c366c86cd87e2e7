import type { Lifetimes } from "../history.js";
import { Growing } from "./growing.js";
import { TagColumns } from "./tag-columns.js";

/** `Lifetimes`, a row at a time. */
export class LifetimeColumns {
  /** To be pushed to with each row. */
  readonly tagged = new TagColumns();
  private readonly lower = new Growing();
  private readonly upper = new Growing();
  // Most files have neither late entry nor counts, so these start at the first row that needs them.
  private entry?: Growing;
  private count?: Growing;

  private cutoff?: Growing;

  push(lower: number, upper: number, entry: number, count: number, cutoff: number = Infinity): void {
    if (cutoff < Infinity) this.cutoff ??= this.filledWith(Infinity);
    this.cutoff?.push(cutoff);
    if (entry !== 0) this.entry ??= this.filledWith(0);
    if (count !== 1) this.count ??= this.filledWith(1);
    this.lower.push(lower);
    this.upper.push(upper);
    this.entry?.push(entry);
    this.count?.push(count);
  }

  history(): Lifetimes {
    const rows = this.lower.length;
    return {
      kind: "lifetimes",
      lower: this.lower.values(),
      upper: this.upper.values(),
      entry: this.entry?.values() ?? new Float64Array(rows),
      count: this.count?.values() ?? new Float64Array(rows).fill(1),
      ...(this.cutoff && { cutoff: this.cutoff.values() }),
      ...this.tagged.columns(),
    };
  }

  private filledWith(value: number): Growing {
    const column = new Growing();
    while (column.length < this.lower.length) column.push(value);
    return column;
  }
}
