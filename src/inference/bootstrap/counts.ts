import type { History } from "../../data/history.js";
import { binomialDraw } from "../../numerics/binomial.js";
import type { Random } from "../../numerics/random.js";
import { total } from "../../numerics/vectors.js";

/** Fewer machines than this give too few distinct resamples for a tail of the bootstrap to mean much. */
export const FEWEST_MACHINES = 20;
/** Past this many units a row, one binomial draw a row is quicker than one draw a unit. */
const MOST_UNITS_A_ROW = 30;
/** Up to this many units, 32 random bits choose two of them with no bias worth the name. */
const MOST_UNITS_FOR_PAIRS = 512;

/** Overwrites `into` with how often each row is drawn. */
export type CountDraw = (random: Random, into: Float64Array) => void;

/** Deals `size` units among the rows, with chances in proportion to `weights`. */
export function dealUnits(size: number, weights: Float64Array, random: Random, into: Float64Array): void {
  let [left, weightLeft] = [size, total(weights)];
  weights.forEach((weight, row) => {
    const chance = weight / weightLeft;
    into[row] = left === 0 || weight === 0 ? 0 : chance >= 1 ? left : binomialDraw(left, chance, random);
    left -= into[row];
    weightLeft -= weight;
  });
}

/** Draws as many units as there are, with replacement. A row with count 5 is five units. */
function unitDraw(count: Float64Array): CountDraw {
  const units = Math.round(total(count));
  if (units > MOST_UNITS_A_ROW * count.length || !count.every(Number.isInteger)) {
    return (random, into) => dealUnits(units, count, random, into);
  }
  const rowOf = new Int32Array(units);
  for (let row = 0, unit = 0; row < count.length; unit += count[row++]) rowOf.fill(row, unit, unit + count[row]);
  const pairs = units <= MOST_UNITS_FOR_PAIRS ? units >> 1 : 0;
  return (random, into) => {
    // For short columns a loop is quicker than a call of fill().
    for (let row = 0; row < into.length; row++) into[row] = 0;
    for (let pair = 0; pair < pairs; pair++) {
      const scaled = random.uniform() * units;
      const first = scaled | 0;
      into[rowOf[first]]++;
      into[rowOf[((scaled - first) * units) | 0]]++;
    }
    for (let unit = 2 * pairs; unit < units; unit++) into[rowOf[random.below(units)]]++;
  };
}

/** Each row's machine, renumbered without gaps, when there are enough machines to resample them whole. */
export function wholeMachines({ machine }: History): { machineOf: Int32Array; size: number } | undefined {
  if (!machine) return undefined;
  const numbers = new Map<number, number>();
  const machineOf = machine.map((label) => numbers.get(label) ?? numbers.set(label, numbers.size).size - 1);
  return numbers.size >= FEWEST_MACHINES ? { machineOf, size: numbers.size } : undefined;
}

/** Draws whole machines where there are enough of them, and otherwise lives. */
export function countDraw(history: History): CountDraw {
  const { count } = history;
  const machines = wholeMachines(history);
  if (!machines) return unitDraw(count);
  const drawn = new Float64Array(machines.size).fill(1);
  const drawMachines = unitDraw(drawn);
  return (random, into) => {
    drawMachines(random, drawn);
    for (let row = 0; row < count.length; row++) into[row] = count[row] * drawn[machines.machineOf[row]];
  };
}

/** Sends each row's drawn units to that row's `copies`, each to one at random. */
export function scatter(counts: Float64Array, copies: number, random: Random, into: Float64Array): void {
  into.fill(0);
  for (let row = 0; row < counts.length; row++) {
    const first = row * copies;
    if (counts[row] > MOST_UNITS_A_ROW * copies) {
      dealUnits(Math.round(counts[row]), new Float64Array(copies).fill(1), random, into.subarray(first));
    } else for (let unit = 0; unit < counts[row]; unit++) into[first + random.below(copies)]++;
  }
}
