import { EstimationError, InputError } from "../errors.js";
import { findRoot } from "../numerics/roots.js";
import { readable } from "../numerics/rounding.js";

/** A relative saving below this is rounding noise, and no reason to replace. */
export const NOISE = 1e-9;
/** Every promising stretch between landmarks is halved this often, in case it hides a shallow dip. */
const ROUTINE_HALVINGS = 1;
const MOST_HALVINGS = 12;
/** The search steps outside the landmarks by this factor, at most `MOST_STRIDES` times. */
const STRIDE = 4;
const MOST_STRIDES = 60;

/** One cycle that is cut short at some age. Neither `spent` nor `length` falls as that age rises. */
export interface Cycle {
  spent: number;
  length: number;
  /** The cost rate of putting the end off a little. The long-run rate is least where this rises through it. */
  marginal: number;
}

/** A long-run cost rate, `spent` over `length`, as a function of one age. */
export interface CostCurve {
  cycle(age: number): Cycle;
  /** Rising ages between which the curve is smooth; the failure ages of a `stepped` curve. */
  landmarks: ArrayLike<number>;
  /** Whether it rests on a step curve, whose only candidates are its landmarks. */
  stepped: boolean;
  /** The greatest age that can be evaluated. */
  horizon: number;
  /** The cost rate of never replacing; Infinity when that cannot be evaluated. */
  limit: number;
}

interface Probe extends Cycle {
  age: number;
  rate: number;
}

/** `count` steps, without the last-digit error that would print 3 × 0.1 as 0.30000000000000004. */
export function multiple(count: number, step: number): number {
  return Number((count * step).toPrecision(15));
}

/** The nearest multiples of `step` at or below, and at or above, an age. */
export function multiplesAround(age: number, step: number): [number, number] {
  return [
    multiple(Math.floor((age / step) * (1 + 1e-12)), step),
    multiple(Math.ceil((age / step) * (1 - 1e-12)), step),
  ];
}

class AgeSearch {
  age = Infinity;
  rate: number;

  constructor(
    private readonly curve: CostCurve,
    private readonly step?: number,
  ) {
    this.rate = curve.limit * (1 - NOISE);
  }

  private probe(age: number): Probe {
    const { spent, length, marginal } = this.curve.cycle(age);
    return { age, spent, length, marginal, rate: spent / length };
  }

  private offer(age: number, knownRate?: number): void {
    if (!(age > 0 && age <= this.curve.horizon * (1 + 1e-12))) return;
    const rate = knownRate ?? this.probe(age).rate;
    if (rate < this.rate) [this.age, this.rate] = [age, rate];
  }

  /** Offers a probed age, or its neighbours on the grid. */
  private offerNear({ age, rate }: Probe): void {
    if (this.step === undefined) this.offer(age, rate);
    else if (rate < this.rate) for (const onGrid of multiplesAround(age, this.step)) this.offer(onGrid);
  }

  private visit(age: number): Probe {
    const probe = this.probe(age);
    this.offerNear(probe);
    return probe;
  }

  /**
   * Replacing just before an observed failure only looks cheaper, so a fine grid rounds each failure age up. A grid
   * coarser than the failures themselves cannot play that trick, and is searched in full.
   */
  overAtoms(): void {
    const { landmarks } = this.curve;
    const coarse = this.step !== undefined && this.step * landmarks.length >= landmarks[landmarks.length - 1];
    for (let atom = 0; atom < landmarks.length; atom++) {
      if (this.step === undefined) {
        this.offer(landmarks[atom]);
        continue;
      }
      const [below, above] = multiplesAround(landmarks[atom], this.step);
      this.offer(above);
      if (coarse || above > this.curve.horizon) this.offer(below);
      if (coarse) this.offer(multiple(Math.round(above / this.step) - 1, this.step));
    }
  }

  overSmoothCurve(): void {
    const { landmarks, horizon, limit } = this.curve;
    if (this.step !== undefined) this.offer(this.step);
    const probes: Probe[] = [];
    for (let index = 0; index < landmarks.length && landmarks[index] < horizon; index++) {
      probes.push(this.visit(landmarks[index]));
    }
    if (horizon < Infinity) probes.push(this.visit(horizon));
    for (let stride = 0; horizon === Infinity && stride < MOST_STRIDES; stride++) {
      const { age, rate, marginal } = probes[probes.length - 1];
      if (Math.abs(rate / limit - 1) < NOISE || (marginal > rate && rate > STRIDE * this.rate)) break;
      probes.push(this.visit(age * STRIDE));
    }
    for (let stride = 0; probes[0].marginal >= probes[0].rate && stride < MOST_STRIDES; stride++) {
      probes.unshift(this.visit(probes[0].age / STRIDE));
    }
    for (let index = 1; index < probes.length; index++) this.explore(probes[index - 1], probes[index], 0);
    if (this.step === undefined && this.age < Infinity && probes[0].rate <= this.rate * (1 + NOISE)) {
      if (probes[0].marginal < probes[0].rate * (1 - NOISE)) return;
      throw new InputError(
        "A planned replacement costs next to nothing here, so sooner is always better and there is no best age. " +
          "Give it its real cost, or give the shortest workable interval as --step.",
      );
    }
  }

  private explore(left: Probe, right: Probe, halvings: number): void {
    if (!(left.spent / right.length < this.rate)) return;
    const [fallsAtLeft, fallsAtRight] = [left.marginal < left.rate, right.marginal < right.rate];
    const turnsTwice = fallsAtLeft === fallsAtRight && (right.rate / left.rate - 1) * (fallsAtLeft ? 1 : -1) > NOISE;
    if (halvings < (turnsTwice ? MOST_HALVINGS : ROUTINE_HALVINGS)) {
      const middle = this.visit(Math.sqrt(left.age) * Math.sqrt(right.age));
      this.explore(left, middle, halvings + 1);
      this.explore(middle, right, halvings + 1);
    } else if (fallsAtLeft && !fallsAtRight) {
      // Bounded, and nearly straight in log age when the hazard is a power of age.
      const rise = (probe: Probe): number => Math.max(-50, Math.min(50, Math.log(probe.marginal / probe.rate) || 0));
      const width = Math.log(right.age / left.age);
      const at = (x: number): Probe => (x === 0 ? left : x === width ? right : this.probe(left.age * Math.exp(x)));
      this.offerNear(at(findRoot((x) => rise(at(x)), 0, width, 1e-10)));
    }
  }
}

/** The age of least cost rate over all ages, or all multiples of `step`. It is Infinity when replacing never pays. */
export function bestAge(curve: CostCurve, step?: number): number {
  if (curve.limit === 0) return Infinity;
  const search = new AgeSearch(curve, step);
  if (curve.stepped) search.overAtoms();
  else search.overSmoothCurve();
  if (search.rate < Infinity) return search.age;
  throw new EstimationError(
    step === undefined
      ? "The data hold no failure after age 0, so no replacement age can be chosen. Try a stated --model."
      : `No multiple of --step ${step} has a cost that can be worked out` +
          (curve.horizon < Infinity ? `: the data end at age ${readable(curve.horizon, 6)}.` : ".") +
          " Try a smaller step.",
  );
}
