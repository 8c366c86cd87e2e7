import { edgeRemarks, lastCandidate, positiveAge } from "../search/horizon.js";
import { BlockCycle } from "./cycle.js";
import type { Policy } from "../policy.js";
import { interpolatedLife } from "../../distributions/interpolated-life.js";

export const block: Policy = {
  name: "block",
  summary: "Replace every T by the calendar, whatever the part's age, and at each failure",
  needs: ["costPreventive", "costFailure"],
  optional: [],
  objectives: ["cost"],
  onFailure: "renew",
  variables: () => [{ name: "T", kind: "time", label: "time between planned replacements" }],
  apply([model], { costPreventive, costFailure }) {
    const cycle = new BlockCycle(interpolatedLife(model), costPreventive!, costFailure!);
    return {
      evaluate: (decision) => cycle.criteria(positiveAge(decision, "T")),
      optimize({ fix, step }) {
        const decision = { T: fix?.T ?? cycle.best(step) };
        return { decision, ...cycle.criteria(positiveAge(decision, "T")) };
      },
      remarks: (decision, search) => edgeRemarks("T", decision, lastCandidate(model.life), search),
    };
  },
  describe: ({ T }, _inputs, time) =>
    T === Infinity
      ? "Replace each part only when it fails."
      : `Replace the part every ${time(T)}, whatever its age, and whenever it fails in between.`,
  schedule: ({ T }) => (T === Infinity ? [] : [1, 2, 3].map((count) => ({ action: "replace", age: count * T }))),
};
