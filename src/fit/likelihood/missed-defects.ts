import type { PassedInspections } from "../../data/history.js";
import type { Convolution } from "./convolution.js";
import type { Detection } from "./layout.js";
import { emptyExpansion, type LogExpansion, LogSum } from "./log-sum.js";
import { Seen } from "./terms.js";

/** Older defects are left out once they could add no more than this, in logs, to a life's likelihood. */
const NEGLIGIBLE = -21;

/**
 * The likelihood of one life when an inspection finds a defect only with the chance r. A defect that has passed n
 * inspections has the further factor (1 − r)ⁿ, and one that is found has r. When r is fitted, its logit is the last
 * coordinate.
 */
export class MissedDefects implements LogExpansion {
  value = NaN;
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  private readonly piece: LogExpansion;
  private readonly sum: LogSum;

  constructor(
    private readonly detection: Detection,
    size: number,
  ) {
    ({ gradient: this.gradient, hessian: this.hessian } = emptyExpansion(size));
    this.piece = emptyExpansion(size);
    this.sum = new LogSum(size);
  }

  evaluate(convolution: Convolution, seen: number, to: number, passed: PassedInspections, lastPassed: number): void {
    const { piece, sum } = this;
    const { chance, position } = this.detection;
    const found = Number(seen === Seen.defectFound);
    const [logMiss, logFind] = [Math.log1p(-chance), found * Math.log(chance)];
    for (let [missed, place, until] = [0, lastPassed, to]; ; missed++) {
      const from = place < 0 ? 0 : passed.age[place];
      // Only the latest stretch allows for there being no defect at all.
      convolution.evaluate(missed > 0 && seen === Seen.running ? Seen.defectFound : seen, from, to, until);
      if (convolution.value > -Infinity) {
        piece.value = convolution.value;
        piece.gradient.set(convolution.gradient);
        piece.hessian.set(convolution.hessian);
        if (position !== undefined) {
          piece.gradient[piece.gradient.length - 1] = found * (1 - chance) - missed * chance;
          piece.hessian[piece.hessian.length - 1] = -(found + missed) * chance * (1 - chance);
        }
        sum.add(piece, missed * logMiss + logFind);
      }
      const rest = (missed + 1) * logMiss + convolution.logOutlasting(to - from);
      if (place < 0 || rest < sum.soFar + (seen === Seen.failed ? Math.log(to) : 0) + NEGLIGIBLE) break;
      [place, until] = [passed.previous[place], from];
    }
    sum.finish(this);
  }
}
