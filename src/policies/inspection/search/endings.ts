import { sortedDistinct } from "../../../numerics/sorted.js";
import type { Decision } from "../../policy.js";
import { type CycleExpectation, type Exits, plus } from "../expectation.js";
import type { GridSearch } from "./grid-search.js";

/** What follows the last inspection. */
export interface Ending {
  S: number;
  T: number;
  expected: CycleExpectation;
}

/** All the endings on the search grid, for one age at the last inspection. */
export class Endings {
  private readonly ages: number[];
  private readonly exits: Exits[];
  /** The ages that may be `S`, and `T`, when not all may. */
  private readonly opening?: Set<number>;
  private readonly closing?: Set<number>;

  constructor(
    private readonly search: GridSearch,
    readonly lastInspection: number,
    fix: Decision,
    grid: number[],
  ) {
    const { cycles, allowed } = search;
    const latest = Math.min(fix.T ?? Infinity, cycles.part.knownUntil(lastInspection));
    const earliest = Math.max(lastInspection, fix.S ?? 0);
    const within = (age: number): boolean => age > earliest && age < latest;
    const onGrid = grid.filter(within);
    // After frequent inspections the best ending may last only as long as a short delay, which the grid would miss.
    const soon = lastInspection > 0 ? search.modelAges.lags.map((lag) => lastInspection + lag).filter(within) : [];
    const later = [earliest, ...soon.filter((age) => age < (onGrid[0] ?? Infinity)), ...onGrid, latest];
    if (allowed.continuous && fix.S === undefined && fix.T === undefined) {
      this.ages = later;
    } else {
      const legalT = (age: number): number => allowed.replacementAge(age, lastInspection, earliest, latest);
      const legalS = (age: number): number => allowed.time(age, lastInspection, latest);
      const closing = fix.T === undefined ? later.map(legalT) : [fix.T];
      const opening = fix.S === undefined ? [...closing, ...later.map(legalS)] : [fix.S];
      this.ages = [...sortedDistinct([...(cycles.rate > 0 ? opening : []), ...closing].filter((age) => age >= 0))];
      this.closing = new Set(closing);
      if (cycles.rate > 0) this.opening = new Set(opening);
    }
    this.exits = this.ages.map((age) => cycles.exits(lastInspection, age));
  }

  /**
   * The ending that costs least beyond `rate` for each unit of its length, with `T` at most `latest`. The best `T` for
   * an open window does not depend on when it opened, so one pass from the last age back finds it.
   */
  best(rate: number, latest: number = Infinity): Ending | undefined {
    const { ages, exits } = this;
    const { cycles } = this.search;
    const excess = ({ cost, length }: CycleExpectation): number => cost - rate * length;
    let least = Infinity;
    let bestOpen = -1;
    let bestClose = -1;
    let close = -1;
    for (let index = ages.length - 1; index >= 0; index--) {
      if (ages[index] > latest) continue;
      const later = close < 0 ? Infinity : cycles.reached(ages[index], ages[close]) * excess(exits[close].close);
      const mayClose = ages[index] > 0 && this.closing?.has(ages[index]) !== false;
      if (mayClose && (cycles.rate === 0 || excess(exits[index].close) < later)) close = index;
      if (close < 0 || this.opening?.has(ages[index]) === false) continue;
      const value = close === index ? excess(exits[index].replace) : excess(exits[index].open) + later;
      if (value < least) {
        least = value;
        bestOpen = index;
        bestClose = close;
      }
    }
    if (bestOpen < 0) return undefined;
    const [S, T] = [ages[bestOpen], ages[bestClose]];
    if (S === T) return { S, T, expected: exits[bestOpen].replace };
    return { S, T, expected: plus(exits[bestOpen].open, exits[bestClose].close, cycles.reached(S, T)) };
  }
}
