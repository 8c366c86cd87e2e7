import { EstimationError, InputError } from "../../core/errors.js";
import { readable } from "../../core/format.js";
import { SAME_AGE } from "../../distributions/empirical.js";
import { findRoot } from "../../numerics/roots.js";
import { countAtMost } from "../../numerics/sorted.js";
import { onGrid, stepCandidates } from "./step-grid.js";

/** A relative saving below this is rounding noise, and no reason to replace. */
export const SAVING_NOISE = 1e-9;
/** The first pass probes about this many landmarks. The others are probed only where a better age may lie. */
const FIRST_PROBES = 6;
/** Every promising stretch between two landmarks is halved this often, in case it hides a shallow dip. */
const ROUTINE_HALVINGS = 1;
const MOST_HALVINGS = 12; // For a stretch that is known to hide a dip.
/** The search steps outside the landmarks by this factor, at most `MOST_STRIDES` times. */
const STRIDE = 4;
const MOST_STRIDES = 60;
/** From a similar model's optimum the search walks downhill by this ratio, at most `MOST_PACES` times. */
const PACE = 1.15;
const MOST_PACES = 10;

/** One cycle that is cut short at some age. Neither `spent` nor `length` falls as that age rises. */
export interface TruncatedCycle {
  spent: number;
  length: number;
  /** The cost rate of putting the end off a little. The long-run rate is least where this rises through it. */
  marginal: number;
}

/** A long-run cost rate, `spent` over `length`, as a function of one age. */
export interface CostCurve {
  cycle(age: number): TruncatedCycle;
  /** Rising ages between which the curve is smooth; the failure ages of a `stepped` curve. */
  landmarks: ArrayLike<number>;
  /** Whether it rests on a step curve, whose only candidates are its landmarks. */
  stepped: boolean;
  /** The greatest finite age to try. */
  horizon: number;
  /** The cost rate of never replacing; Infinity when that cannot be evaluated. */
  limit: number;
}

interface Probe extends TruncatedCycle {
  age: number;
  rate: number;
}

export function noBestAge(): InputError {
  return new InputError(
    "A planned replacement costs next to nothing here, so sooner is always better and there is no best age. " +
      "Give it its real cost, or give the shortest workable interval as --step.",
  );
}

export function noCandidate(horizon: number, step?: number): EstimationError {
  if (step === undefined) {
    return new EstimationError("The data hold no failure after age 0, so no age can be chosen. Try a stated --model.");
  }
  const reason = horizon < Infinity ? `lies within the data, which end at age ${readable(horizon, 6)}` : "is workable";
  return new EstimationError(`No multiple of --step ${step} ${reason}. Try a smaller step.`);
}

/** Positive where the rate rises. Bounded, and nearly straight in log age when the hazard is a power of age. */
function rise({ marginal, rate }: Probe): number {
  if (rate === Infinity || !(marginal < 1e20 * rate)) return 50;
  return Math.log(Math.max(marginal / rate, 1e-20));
}

/** Branch and bound: between two ages, no rate is below what is spent by the first over the length by the second. */
class AgeSearch {
  age = Infinity;
  rate: number;

  constructor(
    private readonly curve: CostCurve,
    private readonly step?: number,
  ) {
    this.rate = curve.limit * (1 - SAVING_NOISE);
  }

  private probe(age: number): Probe {
    const { spent, length, marginal } = this.curve.cycle(age);
    return { age, spent, length, marginal, rate: spent / length };
  }

  offer(age: number, knownRate?: number): void {
    if (!(age > 0 && age <= this.curve.horizon * (1 + SAME_AGE))) return;
    const rate = knownRate ?? this.probe(age).rate;
    if (rate < this.rate) [this.age, this.rate] = [age, rate];
  }

  /** Probes an age, and offers it or its neighbours on the grid. */
  private visit(age: number): Probe {
    const probe = this.probe(age);
    if (this.step === undefined) this.offer(age, probe.rate);
    else if (probe.rate < this.rate) for (const near of onGrid(age, this.step)) this.offer(near);
    return probe;
  }

  overSmoothCurve(): void {
    if (this.step !== undefined) this.offer(this.step);
    const probes = this.firstPass();
    for (let index = 1; index < probes.length; index++) this.explore(probes[index - 1], probes[index], 0);
    const { rate, marginal } = probes[0];
    const risesFromZero = marginal >= rate * (1 - SAVING_NOISE) && rate <= this.rate * (1 + SAVING_NOISE);
    if (this.step === undefined && this.age < Infinity && risesFromZero) throw noBestAge();
  }

