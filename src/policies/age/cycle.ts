import type { Distribution } from "../../distributions/distribution.js";
import { runningIntegral } from "../../numerics/running-integral.js";
import { bestAge, type TruncatedCycle } from "../search/best-age.js";
import { allLivesZero, requireKnown } from "../search/horizon.js";

/** Values of rate × age between which the discount factor is smooth enough to integrate. Past the last it is 0. */
const DISCOUNT_BREAKS = [0.1, 0.5, 1, 2, 4, 7, 10, 14, 18, 23, 28, 34, 40, 50, 65, 90, 130, 200, 350, 750];

/** The chance of failure by an age and the mean time in service until then, both at present value. */
type Exposure = (age: number) => { failed: number; length: number };

function discountedExposure(life: Distribution, rate: number): Exposure {
  const end = DISCOUNT_BREAKS[DISCOUNT_BREAKS.length - 1] / rate;
  const breaks = [...life.landmarks(), ...DISCOUNT_BREAKS.map((value) => value / rate)];
  const inService = runningIntegral((age) => Math.exp(-rate * age) * life.survival(age), breaks);
  const afterFailure = runningIntegral((age) => Math.exp(-rate * age) * life.cdf(age), breaks);
  return (age) => {
    const until = Math.min(age, end);
    return { failed: Math.exp(-rate * until) * life.cdf(until) + rate * afterFailure(until), length: inService(until) };
  };
}

/** Renewal at failure or at an age, whichever comes first (Cléroux's equation 6). A cost may be money or downtime. */
export class AgeCycle {
  private discounted?: Exposure;

  constructor(
    private readonly life: Distribution,
    private readonly planned: number,
    private readonly failure: number,
    private readonly discountRate: number = 0,
  ) {}

  private exposure(age: number): ReturnType<Exposure> {
    if (this.discountRate === 0) return { failed: this.life.cdf(age), length: this.life.restrictedMean(age) };
    return (this.discounted ??= discountedExposure(this.life, this.discountRate))(age);
  }

  /** With discounting, the steady rate of spending that has the same present value as all future replacements. */
  costRate(age: number): number {
    requireKnown(age, this.life.horizon);
    const { failed, length } = this.exposure(age);
    if (length === 0) throw allLivesZero();
    const reached = age === Infinity ? 0 : Math.exp(-this.discountRate * age) * this.life.survival(age);
    return (this.failure * failed + this.planned * reached) / length;
  }

  mtbf(age: number): number {
    return this.life.restrictedMean(age) / this.life.cdf(age);
  }

  best(step?: number, starts?: number[]): number {
    const { life, planned, failure } = this;
    if (planned >= failure) return Infinity;
    const stepped = life.atoms !== undefined;
    // This ratio exceeds the discounted cost rate by the constant planned × discountRate, and its numerator only rises.
    const cycle = (age: number): TruncatedCycle => {
      const { failed, length } = this.exposure(age);
      const survival = stepped ? 1 : failed < 0.5 && this.discountRate === 0 ? 1 - failed : life.survival(age);
      const marginal = survival > 0 ? ((failure - planned) * life.density(age)) / survival : Infinity;
      return { spent: planned + (failure - planned) * failed, length, marginal };
    };
    const whole = life.horizon === Infinity ? cycle(Infinity) : undefined;
    if (whole?.length === 0) throw allLivesZero();
    const limit = whole ? whole.spent / whole.length : Infinity;
    const landmarks = life.atoms?.times ?? life.landmarks();
    return bestAge({ cycle, landmarks, stepped, horizon: life.horizon, limit }, step, starts);
  }
}
