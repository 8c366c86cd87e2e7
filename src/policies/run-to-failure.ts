import type { Criteria, Policy } from "./policy.js";
import { meanLife } from "./search/horizon.js";

/** C = costFailure / mean life, by the renewal–reward theorem. It is the limit of Cléroux 1998, equation 6. */
export const runToFailure: Policy<"run-to-failure"> = {
  effort: "closed-form",
  name: "run-to-failure",
  summary: "Replace only at failure",
  needs: ["costFailure"],
  optional: [],
  objectives: ["cost"],
  onFailure: "renew",
  variables: () => [],
  apply([model], inputs) {
    const evaluate = (): Criteria => {
      const mtbf = meanLife(model.life);
      return { costRate: inputs.costFailure! / mtbf, mtbf };
    };
    return { evaluate, optimize: () => ({ decision: {}, ...evaluate() }) };
  },
  describe: () => "Replace each part only when it fails.",
  schedule: () => [],
};
