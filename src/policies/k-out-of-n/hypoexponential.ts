import { InputError } from "../../core/errors.js";
import { Continuous, quantileBetween } from "../../distributions/continuous.js";
import type { Distribution } from "../../distributions/distribution.js";
import { Gamma } from "../../distributions/families/gamma.js";
import { total } from "../../numerics/vectors.js";
import { fatalCount, type KOutOfN, logFailureRate } from "./system.js";

const MOST_STAGES = 1000; // The work is stages times ticks.
/** Stages shorter than the group's mean life over this are pooled, which bounds the work. */
const MOST_TICKS_PER_LIFE = 5000;

/**
 * A sum of exponential stages by uniformisation: a Poisson clock ticks at the fastest stage's rate, and each tick may
 * end the current stage. Every term is positive, so equal or close rates lose no digits.
 */
class Uniformisation {
  readonly meanGap: number;
  /** After each number of ticks: the chances that the group runs and has stopped, and the mean ticks it ran for. */
  readonly running = [1];
  readonly stopped = [0];
  readonly lasted = [0];
  /** The chance that the next tick stops it. */
  readonly stopping: number[] = [];

  constructor(means: number[]) {
    this.meanGap = Math.min(...means);
    const ends = means.map((mean) => this.meanGap / mean);
    const chances = new Float64Array(means.length);
    chances[0] = 1;
    for (let tick = 0; this.running[tick] > 1e-20; tick++) {
      let [moving, running] = [0, 0];
      for (let stage = 0; stage < ends.length; stage++) {
        // Dropping negligible chances keeps slow subnormal numbers out of the loop.
        const chance = chances[stage] < 1e-280 ? 0 : chances[stage];
        running += chances[stage] = chance * (1 - ends[stage]) + moving;
        moving = chance * ends[stage];
      }
      this.stopping.push(moving);
      this.stopped.push(this.stopped[tick] + moving);
      this.lasted.push(this.lasted[tick] + this.running[tick]);
      this.running.push(running);
    }
    this.stopping.push(0);
    this.running[this.running.length - 1] = 0;
  }
}

/** The mean of `values[n]` for a Poisson n. The last value stands for all later ones. */
function poissonMean(values: number[], mean: number): number {
  const last = values.length - 1;
  if (mean > 2 * last + 200) return values[last];
  const mode = Math.floor(mean);
  let [sum, total] = [values[Math.min(mode, last)], 1];
  for (let [count, weight] = [mode + 1, mean / (mode + 1)]; weight > 1e-40; weight *= mean / ++count) {
    sum += weight * values[Math.min(count, last)];
    total += weight;
  }
  for (let [count, weight] = [mode - 1, mode / mean]; count >= 0 && weight > 1e-40; weight *= count-- / mean) {
    sum += weight * values[Math.min(count, last)];
    total += weight;
  }
  return sum / total;
}

class Hypoexponential extends Continuous {
  constructor(
    private readonly ticks: Uniformisation,
    private readonly gap: number,
    private readonly standard?: Hypoexponential,
  ) {
    super();
  }

  withUnitMean(mean: number): Hypoexponential {
    return new Hypoexponential(this.ticks, this.gap * mean, this);
  }

  cumulativeHazard(age: number): number {
    const failed = poissonMean(this.ticks.stopped, age / this.gap);
    return failed < 0.5 ? -Math.log1p(-failed) : -Math.log(poissonMean(this.ticks.running, age / this.gap));
  }

  density(age: number): number {
    return poissonMean(this.ticks.stopping, age / this.gap) / this.gap;
  }

  override restrictedMean(age: number): number {
    return this.gap * poissonMean(this.ticks.lasted, age / this.gap);
  }

  quantile(probability: number): number {
    return quantileBetween(this, probability, 1e-20 * this.gap, 100 * this.restrictedMean(Infinity));
  }

  protected override findLandmarks(): number[] {
    const { standard, gap } = this;
    return standard ? Array.from(standard.landmarks(), (age) => (age * gap) / standard.gap) : super.findLandmarks();
  }
}

/** The mean of each stage, in mean lives of one unit. Pooling the shortest keeps the sum. */
function stageMeans(group: KOutOfN): number[] {
  const means = Array.from({ length: fatalCount(group) }, (_, down) => Math.exp(-logFailureRate(group, down)));

  if (!(total(means) < 1e100)) {
    throw new InputError(`--stress-exponent ${group.stressExponent} makes the group's life too long to compute with.`);
  }
  const least = total(means) / MOST_TICKS_PER_LIFE;
  const [kept, rest] = [means.filter((mean) => mean >= least), total(means.filter((mean) => mean < least))];
  const pools = Math.floor(rest / least);
  return pools > 0 ? [...kept, ...Array<number>(pools).fill(rest / pools)] : kept.with(0, kept[0] + rest);
}

/** Resamples differ only in the mean life, so the last group's law is kept. */
let latest: { key: string; life: Hypoexponential } | undefined;

/** The life of a group whose units fail at a constant rate, which rises with the load that each one carries. */
export function sharedLoadLife(group: KOutOfN, unitMean: number): Distribution {
  const stages = fatalCount(group);
  if (stages > MOST_STAGES) {
    if (group.stressExponent === 1) return new Gamma(stages, unitMean / group.required);
    throw new InputError(
      `--units exceeds --required by ${stages - 1}. With a --stress-exponent other than 0 or 1, the limit for ` +
        `overhaul is ${MOST_STAGES - 1}.`,
    );
  }
  const key = JSON.stringify(group);
  if (latest?.key !== key) {
    const ticks = new Uniformisation(stageMeans(group));
    latest = { key, life: new Hypoexponential(ticks, ticks.meanGap) };
  }
  return latest.life.withUnitMean(unitMean);
}
