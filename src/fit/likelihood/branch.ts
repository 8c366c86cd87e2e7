import type { LogProbability } from "../../distributions/families/log-probability.js";
import { Convolution } from "./convolution.js";
import type { Component } from "./layout.js";
import { Seen, type Terms } from "./terms.js";

/** One component of the time to defect with one of the delay. A life's likelihood is a sum over such branches. */
export class Branch {
  /** The log of this branch's part of the latest term's likelihood. Its derivatives are in `source`. */
  value = NaN;
  readonly source: LogProbability | Convolution;
  /** Where the coordinates of `source` lie among those of the model. */
  readonly positions: Int32Array;
  /** Where the logit of the weight lies; −1 when it is not fitted. */
  readonly weightPosition: number;
  private readonly logWeight: number;

  constructor(
    readonly component: number,
    defect: Component,
    delay: Component | undefined,
  ) {
    this.positions = Int32Array.of(...defect.positions, ...(delay?.positions ?? []));
    this.weightPosition = defect.weightPosition ?? -1;
    this.logWeight = Math.log(defect.weight * (delay?.weight ?? 1));
    this.source = delay ? new Convolution(defect, delay) : defect.law;
  }

  evaluate(terms: Terms, term: number): void {
    const { source } = this;
    const seen = terms.seen[term];
    if (source instanceof Convolution) source.evaluate(seen, terms.from[term], terms.to[term]);
    else if (seen === Seen.failed) source.logDensity(terms.to[term], terms.logTo[term]);
    else if (seen === Seen.running) source.logSurvival(terms.to[term], terms.logTo[term]);
    else source.logBetween(terms.from[term], terms.to[term]);
    this.value = this.logWeight + source.value;
  }
}

export function branchesOf(defect: Component[], delay: Component[] | undefined): Branch[] {
  return defect.flatMap((part, component) => (delay ?? [undefined]).map((other) => new Branch(component, part, other)));
}
