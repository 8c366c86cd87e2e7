import { Convolution } from "./convolution.js";
import type { LogProbability } from "../../distributions/families/log-probability.js";
import type { Component } from "./layout.js";
import { Seen, type Terms } from "./terms.js";

/**
 * One component of the time to defect with one of the delay. A life's likelihood is a sum over such branches.
 * Derivatives have five slots: the logit of the weight, the defect's a and b, and the delay's a and b.
 */
export class Branch {
  /** The log of this branch's part of the latest term's likelihood. */
  value = NaN;
  readonly gradient = Float64Array.of(1, 0, 0, 0, 0);
  /** The lower triangle of 5 by 5. */
  readonly hessian = new Float64Array(25);
  /** The slots that are fitted, and where each is among the coordinates. */
  readonly slots: Int32Array;
  readonly positions: Int32Array;
  private readonly law: LogProbability;
  private readonly logWeight: number;
  private readonly convolution: Convolution | undefined;

  constructor(
    readonly component: number,
    defect: Component,
    delay: Component | undefined,
  ) {
    const positions = [...defect.positions, ...(delay?.positions.slice(1) ?? [])];
    this.slots = new Int32Array([...positions.keys()].filter((slot) => positions[slot] >= 0));
    this.positions = this.slots.map((slot) => positions[slot]);
    this.law = defect.law;
    this.logWeight = Math.log(defect.weight * (delay?.weight ?? 1));
    this.convolution = delay && new Convolution(defect.law, delay.law, this.gradient, this.hessian);
  }

  evaluate(terms: Terms, term: number): void {
    const { law, convolution, gradient, hessian } = this;
    const seen = terms.seen[term];
    if (convolution) {
      convolution.evaluate(seen, terms.from[term], terms.to[term]);
      this.value = this.logWeight + convolution.value;
      return;
    }
    if (seen === Seen.failed) law.logDensity(terms.to[term], terms.logTo[term]);
    else if (seen === Seen.running) law.logSurvival(terms.to[term], terms.logTo[term]);
    else law.logBetween(terms.from[term], terms.to[term]);
    this.value = this.logWeight + law.value;
    gradient[1] = law.a;
    gradient[2] = law.b;
    hessian[6] = law.aa;
    hessian[11] = law.ab;
    hessian[12] = law.bb;
  }
}

export function branchesOf(defect: Component[], delay: Component[] | undefined): Branch[] {
  return defect.flatMap((part, component) => (delay ?? [undefined]).map((other) => new Branch(component, part, other)));
}