  /** Finds the minimum below each of these ages. False when one of them leads to none nearby. */
  downFrom(starts: number[]): boolean {
    const walked: Probe[] = [];
    for (const start of starts) {
      if (walked.some(({ age }) => Math.abs(Math.log(start / age)) < Math.log(PACE))) continue;
      let next = this.visit(Math.min(start, this.curve.horizon));
      let last = next;
      const falls = rise(next) < 0;
      for (let pace = 0; rise(next) < 0 === falls; pace++) {
        const age = falls ? next.age * PACE : next.age / PACE;
        if (pace === MOST_PACES || age > this.curve.horizon) return false;
        [last, next] = [next, this.visit(age)];
        walked.push(last, next);
      }
      const [left, right] = falls ? [last, next] : [next, last];
      if (left.spent / right.length < this.rate) this.settle(left, right, 1e-7);
    }
    return starts.length > 0;
  }

  /** Rising probes that enclose every minimum. */
  private firstPass(): Probe[] {
    const { landmarks, horizon, limit } = this.curve;
    const probes: Probe[] = [];
    const last = horizon < Infinity ? horizon : landmarks[landmarks.length - 1];
    const skip = Math.ceil(landmarks.length / FIRST_PROBES);
    for (let index = 0; landmarks[index] < last; index += skip) probes.push(this.visit(landmarks[index]));
    probes.push(this.visit(last));
    for (let stride = 0; horizon === Infinity && stride < MOST_STRIDES; stride++) {
      const { age, rate, marginal } = probes[probes.length - 1];
      if (Math.abs(rate / limit - 1) < SAVING_NOISE || (marginal >= rate && rate > STRIDE * this.rate)) break;
      probes.push(this.visit(age * STRIDE));
    }
    for (let stride = 0; probes[0].marginal >= probes[0].rate && stride < MOST_STRIDES; stride++) {
      probes.unshift(this.visit(probes[0].age / STRIDE));
    }
    return probes;
  }

  private explore(left: Probe, right: Probe, halvings: number): void {
    if (!(left.spent / right.length < this.rate)) return;
    const { landmarks } = this.curve;
    const [first, end] = [countAtMost(landmarks, left.age), countAtMost(landmarks, right.age * (1 - SAME_AGE))];
    const [fallsAtLeft, fallsAtRight] = [rise(left) < 0, rise(right) < 0];
    const turnsTwice =
      fallsAtLeft === fallsAtRight && (right.rate / left.rate - 1) * (fallsAtLeft ? 1 : -1) > SAVING_NOISE;
    if (first < end || halvings < (turnsTwice ? MOST_HALVINGS : ROUTINE_HALVINGS)) {
      const middle = this.visit(
        first < end ? landmarks[(first + end) >> 1] : left.age * Math.sqrt(right.age / left.age),
      );
      this.explore(left, middle, first < end ? 0 : halvings + 1);
      this.explore(middle, right, first < end ? 0 : halvings + 1);
    } else if (fallsAtLeft && !fallsAtRight) {
      this.settle(left, right, 1e-10);
    }
  }

  /** Visits the minimum between a falling probe and a rising one. */
  private settle(left: Probe, right: Probe, tolerance: number): void {
    const width = Math.log(right.age / left.age);
    const at = (x: number): Probe => (x === 0 ? left : x === width ? right : this.probe(left.age * Math.exp(x)));
    const turn = this.visit(left.age * Math.exp(findRoot((x) => rise(at(x)), 0, width, tolerance)));
    // The rate fell all the way to where it overflows, and the root landed on the far side.
    if (turn.rate === Infinity) this.visit(turn.age * (1 - 1e-9));
  }
}

/**
 * The age of least cost rate over all ages, or all multiples of `step`. It is Infinity when replacing never pays.
 * `starts` are ages known to lie in every basin.
 */
export function bestAge(curve: CostCurve, step?: number, starts: number[] = []): number {
  if (curve.limit === 0) return Infinity;
  const search = new AgeSearch(curve, step);
  if (curve.stepped) {
    const candidates = stepCandidates(curve.landmarks, curve.horizon, step);
    for (let index = 0; index < candidates.length; index++) search.offer(candidates[index]);
  } else if (step !== undefined || starts.includes(Infinity) || !search.downFrom(starts)) {
    search.overSmoothCurve();
  }
  if (search.rate === Infinity) throw noCandidate(curve.horizon, step);
  return search.age;
}
