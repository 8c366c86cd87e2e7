import { meanLife } from "./search/horizon.js";
import type { Criteria, Policy } from "./policy.js";

export const runToFailure: Policy = {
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
