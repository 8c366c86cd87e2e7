import gammaln from "@stdlib/math-base-special-gammaln";
import type { Random } from "./random.js";

/** The rejection method's bounds hold from this mean up. */
const LEAST_MEAN_FOR_REJECTION = 10;
/** From here Stirling's formula is exact enough, and a difference of two log factorials is not. */
const STIRLING_FROM = 1e5;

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

/** log(a! / b!) */
function logFactorialRatio(a: number, b: number): number {
  if (Math.min(a, b) < STIRLING_FROM) return gammaln(a + 1) - gammaln(b + 1);
  return (a - b) * (Math.log(b) - 1) + (a + 0.5) * Math.log1p((a - b) / b);
}

/** Transformed rejection with a squeeze: algorithm BTRS of Hörmann 1993, whose constants these are. */
function manySuccesses(trials: number, chance: number, random: Random): number {
  const deviation = Math.sqrt(trials * chance * (1 - chance));
  const b = 1.15 + 2.53 * deviation;
  const a = -0.0873 + 0.0248 * b + 0.01 * chance;
  const mode = Math.floor((trials + 1) * chance);
  // At least seven tries in ten are accepted.
  for (;;) {
    const [u, v] = [random.uniform() - 0.5, random.uniform()];
    const fromEnd = 0.5 - Math.abs(u);
    const successes = Math.floor(((2 * a) / fromEnd + b) * u + trials * chance + 0.5);
    if (successes < 0 || successes > trials) continue;
    if (fromEnd >= 0.07 && v <= 0.92 - 4.2 / b) return successes;
    const height = (v * (2.83 + 5.1 / b) * deviation) / (a / (fromEnd * fromEnd) + b);
    const logAgainstMode =
      logFactorialRatio(mode, successes) +
      logFactorialRatio(trials - mode, trials - successes) +
      (successes - mode) * Math.log(chance / (1 - chance));
    if (!(Math.log(height) > logAgainstMode)) return successes;
  }
}

/**
 * A binomial draw, in a time that does not grow with the number of trials. @stdlib's sampler tosses a coin for every
 * trial when the mean is small, and its tails are too thin when it is not.
 */
export function binomialDraw(trials: number, chance: number, random: Random): number {
  if (chance > 0.5) return trials - binomialDraw(trials, 1 - chance, random);
  return (trials * chance >= LEAST_MEAN_FOR_REJECTION ? manySuccesses : fewSuccesses)(trials, chance, random);
}
