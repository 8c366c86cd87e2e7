import binomial from "@stdlib/random-base-binomial";
import type { Random } from "./random.js";

/** Below this mean, @stdlib's sampler tosses a coin for every trial, however many millions there are. */
const LEAST_MEAN_FOR_REJECTION = 10;

/** Inversion: one uniform number, and a step for each success. */
function fewSuccesses(trials: number, chance: number, random: Random): number {
  const odds = chance / (1 - chance);
  let probability = Math.exp(trials * Math.log1p(-chance));
  let successes = 0;
  for (
    let rest = random.uniform() - probability;
    rest > 0 && successes < trials && probability > 0;
    rest -= probability
  ) {
    probability *= (odds * (trials - successes)) / ++successes;
  }
  return successes;
}

/** Binomial draws from a stream, in a time that does not grow with the number of trials. */
export function binomialSampler(random: Random): (trials: number, chance: number) => number {
  const byRejection = binomial.factory({ prng: () => random.uniform() });
  return (trials, chance) => {
    const rarer = Math.min(chance, 1 - chance);
    if (trials * rarer >= LEAST_MEAN_FOR_REJECTION) return byRejection(trials, chance);
    return chance > 0.5 ? trials - fewSuccesses(trials, rarer, random) : fewSuccesses(trials, rarer, random);
  };
}
