import { eventVocabulary } from "../cells/event-reader.js";
import type { Table } from "../table/table.js";
import { type ColumnPlan, holdsDates } from "./column.js";
import { areSerial, areYears, medianOf, numbersIn } from "./numbers-in.js";

/** An order that unrelated columns would keep less often than this is no accident. */
const BY_CHANCE = 0.002;
/** A bound is of the size of what it bounds: typically within this factor. */
const LIKE_SIZE = 4;
/** Fewer rows than this show nothing by their values alone. */
const FEWEST_ROWS = 4;

/** A spare column's value and the age beside it. */
interface Pair {
  value: number;
  age: number;
  isRunning: boolean;
}

/** The chance that each of `lows` is at most its `highs` when they are paired at random. */
function chanceOfOrder(lows: number[], highs: number[]): number {
  const [sortedLows, sortedHighs] = [lows, highs].map((values) => values.toSorted((a, b) => a - b));
  let [chance, fitting] = [1, 0];
  sortedHighs.forEach((high, taken) => {
    while (sortedLows[fitting] <= high) fitting++;
    chance *= (fitting - taken) / (highs.length - taken);
  });
  return chance;
}

/** How one spare column lies against the ages. */
export class Comparison {
  readonly side?: "below" | "above";
  /** Whether it has a value in a row that is still running, which a cut-off cannot. */
  readonly hasRunning: boolean;
  /** Whether it equals the age of each running part, as the planned end of a test does. */
  readonly endsRunning: boolean;
  /** Whether it is empty in just the rows that are still running, as the end of an interval is. */
  readonly isOpenWhenRunning: boolean;
  private readonly filled: Pair[];

  constructor(pairs: Pair[]) {
    const filled = (this.filled = pairs.filter(({ value }) => Number.isFinite(value)));
    const always = (holds: (pair: Pair) => boolean): boolean =>
      filled.every((pair) => holds(pair) || pair.value === pair.age) &&
      filled.some((pair) => holds(pair) && pair.value > 0);
    if (always(({ value, age }) => value >= 0 && value < age)) this.side = "below";
    else if (always(({ value, age }) => value > age)) this.side = "above";
    this.hasRunning = filled.some(({ isRunning }) => isRunning);
    this.endsRunning = this.hasRunning && filled.every(({ value, age, isRunning }) => !isRunning || value === age);
    this.isOpenWhenRunning =
      filled.length < pairs.length && pairs.every(({ value, isRunning }) => isRunning !== Number.isFinite(value));
  }

  /** The same age in another unit. */
  get isProportional(): boolean {
    const ratios = this.filled.map(({ value, age }) => value / age);
    const typical = medianOf(ratios);
    return (
      ratios.length > 2 &&
      Math.abs(Math.log(typical)) > Math.log(LIKE_SIZE) &&
      Math.abs(medianOf(ratios.map((ratio) => Math.abs(ratio / typical - 1)))) < 0.05
    );
  }

  /** Whether the values alone make it look like a bound. */
  get isTelling(): boolean {
    const values = this.filled.map(({ value }) => value);
    const ages = this.filled.map(({ age }) => age);
    if (values.length < FEWEST_ROWS || areSerial(values)) return false;
    if ((this.side === "below" ? chanceOfOrder(values, ages) : chanceOfOrder(ages, values)) < BY_CHANCE) return true;
    if (areYears(values) || new Set(values.filter(Boolean)).size < 2) return false;
    const ratio = medianOf(this.filled.filter(({ value }) => value > 0).map(({ value, age }) => value / age));
    const isLikeSize = ratio > 1 / LIKE_SIZE && ratio < LIKE_SIZE;
    return isLikeSize && (this.side === "below" || !this.hasRunning);
  }
}

export function comparisonOf(table: Table, { roles, events }: ColumnPlan, column: number): Comparison | undefined {
  const values = holdsDates(table, column) ? undefined : numbersIn(table, column);
  if (!values) return undefined;
  const [lower, upper] = [roles.time ?? roles.lower, roles.upper].map((each) =>
    each === undefined ? [] : (numbersIn(table, each) ?? []),
  );
  const meanings = events ? table.sampleOf(events.column).map(eventVocabulary(table, events)) : [];
  const pairs = values.map((value, row) => {
    const isOpen = roles.upper !== undefined && !Number.isFinite(upper[row]);
    const isRunning = events ? meanings[row] === "running" : isOpen;
    return { value, age: Number.isFinite(upper[row]) ? upper[row] : lower[row], isRunning };
  });
  return new Comparison(pairs.filter(({ age }) => Number.isFinite(age)));
}
