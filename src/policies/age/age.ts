import type { Distribution } from "../../distributions/distribution.js";
import type { Warning } from "../../core/errors.js";
import { readable } from "../../core/format.js";
import { AgeCycle } from "./cycle.js";
import { edgeRemarks, lastCandidate, positiveAge } from "../search/horizon.js";
import type { Criteria, Decision, Policy } from "../policy.js";
import { interpolatedLife } from "../../distributions/interpolated-life.js";

/** A yearly rate given with ages in hours discounts the whole of a life away. */
function discountRemarks(life: Distribution, rate: number): Warning[] {
  const median = Math.min(life.quantile(0.5), life.horizon);
  if (rate * median < 10) return [];
  const message =
    `At --discount-rate ${rate}, a cost at age ${readable(median)} counts for almost nothing today. ` +
    "The rate must be per unit of the data's time: divide a yearly rate by the number of those units in a year.";
  return [{ code: "steep-discount", message }];
}

export const age: Policy = {
  name: "age",
  summary: "Replace at age T, or at failure if that comes first",
  needs: ["costPreventive", "costFailure"],
  optional: ["discountRate"],
  objectives: ["cost"],
  onFailure: "renew",
  variables: () => [{ name: "T", kind: "time", label: "replacement age" }],
  apply([model], { costPreventive, costFailure, discountRate }) {
    const life = discountRate ? interpolatedLife(model) : model.life;
    const cycle = new AgeCycle(life, costPreventive!, costFailure!, discountRate);
    const evaluate = (decision: Decision): Criteria => {
      const T = positiveAge(decision, "T");
      return { costRate: cycle.costRate(T), mtbf: cycle.mtbf(T) };
    };
    return {
      evaluate,
      optimize({ fix, step }) {
        const decision = { T: fix?.T ?? cycle.best(step) };
        return { decision, ...evaluate(decision) };
      },
      remarks: (decision, search) => [
        ...edgeRemarks("T", decision, lastCandidate(life), search),
        ...(discountRate ? discountRemarks(life, discountRate) : []),
      ],
    };
  },
  describe: ({ T }, _inputs, time) =>
    T === Infinity
      ? "Replace each part only when it fails."
      : `Replace each part at age ${time(T)}, or when it fails if that is sooner.`,
  schedule: ({ T }) => (T === Infinity ? [] : [{ action: "replace", age: T }]),
};
