import { refineBracket } from "../../numerics/scan.js";
import type { ChoiceSearch } from "./choice-search.js";

/** The search walks downhill on a ladder of lengths in this ratio, by at most `MOST_RUNGS`. */
const RUNG = 1.1;
const MOST_RUNGS = 12;
/** How closely, in logs, T is then located: far below the Monte Carlo error of any limit. */
const TOLERANCE = 3e-4;
/** A dip or an edge that costs this many times the best is no rival, even when it is costed roughly. */
const CLEAR_LEAD = 1.1;

/** Nor is a start that costs this many times the best start, even before it is improved. */
const HOPELESS = 1.5;

/** The rung below `start` that is no higher than its neighbours; NaN when there is none nearby. */
function bottomBelow(start: number, rateAt: (rung: number) => number): number {
  const direction = rateAt(start - 1) < rateAt(start) ? -1 : 1;
  for (let rung = start; Math.abs(rung - start) <= MOST_RUNGS; rung += direction) {
    if (!(rateAt(rung + direction) < rateAt(rung))) return rung;
  }
  return NaN;
}

/**
 * Offers the search the minima below some block lengths of a smooth life. False when that may have missed the best, so
 * that the full search is needed.
 */
export function descendFrom(search: ChoiceSearch, starts: number[]): boolean {
  if (starts.length === 0 || starts.includes(Infinity)) return false;
  const lengthAt = (rung: number): number => starts[0] * RUNG ** rung;
  const exact = (rung: number): number => search.rateAt(lengthAt(rung));
  const roughRates = new Map<number, number>();
  const rough = (rung: number): number => {
    if (!roughRates.has(rung)) roughRates.set(rung, search.roughRateAt(lengthAt(rung)));
    return roughRates.get(rung)!;
  };
  // The cost jumps where used spares run out. That edge moves with the model, and stands for any start near or past it.
  const isInner = (T: number): boolean => T * RUNG ** 2 < search.oldestSpare;
  const everyOther = (T: number): number => 2 * Math.round(Math.log(T / starts[0]) / Math.log(RUNG) / 2);
  const rungs = new Set(starts.filter(isInner).map(everyOther));
  const dips = [...rungs].filter((rung) =>
    [rung - 2, rung + 2].every((next) => !rungs.has(next) || rough(next) >= rough(rung)),
  );
  const least = Math.min(...dips.map(rough));
  const hopeful = dips.filter((rung) => rough(rung) <= HOPELESS * least);
  const bottoms = new Set(hopeful.map((rung) => bottomBelow(rung, rough)));
  if (bottoms.size === 0 || bottoms.has(NaN)) return false;
  const ceiling = CLEAR_LEAD * Math.min(...[...bottoms].map(rough));
  const mayBeEdge = !starts.every(isInner) || hopeful.length < dips.length;
  if (mayBeEdge && search.roughRateAt(search.oldestSpare) < ceiling) return false;
  for (const bottom of bottoms) {
    if (rough(bottom) > ceiling) continue;
    const rung = bottomBelow(bottom, exact);
    if (!isInner(lengthAt(rung)) || exact(rung - 1) + exact(rung + 1) === Infinity) return false;
    refineBracket(exact, rung - 1, rung, rung + 1, TOLERANCE / Math.log(RUNG));
  }
  return true;
}
