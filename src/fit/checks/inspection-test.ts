import type { Inspections } from "../../data/history.js";
import type { FamilySpec } from "../../distributions/distribution.js";
import { dot } from "../../numerics/matrix.js";
import { branchesOf } from "../likelihood/branch.js";
import { Law } from "../likelihood/law.js";
import type { Layout, Part } from "../likelihood/stage.js";
import { Terms } from "../likelihood/terms.js";
import { type Departure, separateDirections } from "./directions.js";

const STEP = 1e-4;
const ORDERS = [2, 4];

/** The least of several draws from a law. Only its values are right, not its derivatives. */
class LeastOf extends Law {
  readonly spec: FamilySpec;
  readonly power: number;

  constructor(
    private readonly law: Law,
    private readonly draws: number,
  ) {
    super();
    this.spec = law.spec;
    this.power = law.power;
  }

  logSurvival(age: number, logAge: number): void {
    this.law.logSurvival(age, logAge);
    this.value = this.draws * this.law.value;
  }

  logDensity(age: number, logAge: number): void {
    this.logSurvival(age, logAge);
    const others = this.value - this.law.value;
    this.law.logDensity(age, logAge);
    this.value = Math.log(this.draws) + others + this.law.value;
  }
}

function termLogLikelihoods(terms: Terms, defect: Part[], delay: Part[]): Float64Array {
  const branches = branchesOf(defect, delay);
  return terms.logTo.map((_, term) => {
    for (const branch of branches) branch.evaluate(terms, term);
    const best = Math.max(...branches.map(({ value }) => value));
    return best + Math.log(branches.reduce((sum, { value }) => sum + Math.exp(value - best), 0));
  });
}

/**
 * Neyman's smooth test on both stages of a delay-time model, as a score test. Mixing a law with the least of k draws
 * from it multiplies its density by a polynomial in its cdf, so each life's score is a ratio of two likelihoods.
 */
export function inspectionTest(history: Inspections, layout: Layout, at: number[]): Departure {
  const terms = new Terms(history);
  const partsAt = (point: number[]): [Part[], Part[]] => [
    layout.defect.partsAt(point),
    layout.delay?.partsAt(point) ?? [],
  ];
  const [defect, delay] = partsAt(at);
  const base = termLogLikelihoods(terms, defect, delay);
  const scores = (other: [Part[], Part[]]): number[] => {
    const ratios = termLogLikelihoods(terms, ...other).map((value, term) => Math.expm1(value - base[term]));
    return Array.from(terms.byRow(ratios));
  };
  const leastOf = (parts: Part[], draws: number): Part[] =>
    parts.map((part) => ({ ...part, law: new LeastOf(part.law, draws) }));
  const { tested } = separateDirections(
    at.map((_, moved) => scores(partsAt(at.map((value, index) => (index === moved ? value + STEP : value))))),
    ORDERS.flatMap((draws) => [scores([leastOf(defect, draws), delay]), scores([defect, leastOf(delay, draws)])]),
    (direction) => direction.map((score, row) => score * Math.sqrt(history.count[row])),
  );
  const sums = tested.map((direction) => dot(direction, history.count));
  return { statistic: dot(sums, sums), degreesOfFreedom: tested.length };
}
