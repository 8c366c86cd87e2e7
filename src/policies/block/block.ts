import { interpolatedLife } from "../../distributions/interpolated-life.js";
import { problemInAge } from "../decision.js";
import { type Criteria, type Policy, REPLACEMENT_AGE } from "../policy.js";
import { repeated } from "../schedule.js";
import { edgeRemarks, lastCandidate } from "../search/horizon.js";
import { BlockCycle } from "./cycle.js";

/** Block replacement: C(T) = (costPreventive + costFailure · M(T)) / T, with M the renewal function. Cléroux 1998. */
export const block: Policy<"block"> = {
  name: "block",
  summary: "Replace every T by the calendar, whatever the part's age, and at each failure",
  needs: ["costPreventive", "costFailure"],
  optional: [],
  objectives: ["cost"],
  onFailure: "renew",
  clock: "calendar",
  variables: () => [{ ...REPLACEMENT_AGE, label: "time between planned replacements" }],
  apply([model], { costPreventive, costFailure }) {
    const cycle = new BlockCycle(interpolatedLife(model), costPreventive!, costFailure!);
    const criteriaAt = (T: number): Criteria => cycle.criteria(T);
    return {
      ...problemInAge(criteriaAt, (step, starts) => cycle.best(step, starts)),
      takesRivals: !model.life.atoms,
      remarks: (decision, search) => edgeRemarks("T", decision, lastCandidate(model.life), search),
    };
  },
  describe: ({ T }, _inputs, time) =>
    T === Infinity
      ? "Replace each part only when it fails."
      : `Replace the part every ${time(T)}, whatever its age, and whenever it fails in between.`,
  schedule: ({ T }) => repeated("replace", T, 1, 3),
};
